using System.Numerics;

namespace Gathering.Engine.Tests;

internal static class Runs
{
    public static Simulator Simulator { get; } = new();

    public static Simulator WithoutActors { get; } = Simulator.WithoutActors();

    public static Task<RunResult> RunAsync(this Scenario scenario, RunOptions? options = null) =>
        Simulator.RunAsync(scenario, options);

    /// <summary>A scenario on a generated graph, with agents as (label, node, wake round).</summary>
    public static Scenario On(
        string graph, Protocol protocol, params (int Label, int Node, BigInteger? Wake)[] agents) =>
        new(
            new Setting(
                GraphSource.Load(graph).Graph,
                [.. agents.Select(agent => new AgentSpec(agent.Label, agent.Node, agent.Wake))]),
            new Rules(protocol));

    public static Rules With(this Protocol protocol, params (string Name, object Value)[] options) =>
        new(protocol) { Options = options.ToDictionary(option => option.Name, option => $"{option.Value}") };

    /// <summary>All of a result that the model fixes, and that no shortcut or cut may change.</summary>
    public static string Story(this RunResult result) =>
        $"{result.Outcome.Name()} round {result.Round} moves {result.Moves} "
        + $"met {result.FirstMeeting} x{result.Meetings} together {result.FirstTogether} since {result.TogetherSince} "
        + $"talk {result.Exchanges}/{result.Messages}/{result.MessageBytes} "
        + $"epochs {result.Epochs} blocked {result.BlockedMoves} "
        + $"boards {ByNode(result.Boards)} pebbles {ByNode(result.Pebbles)}\n"
        + string.Join('\n', result.Agents.Select(agent =>
            $"{agent.Fate} at {agent.Node}{agent.Inside} "
            + $"{string.Join(' ', agent.States.Select(entry => $"{entry.State}@{entry.Round}"))} "
            + $"{string.Join(' ', agent.Report.Select(fact => fact.Value))}"));

    private static string ByNode<T>(IReadOnlyDictionary<int, T>? marks) =>
        marks is null ? "none" : string.Concat(marks.OrderBy(mark => mark.Key));
}
