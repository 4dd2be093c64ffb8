using CsCheck;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>The runs that the campaign disturbs.</summary>
internal static class TrialScenarios
{
    private static readonly Gen<Rights> AnyRights = Gen.Select(
        Gen.Enum<Schedule>(),
        Gen.Enum<MissingEdges>(),
        Gen.Enum<CrashKind>(),
        Gen.Bool.Array[4],
        (schedule, missing, crash, has) => new Rights
        {
            Schedule = schedule,
            EdgeMeetings = has[0] && schedule == Schedule.Async,
            MissingEdges = missing,
            SeeEdges = has[1],
            Crashes = has[2] ? 2 : 0,
            CrashKind = crash,
            Byzantine = has[3] ? 1 : 0,
        });

    private static readonly Gen<Rules> Scribbling =
        AnyRights.Select(Gen.Bool, (rights, remembers) => new Rules(new Scribbler(remembers)) { Rights = rights });

    private static readonly Gen<Scenario> Unwatched = Gen.Frequency(
        (4, Samples.Chaotic),
        (4, Settings.Scenarios(AsFile(Settings.ChaosRules(GoalNames.None, remembers: false)), mostRounds: 200)),
        (2, Settings.Scenarios(AsFile(Settings.ChaosRules(GoalNames.Gathering, remembers: true)), mostRounds: 100)),
        (2, Settings.Scenarios(Gen.Const(new Rules(new GossipProtocol())), mostRounds: 80)),
        (1, Samples.Hg.Where(scenario => scenario.Setting is { Graph.NodeCount: <= 4, Agents.Count: <= 3 })),
        (4, Settings.Scenarios(AsFile(Scribbling), mostRounds: 60).Select(Gen.ULong, Gen.Bool, UnderRandomAdversary)));

    /// <summary>A fifth are observed, and some of the others have a local counter.</summary>
    public static Gen<Scenario> Any { get; } = Unwatched.Select(Gen.Int[0, 9], (scenario, drawn) => scenario with
    {
        Rules = scenario.Rules with
        {
            Observers = drawn < 2 ? [() => new Witness(), () => new Company()]
                : drawn == 2 && scenario.Rules.ProtocolHash is not null ? [() => new Company()]
                : [],
        },
    });

    /// <summary>All that a fault may not change: the story, counters and marks, and what the adversary did.</summary>
    public static string WholeStory(this RunResult result) => string.Join(
        '\n',
        [
            result.Story(),
            string.Concat(result.Counters),
            $"epochs {result.Epochs} blocked {result.BlockedMoves} boards {ByNode(result.Boards)} "
                + $"pebbles {ByNode(result.Pebbles)}",
            string.Concat(result.Agents.Select(agent => (agent.Fate, agent.Inside))),
            .. result.Script?.Entries.Select(Describe) ?? [],
        ]);

    private static string ByNode<T>(IReadOnlyDictionary<int, T>? marks) =>
        marks is null ? "none" : string.Concat(marks.OrderBy(mark => mark.Key));

    private static string Describe(ScriptEntry entry) =>
        $"active {string.Join(',', entry.Active ?? [])} missing {string.Join(',', entry.Missing)} "
        + $"crash {string.Join(',', entry.Crash)} choices "
        + ByNode(entry.Choices.ToDictionary(agent => agent.Key, agent => string.Join(',', agent.Value)));

    private static Scenario UnderRandomAdversary(Scenario scenario, ulong seed, bool hasBlackHole)
    {
        var (graph, agents) = scenario.Setting;
        var strategy = scenario.Rules.Rights.Byzantine > 0 ? "straying" : null;
        var free = Enumerable.Range(0, graph.NodeCount).Except(agents.Select(agent => agent.Node));
        var setting = new Setting(graph, [.. agents.SkipLast(1), agents[^1] with { Strategy = strategy }])
        {
            Boards = new Dictionary<int, int> { [0] = 7 },
            Pebbles = new Dictionary<int, int> { [graph.NodeCount - 1] = 1 },
            BlackHoles = [.. free.Take(hasBlackHole ? 1 : 0)],
        };
        return scenario with { Setting = setting, Adversary = AdversaryNames.Random, AdversarySeed = seed };
    }

    private static Gen<Rules> AsFile(Gen<Rules> rules) =>
        rules.Select(drawn => drawn with { ProtocolFile = "chaos.cs", ProtocolHash = "chaos" });

    private sealed class Company : LocalCounter
    {
        public override long Count(LocalView agent) => agent.Others;
    }
}
