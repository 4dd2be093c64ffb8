using CsCheck;
using Gathering.Engine.Tests.Model;

namespace Gathering.Engine.Tests;

/// <summary>Observers see the same, call for call, however a run is cut, sent and saved.</summary>
public sealed class MirrorProperties
{
    private static readonly Gen<Scenario> Plain = Gen.Bool.SelectMany(
        remembers => Settings.Scenarios(Settings.ChaosRules(GoalNames.None, remembers), mostRounds: 400));

    private static readonly Gen<Scenario> Meddled = Adversities.Scenarios
        .Where(scenario => scenario.Rules.Rights.LeaveAChoice)
        .Select(scenario => scenario with
        {
            Script = null,
            Adversary = nameof(Meddler),
            MaxRounds = 1 + (scenario.MaxRounds / 3),
            Rules = scenario.Rules with { Adversaries = [() => new Meddler()] },
        });

    private static readonly Gen<Scenario> Spied = Adversities.Scenarios.Select(scenario =>
    {
        var agents = scenario.Setting.Agents.Select(
            (agent, index) => agent with { Strategy = index is 0 or 2 ? nameof(Spy) : null });
        return scenario with
        {
            Setting = scenario.Setting with { Agents = [.. agents] },
            Script = null,
            Adversary = scenario.MaxRounds % 2 == 0 ? nameof(Meddler) : AdversaryNames.Random,
            MaxRounds = 1 + (scenario.MaxRounds / 4),
            Rules = scenario.Rules with
            {
                Rights = scenario.Rules.Rights with { Byzantine = 2 },
                Strategies = [() => new Spy()],
                Adversaries = [() => new ChoosingMeddler()],
            },
        };
    });

    private static readonly Gen<Scenario> All = Gen.OneOf(Plain, Adversities.Scenarios, Meddled, Spied);

    private readonly HashSet<string> _covered = [];

    [Fact]
    public Task Observers_see_in_several_regions_what_they_see_in_one() => CheckAsync(All, 12, InRegionsAsync);

    [Fact]
    public Task Observers_see_across_a_checkpoint_what_they_see_without() => CheckAsync(All, 5, AcrossCheckpointsAsync);

    /// <summary>What a region forgets in a checkpoint shows only in the very next round.</summary>
    [Fact]
    [Trait("Length", "Long")]
    public Task They_do_across_a_checkpoint_in_nearly_every_round() =>
        CheckAsync(All, 20, (scenario, seed) => AcrossCheckpointsAsync(scenario, seed, stages: 60));

    [Theory]
    [Trait("Length", "Long")]
    [InlineData("plain", 200, "skip mark jump RoundLimit Stuck GoalFailed")]
    [InlineData("adverse", 300, "skip Lost Crashed Arrived Blocked GoalReached InvariantViolated")]
    [InlineData("meddled", 80, "Crashed Arrived Blocked")]
    [InlineData("spied", 80, "Crashed Arrived Blocked")]
    public async Task They_do_in_every_kind_of_round(string kind, int cases, string covered)
    {
        var scenarios = kind switch
        {
            "plain" => Plain,
            "adverse" => Adversities.Scenarios,
            "meddled" => Meddled,
            _ => Spied,
        };
        await CheckAsync(scenarios, cases, InRegionsAsync);
        await CheckAsync(scenarios, cases / 4, AcrossCheckpointsAsync);
        Assert.Empty(covered.Split(' ').Except(_covered));
    }

    private static Task CheckAsync(Gen<Scenario> scenarios, int cases, Func<Scenario, ulong, Task> property) =>
        Gen.Select(scenarios, Settings.Seeds).CheckAsync(cases, drawn => property(drawn.Item1, drawn.Item2));

