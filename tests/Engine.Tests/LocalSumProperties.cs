using CsCheck;
using Gathering.Engine.Tests.Model;

namespace Gathering.Engine.Tests;

/// <summary>What regions sum by themselves is what an observer of the whole world counts.</summary>
public sealed class LocalSumProperties
{
    private static readonly Gen<Scenario> Scenarios = Gen.Select(
        Gen.OneOf(
            Settings.Scenarios(Settings.ChaosRules(GoalNames.None, remembers: false), mostRounds: 400),
            Adversities.With(Gen.Const(Rights.None)).Where(scenario => !Adversities.IsObserved(scenario)),
            Adversities.Scenarios.Where(scenario => !Adversities.IsObserved(scenario))),
        Gen.Int[0, 40],
        (scenario, odds) => scenario with
        {
            Rules = scenario.Rules with
            {
                Goal = odds > 20 ? new Lottery(odds) : scenario.Rules.Goal,
                Observers = [() => new Everything(), () => new Looks(), () => new Company()],
            },
        });

    private readonly HashSet<string> _covered = [];

    [Fact]
    public Task Local_goals_and_counters_give_the_result_of_an_observed_run() => Scenarios.CheckAsync(20, CompareAsync);

    [Fact]
    [Trait("Length", "Long")]
    public async Task They_do_in_every_kind_of_run()
    {
        await Scenarios.CheckAsync(800, CompareAsync);
        string[] kinds = ["GoalReached", "GoalFailed", "Stuck", "RoundLimit", "jumped", "LoneMoves", "resumed"];
        Assert.Empty(kinds.Except(_covered));
    }

    private static string Told(RunResult result) =>
        $"{result.Story()} {result.Reason} {string.Join(',', result.Counters)}";

    private static long Digested(params string[] lines) => (long)(Meddler.Absorb(default, lines).Low % 1009);

    private static long Fingerprint(LocalView agent) => Digested(
        $"{(agent.Index, agent.Label, agent.Node, agent.Status, agent.Fate, agent.State, agent.Shown)}",
        $"{(agent.Others, agent.Leaves, agent.Carried, agent.Board, agent.Pebbles)}");

    private async Task CompareAsync(Scenario scenario)
    {
        var expected = await Runs.WithoutActors.RunAsync(scenario, new RunOptions { Observers = [new Idler()] });
        foreach (var regions in (int[])[1, 3])
        {
            var result = await Runs.WithoutActors.RunAsync(scenario, new RunOptions { Regions = regions });
            Assert.Equal(Told(expected), Told(result));

            // No observed run takes the shortcut of lone moves.
            _covered.UnionWith([$"{result.Outcome}", .. $"{result.ShortcutsTaken}".Split(", ")]);
            _covered.UnionWith(result.JumpedRounds > 0 ? ["jumped"] : []);
        }

        if (scenario.MaxRounds % 4 == 0)
        {
            Assert.Equal(Told(expected), Told(await AcrossCheckpointAsync(scenario, 1 + (expected.PlayedRounds / 2))));
        }
    }

    private async Task<RunResult> AcrossCheckpointAsync(Scenario scenario, long played)
    {
        var directory = Directory.CreateTempSubdirectory("gathering-sums-");
        try
        {
            var options =
                new RunOptions { Regions = 3, Checkpoints = new(directory.FullName), MaxPlayedRounds = played };
            if (await Runs.WithoutActors.RunAsync(scenario, options) is { Outcome: not Outcome.Unfinished } ended)
            {
                return ended;
            }

            _ = _covered.Add("resumed");
            var checkpoint = Checkpoint.Open(directory.FullName, scenario.Rules);
            return await Runs.WithoutActors.ResumeAsync(checkpoint, new RunOptions { Regions = 2 });
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    private sealed class Idler : Observer;

    private sealed class Everything : LocalCounter
    {
        public override long Count(LocalView agent) => Fingerprint(agent);
    }

    /// <summary>Reads nothing of where an agent is, so that a region may keep what it adds.</summary>
    private sealed class Looks : LocalCounter
    {
        public override long Count(LocalView agent) =>
            Digested($"{(agent.Index, agent.Status, agent.Fate, agent.State, agent.Shown, agent.Carried)}");
    }

    private sealed class Company : LocalCounter
    {
        public override long Count(LocalView agent) => agent.Others;
    }

    /// <summary>Ends a run in a round that the least difference in any view would change.</summary>
    private sealed class Lottery(int odds) : LocalGoal
    {
        public override long Count(LocalView agent) => Fingerprint(agent);

        public override bool IsReached(long sum, int agents) => (sum + agents) % (2 * odds) == 0;

        public override bool IsLost(long sum, int agents) => sum % (3 * odds) == 1;
    }
}
