using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Authoring.Tests;

/// <summary>Short ways to spell a scenario, and one simulator for all tests.</summary>
internal static class Runs
{
    public static readonly Simulator Simulator = new();

    /// <summary>
    /// HG with waits of a few hundred rounds, so that it skips and jumps and can also be played round by round.
    /// </summary>
    public static Rules QuickHg =>
        Bundled("hg") with { Options = new Dictionary<string, string> { ["repeats"] = "8", ["wait-factor"] = "1" } };

    public static Rules Bundled(string name) => new(BundledProtocols.Find(name)!);

    public static Scenario On(string graph, Rules rules, params AgentSpec[] agents) =>
        new(new Setting(GraphSource.Load(graph).Graph, agents), rules, MaxRounds: 1_000_000);

    public static AgentSpec Awake(BigInteger label, int node, int round = 1) =>
        new(label, node, round, Seed: (ulong)((node * 100) + label));

    public static Scenario Against(this Scenario scenario, Rights rights, int seed) => scenario with
    {
        Rules = scenario.Rules with { Rights = rights },
        Adversary = AdversaryNames.Random,
        AdversarySeed = (ulong)seed,
    };

    public static Scenario WithRandomPorts(this Scenario scenario, int seed) => scenario with
    {
        Setting = scenario.Setting with { Graph = scenario.Setting.Graph.WithRandomPorts((ulong)seed) },
    };

    public static Task<RunResult> Play(Scenario scenario, Pace pace = Pace.Shortcuts, params Observer[] observers) =>
        Play(scenario, new RunOptions { Pace = pace, Observers = observers });

    public static Task<RunResult> Play(Scenario scenario, RunOptions options) => Simulator.RunAsync(scenario, options);

    /// <summary>
    /// Plays at every pace and, unless it is observed, in three regions with state that travels; all must agree.
    /// </summary>
    public static async Task<RunResult> PlayEveryWay(Scenario scenario)
    {
        var result = await Play(scenario);
        RunOptions[] ways =
        [
            new() { Pace = Pace.EveryMove },
            new() { Pace = Pace.EveryRound },
            new() { Regions = 3, RoundTripState = true },
        ];
        foreach (var way in scenario.Rules.Observers.Count == 0 ? ways : ways[..2])
        {
            Assert.Equal(Gist(result), Gist(await Play(scenario, way)));
        }

        return result;
    }

    public static string Gist(RunResult result) => string.Join(
        '\n',
        [
            (
                result.Outcome, result.Round, result.Moves, result.Meetings, result.Exchanges, result.Messages,
                result.MessageBytes).ToString(),
            .. result.Counters.Select(counter => counter.ToString()),
            .. result.Agents.Select(
                agent => $"{agent.Node} {string.Join(' ', agent.States)} {string.Join(' ', agent.Report)}"),
        ]);
}