    private static RunOptions OptionsFor(Scenario scenario, ulong seed) => new()
    {
        Pace = (scenario.MaxRounds!.Value % 8 + seed % 2) is var drawn && drawn < 7 ? Pace.Shortcuts
            : drawn == 7 ? Pace.EveryMove
            : Pace.EveryRound,
        Observers = [new Diary(needsMemories: seed % 3 == 0, endsIn: seed % 5 == 0 ? 20 : 0), new Company()],
    };

    private static List<string> AllSeen(RunResult result, RunOptions options) =>
    [
        .. ((Diary)options.Observers[0]).Lines,
        $"{result.Story()} {result.Reason} played {result.PlayedRounds} {string.Join(',', result.Counters)}",
    ];

    private static void AssertSame(List<string> expected, List<string> actual, string how)
    {
        var line = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
        var call = expected.Take(line).LastOrDefault(each => each.EndsWith(" True", StringComparison.Ordinal));
        var round = expected.Take(line + 1)
            .LastOrDefault(each => each.Contains(" together ", StringComparison.Ordinal));
        Assert.True(
            line == expected.Count && line == actual.Count,
            $"{how}, after {call}\n{round}\nexpected {expected.ElementAtOrDefault(line)}\n"
            + $"actual   {actual.ElementAtOrDefault(line)}");
    }

    private async Task<(RunResult Result, List<string> Seen)> AloneAsync(Scenario scenario, ulong seed)
    {
        var options = OptionsFor(scenario, seed);
        var result = await Runs.WithoutActors.RunAsync(scenario, options);
        var seen = AllSeen(result, options);
        _covered.UnionWith([$"{result.Outcome}", .. seen.Select(line => line.Split(' ')[0])]);
        _covered.UnionWith(Enum.GetNames<IncidentKind>()
            .Where(kind => seen.Exists(line => line.Contains($"Kind = {kind}", StringComparison.Ordinal))));
        return (result, seen);
    }

    private async Task InRegionsAsync(Scenario scenario, ulong seed)
    {
        var (_, expected) = await AloneAsync(scenario, seed);

        // With RoundTripState all that crosses a border, and each glimpse, goes as bytes, as it does between workers.
        (Simulator, int, bool)[] ways = [(Runs.Simulator, 2, false), (Runs.WithoutActors, 3, true)];
        foreach (var (simulator, regions, asBytes) in ways)
        {
            var options = OptionsFor(scenario, seed) with { Regions = regions, RoundTripState = asBytes };
            var result = await simulator.RunAsync(scenario, options);
            AssertSame(expected, AllSeen(result, options), $"in {regions} regions");
            Assert.True(result.Regions > 1);
        }
    }

    private Task AcrossCheckpointsAsync(Scenario scenario, ulong seed) =>
        AcrossCheckpointsAsync(scenario, seed, stages: 1);

    private async Task AcrossCheckpointsAsync(Scenario scenario, ulong seed, int stages)
    {
        var (whole, expected) = await AloneAsync(scenario, seed);
        var (dice, directory) = (new PrivateRandom(seed), Directory.CreateTempSubdirectory("gathering-mirror-"));
        try
        {
            for (var played = 0L; ;)
            {
                var from = played == 0 ? null : Checkpoint.Open(directory.FullName, scenario.Rules);
                var options = OptionsFor(scenario, seed) with
                {
                    Regions = 1 + dice.Next(3),
                    Checkpoints = new CheckpointOptions(directory.FullName),
                    MaxPlayedRounds = played += 1 + dice.Next(Math.Max(1, (int)whole.PlayedRounds / stages)),
                };
                var result = await (from is null
                    ? Runs.WithoutActors.RunAsync(scenario, options)
                    : Runs.WithoutActors.ResumeAsync(from, options));
                if (result.Outcome != Outcome.Unfinished)
                {
                    AssertSame(expected, AllSeen(result, options), $"resumed at {from?.Round} in {options.Regions}");
                    return;
                }
            }
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    private sealed class Company : Counter
    {
        public override long Count(World world) => world.Agents.Sum(agent => agent.Others);
    }
}
