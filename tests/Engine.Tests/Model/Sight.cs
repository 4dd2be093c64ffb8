using System.Numerics;

namespace Gathering.Engine.Tests.Model;

/// <summary>A copy of what an observer sees in one round, taken from the engine or from the model.</summary>
/// <param name="Agents">Each agent.</param>
/// <param name="Nodes">For each node, who stands and what lies there.</param>
/// <param name="Whole">What the world says of the whole run.</param>
/// <param name="Choices">What is said of this round alone, and so not of those that are skipped after it.</param>
internal sealed record Sight(AgentSight[] Agents, NodeSight[] Nodes, string Whole, string Choices)
{
    public static Sight Of(World world) => new(
        [.. world.Agents.Select(agent => AgentSight.Of(agent, world))],
        [.. Enumerable.Range(0, world.Setting.Graph.NodeCount).Select(node => new NodeSight(
            world.MarksAt(node), Join(world.AgentsAt(node).Select(agent => agent.Index))))],
        $"together {world.AreAllTogether} visited {world.VisitedNodes} marks {Join(world.Marks)}",
        $"movers {Join(world.Movers.Select(agent => agent.Index).Order())} meetings {Join(world.MeetingNodes.Order())} "
        + $"missing {Join(world.MissingEdges.Select(edge => $"{edge}").Order())}");

    public static Sight Of(NaiveRun run)
    {
        var agents = run.Agents.Select(agent => AgentSight.Of(agent, run)).ToArray();
        var nodes = run.Nodes.Select(node => new NodeSight(
            new(node.Index, node.Board, node.Pebbles), Join(node.InParties.Select(agent => agent.Index)))).ToArray();
        var marks = nodes.Select(node => node.Marks).Where(marks => marks is { Board: not null } or { Pebbles: > 0 });
        return new(
            agents,
            nodes,
            $"together {run.Judge.AreAllTogether} visited {run.Judge.Visited.Count} marks {Join(marks)}",
            $"movers {Join(agents.Where(agent => agent.Leaves is not null).Select(agent => agent.Index))} "
            + $"meetings {Join(run.Nodes.Where(node => node.HasMeeting).Select(node => node.Index))} "
            + $"missing {Join(run.Adversary.Entry.Missing.Select(edge => $"{edge}").Order())}");
    }

    /// <summary>One line for each part, to compare.</summary>
    public IEnumerable<string> Lines() =>
        [.. Agents.Select(agent => $"{agent}"), .. Nodes.Select(node => $"{node}"), Whole, Choices];

    /// <summary>All that stays the same through idle rounds.</summary>
    public Sight Lasting() => this with
    {
        Agents = [.. Agents.Select(agent => agent with { Time = default })],
        Choices = "",
    };

    private static string Join<T>(IEnumerable<T> items) => string.Join(',', items);
}

internal sealed record NodeSight(NodeMarks Marks, string Present);

/// <summary>A copy of an <see cref="AgentView"/>. Of one that has crashed or been lost, only its end is kept.</summary>
internal sealed record AgentSight(int Index, Fate Fate, int Node, Passage? Inside, BigInteger? WokeIn)
{
    public AgentStatus Status { get; init; }

    public string? State { get; init; }

    public string? NextState { get; init; }

    public (BigInteger? StateSince, object? Shown, object? NextShown, BigInteger Label) Looks { get; init; }

    public (int? EntryPort, bool JustMoved, int? BlockedAt) Past { get; init; }

    public (int Others, int Carried, int? Guide) Has { get; init; }

    public int? Leaves { get; init; }

    public int? Tries { get; init; }

    public bool Declares { get; init; }

    /// <summary>The last part is the first agent with an equal memory.</summary>
    public (bool IsActive, BigInteger? Clock, BigInteger? Rank, int? Twin) Time { get; init; }

    public static AgentSight Of(AgentView agent, World world)
    {
        var end = new AgentSight(agent.Index, agent.Fate, agent.Node, agent.Inside, agent.WokeIn);
        var memory = MemoryOf(agent);
        var twin = memory is null ? null : world.Agents.First(other => MemoryOf(other) == memory);
        return agent.Fate is Fate.Crashed or Fate.Lost ? end : end with
        {
            Status = agent.Status,
            State = agent.State,
            NextState = agent.NextState,
            Looks = (agent.StateSince, agent.Shown, agent.NextShown, agent.ShownLabel),
            Past = (agent.EntryPort, agent.JustMoved, agent.BlockedAt),
            Has = (agent.Others, agent.Carried, agent.Guide?.Index),
            Leaves = agent.Leaves,
            Tries = agent.Tries,
            Declares = agent.Declares,
            Time = (agent.IsActive, agent.Clock, memory?.Rank, twin?.Index),
        };

        static Memory? MemoryOf(AgentView agent) =>
            agent is { Fate: Fate.Correct, WokeIn: not null } ? agent.Memory : null;
    }

    public static AgentSight Of(NaiveAgent agent, NaiveRun run)
    {
        var node = run.Nodes[agent.Node];
        var end = new AgentSight(
            agent.Index, agent.Fate, agent.Inside is null ? agent.Node : AgentView.NoNode, agent.Inside, agent.WokeIn);
        var memory = agent.IsCorrect ? agent.Memory : null;
        var twin = memory is null ? null : run.Agents.First(other => other.IsCorrect && other.Memory == memory);
        var isBlocked = agent.Port is { } port && node.Missing.Contains(port);
        return !agent.IsAlive ? end : end with
        {
            Status = !agent.HasStarted ? AgentStatus.Absent
                : !agent.IsAwake ? AgentStatus.Dormant
                : agent.DeclaredIn is null ? AgentStatus.Awake
                : AgentStatus.Declared,
            State = agent.IsAwake ? agent.State : null,
            NextState = agent.Code?.State,
            Looks = (agent.IsAwake ? agent.States[^1].Round : null, agent.Shown, agent.Code?.Shown, agent.ShownLabel),
            Past = (agent.EntryPort, agent.JustMoved, agent.BlockedAt),
            Has = (node.Present.Contains(agent) ? node.Present.Count - 1 : 0, agent.Carried, agent.Guide?.Index),
            Leaves = isBlocked ? null : agent.Port,
            Tries = isBlocked ? agent.Port : null,
            Declares = agent.DeclaredIn == run.Round,
            Time = (run.Chosen.Contains(agent), agent.IsAwake ? agent.Clock : null, memory?.Rank, twin?.Index),
        };
    }
}

/// <summary>A user's goal that the model can judge too: a blocked agent, or a crowd on a marked node.</summary>
internal sealed class SightGoal : Goal
{
    public override bool IsReached(World world) => IsReached(Sight.Of(world));

    public static bool IsReached(Sight sight) => sight.Agents.Any(agent => agent.Fate == Fate.Correct
        && (agent is { Tries: 1, Has.Others: > 0 }
            || (agent.Has.Others > 1 && sight.Nodes[agent.Node].Marks.Pebbles > 0)));
}

/// <summary>A user's invariant that the model can check too: at most two correct agents are red.</summary>
internal sealed class SightInvariant : Invariant
{
    public override bool Holds(World world) => Holds(Sight.Of(world));

    public static bool Holds(Sight sight) =>
        sight.Agents.Count(agent => agent is { Fate: Fate.Correct, State: "red" }) <= 2;
}
