using System.Numerics;
using System.Text.Json;
using Gathering.Scenarios;
using Gathering.Viewer.Counterexamples;
using Gathering.Viewer.Export;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

/// <summary>Runs scenarios on the real engine.</summary>
internal static class Runs
{
    private static readonly Simulator Simulator = new();

    public static Scenario Example(string name) =>
        ScenarioFile.Load(Path.Combine(AppContext.BaseDirectory, "examples", $"{name}.json"));

    public static async Task<Recorded> RecordAsync(
        Scenario scenario, RecordingOptions? options = null, Pace pace = Pace.Shortcuts, string title = "a test")
    {
        var recorder = new Recorder(scenario, options ?? new RecordingOptions());
        var result = await Simulator.RunAsync(scenario, new RunOptions { Pace = pace, Observers = [recorder] });
        var diagnosis = await Diagnosis.OfAsync(scenario, result.Outcome, recorder.LastRound);
        var json = RecordingJson.Of(recorder, RunSummary.Of(title, pace, result), diagnosis);
        return new Recorded(result, recorder, json);
    }

    /// <summary>The page of a run that must fail, and its error.</summary>
    public static async Task<(string Html, string Error)> RecordFailureAsync(Scenario scenario)
    {
        var recorder = new Recorder(scenario, new RecordingOptions());
        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => Simulator.RunAsync(scenario, new RunOptions { Observers = [recorder] }));
        var summary = RunSummary.OfFailure("a test", Pace.Shortcuts, failure.Message);
        return (HtmlPage.Of(RecordingJson.Of(recorder, summary)), failure.Message);
    }

    /// <summary>Agents who all wake in round 1, each given as a label and a node.</summary>
    public static Scenario On(string graph, Protocol protocol, int rounds, params (int Label, int Node)[] team) => new(
        new Setting(
            GraphSource.Load(graph).Graph, [.. team.Select(agent => new AgentSpec(agent.Label, agent.Node, Wake: 1))]),
        new Rules(protocol) { SharedStarts = team.DistinctBy(agent => agent.Node).Count() < team.Length },
        rounds);

    /// <summary>The truth to compare a recording with: each round of a second run, which no recorder watches.</summary>
    public static async Task<Dictionary<BigInteger, Seen[]>> WitnessAsync(
        Scenario scenario, Pace pace, Predicate<BigInteger>? wanted = null)
    {
        var witness = new Witness(wanted ?? (_ => true));
        _ = await Simulator.RunAsync(scenario, new RunOptions { Pace = pace, Observers = [witness] });
        return witness.Rounds;
    }

    private sealed class Witness(Predicate<BigInteger> wanted) : Observer
    {
        public Dictionary<BigInteger, Seen[]> Rounds { get; } = [];

        public override bool NeedsMemories => true;

        public override void OnRound(World world)
        {
            if (wanted(world.Round))
            {
                Rounds[world.Round] =
                [
                    .. world.Agents.Select(
                        agent => new Seen(agent.Node, agent.State ?? "dormant", HasTwin(agent, world))),
                ];
            }
        }

        private static bool HasTwin(AgentView agent, World world) =>
            agent.WokeIn is not null
            && world.Agents.Any(
                other => other.Index != agent.Index && other.WokeIn is not null && other.Memory == agent.Memory);
    }
}

/// <summary>One agent in one round, as the engine has it or as the page draws it.</summary>
internal sealed record Seen(int Node, string State, bool Twin);

internal sealed record Recorded(RunResult Result, Recorder Recorder, string Json)
{
    public string Html => HtmlPage.Of(Json);

    public JsonElement Data => JsonElement.Parse(Json);

    /// <summary>How many moments of a kind the page says there were, and how many it says it kept.</summary>
    public (long Seen, long Kept) Count(string kind) => Data.GetProperty("kept").EnumerateArray()
        .Where(entry => entry.GetProperty("kind").GetString() == kind)
        .Select(entry => (entry.GetProperty("seen").GetInt64(), entry.GetProperty("kept").GetInt64()))
        .Single();
}
