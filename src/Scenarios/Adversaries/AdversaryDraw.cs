using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>What the adversary picks from its seed before a run, the same way in every release.</summary>
internal sealed class AdversaryDraw(ulong seed)
{
    public const int MostBlackHoles = 1_000_000;

    // Each choice has a stream of its own, so that changing one leaves the others as they were.
    private readonly SeededRandom _nodes = new(seed, stream: 1);
    private readonly SeededRandom _agents = new(seed, stream: 2);
    private readonly SeededRandom _strategies = new(seed, stream: 3);

    /// <summary>Distinct nodes on which nobody starts, in ascending order.</summary>
    /// <exception cref="InputException">There are not that many.</exception>
    public List<int> BlackHoles(Setting setting, int count)
    {
        var starts = setting.Agents.Select(agent => agent.Node).ToHashSet();
        if (setting.Graph.NodeCount - starts.Count is var free && count > free)
        {
            throw new InputException(
                $"there is no room for {count:N0}: the graph has {Wording.Count(free, "node")} on which nobody starts");
        }

        var (draw, holes) = (new NodeDraw(setting.Graph.NodeCount, _nodes), new List<int>());
        while (holes.Count < count)
        {
            if (draw.Next() is var node && !starts.Contains(node))
            {
                holes.Add(node);
            }
        }

        holes.Sort();
        return holes;
    }

    public string Strategy(IReadOnlyList<string> offered) => offered[_strategies.NextInt(offered.Count)];

    /// <summary>Gives strategies to further agents, until this many have one.</summary>
    /// <exception cref="InputException">The team is smaller than that.</exception>
    public void MakeByzantine(AgentSpec[] team, int count, IReadOnlyList<string> offered)
    {
        if (count > team.Length)
        {
            throw new InputException(
                $"byzantine: {count:N0} cannot be picked from {Wording.Count(team.Length, "agent")}");
        }

        var draw = new NodeDraw(team.Length, _agents);
        for (var picked = team.Count(agent => agent.Strategy is not null); picked < count;)
        {
            if (draw.Next() is var index && team[index].Strategy is null)
            {
                team[index] = team[index] with { Strategy = Strategy(offered) };
                picked++;
            }
        }
    }
}
