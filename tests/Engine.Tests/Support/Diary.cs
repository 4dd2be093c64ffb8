using System.Numerics;

namespace Gathering.Engine.Tests;

/// <summary>Writes down each call that it gets, with everything that the world shows in it.</summary>
/// <param name="needsMemories">Whether it has memories kept.</param>
/// <param name="endsIn">A round in which it ends the run.</param>
internal sealed class Diary(bool needsMemories, int endsIn) : Observer
{
    private World? _world;
    private AgentView? _first;

    public List<string> Lines { get; } = [];

    public override bool NeedsMemories => needsMemories;

    public static IEnumerable<string> Describe(World world) =>
    [
        $"round {world.Round} together {world.AreAllTogether} at rest {world.IsAtRest} visited {world.VisitedNodes} "
        + $"movers {Indices(world.Movers)} meetings {Join(world.MeetingNodes)} missing {Join(world.MissingEdges)} "
        + $"marks {Join(world.Marks)} incidents {Join(world.Incidents)} {Describe(world.Choices)}",
        Join(Enumerable.Range(0, world.Setting.Graph.NodeCount).Select(node => $"[{Indices(world.AgentsAt(node))}]")),
        .. world.Agents.Select(Describe),
        .. world.Transcripts.Select(transcript =>
            $"on {transcript.Node} {transcript.Edge} {Join(transcript.Present)}: "
            + Join(transcript.Turns.Select(turn =>
                $"{(turn.Exchange, turn.Agent, turn.Cause, turn.Decision, turn.Found, turn.Left)} "
                + $"{Join(turn.Sent)} {Join(turn.Notes)}"))),
    ];

    public override void OnStart(World world)
    {
        (_world, _first) = (world, world.Agents[0]);
        Write("start", world);
    }

    public override void OnRound(World world)
    {
        Write("round", world);
        if (world.Round == endsIn)
        {
            world.End(Outcome.GoalFailed, "the diary is full");
        }
    }

    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) =>
        Write($"skip {firstRound} {rounds}", world);

    public override void OnMark(World world, BigInteger round) => Write($"mark {round}", world);

    public override void OnJump(World world, Jump jump) => Write($"jump {jump}", world);

    public override void OnEnd(World world, Outcome outcome, BigInteger round) =>
        Write($"end {outcome} {round}", world);

    private static string Describe(ScriptEntry entry) =>
        $"active {(entry.Active is null ? "all" : Join(entry.Active))} crash {Join(entry.Crash)} {Join(entry.Missing)} "
        + Join(entry.Choices.Select(choices => $"{choices.Key}:{Join(choices.Value)}"));

    private static string Describe(AgentView agent) =>
        $"agent {agent.Index} {(agent.Label, agent.Node, agent.Inside, agent.Status, agent.Fate, agent.WokeIn)} "
        + $"looks {(agent.State, agent.NextState, agent.StateSince, agent.Shown, agent.NextShown, agent.ShownLabel)} "
        + $"past {(agent.EntryPort, agent.JustMoved, agent.BlockedAt)} "
        + $"has {(agent.Others, agent.Carried, agent.Guide?.Index)} does {(agent.Leaves, agent.Tries, agent.Declares)} "
        + $"time {(agent.IsActive, agent.Clock, agent.Memory, agent.Memory?.HasHistory)} "
        + $"mind {Join(agent.Describe()?.Facts ?? [])} {Join(agent.Calls().Select(call => call.Routine))}";

    private static string Indices(IEnumerable<AgentView> agents) => Join(agents.Select(agent => agent.Index));

    private static string Join<T>(IEnumerable<T> items) => string.Join(',', items);

    private void Write(string call, World world)
    {
        // What an observer keeps of the world must stay live, also across a checkpoint.
        Lines.Add($"{call} {ReferenceEquals(world, _world) && ReferenceEquals(world.Agents[0], _first)}");
        Lines.AddRange(Describe(world));
    }
}
