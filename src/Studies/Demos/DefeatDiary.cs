using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>Writes down the last events of a small run, and the first that the paper's model excludes.</summary>
internal sealed class DefeatDiary : Observer
{
    private const int MostLines = 12;

    private readonly Queue<string> _lines = [];
    private bool _isCut;

    public IEnumerable<string> Lines => _isCut ? _lines.Prepend("...") : _lines;

    /// <summary>The first crash.</summary>
    public string? Crash { get; private set; }

    /// <summary>The first change of state or declaration beside an agent that is not active.</summary>
    public string? OneSidedStep { get; private set; }

    public override void OnRound(World world)
    {
        foreach (var agent in world.Agents)
        {
            if (world.Incidents.Contains(new Incident(IncidentKind.Crashed, agent.Index)))
            {
                var deed = $"agent {agent.Index} crashes" + (agent.State is { } state ? $" ({state})" : " asleep");
                Crash ??= $"in round {world.Round} {deed}";
                Write(world, deed);
            }
            else if (agent.IsActive)
            {
                Watch(world, agent);
            }
        }
    }

    private void Watch(World world, AgentView agent)
    {
        var graph = world.Setting.Graph;
        if (world.Incidents.Contains(new Incident(IncidentKind.Arrived, agent.Index)))
        {
            Write(world, $"agent {agent.Index} arrives on node {graph.NameOf(agent.Node)}");
        }
        else if (agent.Declares || agent.NextState != agent.State)
        {
            var deed = $"agent {agent.Index} {(agent.Declares ? "declares" : $"turns {agent.NextState}")}";
            var idle = world.AgentsAt(agent.Node).FirstOrDefault(other => other.IsEligible && !other.IsActive);
            var beside = idle is null ? "" : $", beside agent {idle.Index}, which is not active";
            OneSidedStep ??= idle is null ? null : $"in round {world.Round} {deed}{beside}";
            Write(world, $"{deed} on node {graph.NameOf(agent.Node)}{beside}");
        }
        else if (world.Rights.Schedule == Schedule.Async && agent is { Inside: null, Leaves: { } port })
        {
            var target = graph.NameOf(graph.Follow(agent.Node, port).Node);
            Write(world, $"agent {agent.Index} leaves node {graph.NameOf(agent.Node)} for node {target}");
        }
    }

    private void Write(World world, string line)
    {
        _lines.Enqueue($"round {world.Round}: {line}");
        _isCut |= _lines.Count > MostLines && _lines.TryDequeue(out _);
    }
}
