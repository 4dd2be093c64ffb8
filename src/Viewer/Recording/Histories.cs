using System.Numerics;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>Agents that have perceived the same in every round so far.</summary>
/// <param name="Number">Its place in <see cref="Histories.Classes"/>.</param>
/// <param name="Parent">The class from which it split; null for the first, which holds everybody.</param>
/// <param name="Round">The round in which it did.</param>
/// <param name="Aspect">What told it from the other parts of that class.</param>
internal sealed record HistoryClass(int Number, int? Parent, BigInteger Round, Aspect Aspect);

/// <summary>
/// Follows which agents have perceived the same, in every round whether or not it is kept. Histories that differ never
/// become equal again, so the classes form a tree. Awake agents of one class and one label are twins.
/// </summary>
internal sealed class Histories
{
    private readonly World _world;
    private readonly Perceptions _perceptions;
    private readonly IReadOnlyDictionary<int, AgentRecord> _records;
    private readonly List<HistoryClass> _classes = [new(0, null, 0, Aspect.Presence)];

    // Classes of several agents. A quiet one cannot split until one of them moves, is visited or is asked.
    private readonly List<List<AgentView>> _watched = [];
    private readonly Dictionary<int, List<AgentView>> _quietByAgent = [];
    private int _nextTwinClass;

    public Histories(World world, Perceptions perceptions, IReadOnlyDictionary<int, AgentRecord> records)
    {
        (_world, _perceptions, _records) = (world, perceptions, records);
        _watched.Add([.. records.Keys.Order().Select(index => world.Agents[index])]);
    }

    public IReadOnlyList<HistoryClass> Classes => _classes;

    /// <summary>Takes in a round, and says whether twins parted in it.</summary>
    public bool Update(BigInteger round)
    {
        if (_quietByAgent.Count > 0)
        {
            WatchThoseDisturbed();
        }

        var twinsParted = false;
        for (var index = _watched.Count - 1; index >= 0; index--)
        {
            var agents = _watched[index];
            if (agents[0].WokeIn == round || FirstDifference(agents) is not null)
            {
                _watched.RemoveAt(index);
                var parts = Split(agents, round);
                twinsParted |= NameTwins(parts, round);
                _watched.AddRange(parts.Where(part => part.Count > 1));
            }
            else if (AreQuiet(agents))
            {
                _watched.RemoveAt(index);
                agents.ForEach(agent => _quietByAgent[agent.Index] = agents);
            }
        }

        return twinsParted;
    }

    private bool AreQuiet(List<AgentView> agents)
    {
        var count = 0;
        while (count < agents.Count && _perceptions.IsQuiet(agents[count]))
        {
            count++;
        }

        return count == agents.Count;
    }

    private void WatchThoseDisturbed()
    {
        foreach (var mover in _world.Movers)
        {
            Watch(mover.Index);
        }

        foreach (var transcript in _world.Transcripts)
        {
            for (var place = 0; place < transcript.Present.Count; place++)
            {
                Watch(transcript.Present[place]);
            }
        }

        foreach (var node in _world.MeetingNodes)
        {
            foreach (var agent in _world.AgentsAt(node))
            {
                Watch(agent.Index);
            }
        }
    }

    private void Watch(int agent)
    {
        if (_quietByAgent.TryGetValue(agent, out var agents))
        {
            agents.ForEach(member => _quietByAgent.Remove(member.Index));
            _watched.Add(agents);
        }
    }

    private Aspect? FirstDifference(List<AgentView> agents)
    {
        Aspect? first = null;
        for (var index = 1; index < agents.Count; index++)
        {
            if (_perceptions.Difference(agents[0], agents[index]) is { } aspect && !(first < aspect))
            {
                first = aspect;
            }
        }

        return first;
    }

    private List<List<AgentView>> Split(List<AgentView> agents, BigInteger round)
    {
        if (FirstDifference(agents) is not { } aspect)
        {
            return [agents];
        }

        var parent = _records[agents[0].Index].HistoryClass;
        var parts = new List<List<AgentView>>();
        foreach (var part in agents.GroupBy(agent => agent, _perceptions.By(aspect)).Select(part => part.ToList()))
        {
            _classes.Add(new HistoryClass(_classes.Count, parent, round, aspect));
            part.ForEach(agent => _records[agent.Index].HistoryClass = _classes.Count - 1);
            parts.AddRange(Split(part, round));
        }

        return parts;
    }

    // The largest part of some twins keeps their number, so an agent changes it only O(log k) times.
    private bool NameTwins(List<List<AgentView>> parts, BigInteger round)
    {
        var (kept, parted) = (new HashSet<int>(), false);
        foreach (var twins in parts.Where(part => part[0].WokeIn is not null)
            .SelectMany(part => part.GroupBy(agent => agent.Label, agent => _records[agent.Index]))
            .Select(twins => twins.ToList())
            .OrderByDescending(twins => twins.Count))
        {
            var before = twins[0].TwinClass;
            int? after = twins.Count == 1 ? null : before is { } number && kept.Add(number) ? number : _nextTwinClass++;
            if (after != before)
            {
                parted |= before is not null;
                twins.ForEach(twin => twin.TwinClasses.Add((round, after)));
            }
        }

        return parted;
    }
}
