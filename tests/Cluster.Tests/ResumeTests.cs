using CsCheck;
using Gathering.Cluster.Tests.Campaign;

namespace Gathering.Cluster.Tests;

public sealed class ResumeTests
{
    [Fact]
    public async Task A_run_that_is_stopped_again_and_again_and_cut_anew_ends_as_an_undisturbed_one()
    {
        var resumed = 0;
        var runs = Gen.Select(Samples.Chaotic, Gen.Enum<Pace>(), Settings.Seeds, Gen.Int[0, 2]);
        await runs.CheckAsync(80, async drawn =>
        {
            // Only a protocol without memories and cycles is played in joint windows.
            var (scenario, pace, seed, kind) = drawn;
            var protocol = kind == 2 ? new MarkingChaos(remembers: false) : new Chaos(remembers: kind == 1);
            scenario = scenario with { Rules = scenario.Rules with { Protocol = protocol } };
            var expected = await scenario.RunAsync(new RunOptions { Pace = pace });
            var (actual, stops) = await InStagesAsync(scenario, pace, new PrivateRandom(seed), longestStage: 30);
            Assert.Equal((expected.Story(), expected.PeakStateBytes), (actual.Story(), actual.PeakStateBytes));
            resumed += stops;
        });
        Assert.InRange(resumed, 80, int.MaxValue);
    }

    [Fact]
    public async Task Jumps_and_the_order_of_memories_survive_a_checkpoint()
    {
        await Gen.Select(Samples.Hg, Settings.Seeds).CheckAsync(30, async drawn =>
        {
            var (scenario, random) = (drawn.Item1, new PrivateRandom(drawn.Item2));
            var expected = await scenario.RunAsync();
            var (actual, stops) = await InStagesAsync(scenario, Pace.Shortcuts, random, (int)expected.PlayedRounds / 3);
            Assert.True(stops > 0 && actual.JumpedRounds > 0, $"{stops} stops, {actual.JumpedRounds} jumped rounds");
            Assert.Equal(
                (expected.Story(), expected.SimulatedMoves, expected.JumpedRounds),
                (actual.Story(), actual.SimulatedMoves, actual.JumpedRounds));
        });
    }

    [Fact]
    public async Task A_mark_is_kept_though_a_plain_wait_ends_in_the_first_round_after_a_checkpoint()
    {
        var scenario = Runs.On("ring:6", new OutOfStep(), [(1, 0, 1), (2, 3, 1)]) with { MaxRounds = 40 };
        var whole = await AssertEveryStopIsHarmlessAsync(scenario, isObserved: true, new PrivateRandom(1));
        Assert.InRange(whole.JumpedRounds, 1, 40);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_checkpoint_neither_keeps_a_wiped_board_nor_puts_off_a_jump_over_one_that_stays(bool isObserved)
    {
        var scenario = Runs.On("ring:6", new Signwriter(), [(1, 0, 1)]) with { MaxRounds = 40 };
        var whole = await AssertEveryStopIsHarmlessAsync(scenario, isObserved, new PrivateRandom(1));
        Assert.InRange(whole.JumpedRounds, 1, 40);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_run_that_is_stopped_after_every_round_plays_and_jumps_over_the_same_rounds()
    {
        var jumped = 0;
        var scenarios = Gen.Bool.SelectMany(
            remembers => Settings.Scenarios(Settings.ChaosRules(GoalNames.None, remembers), mostRounds: 100));
        await Gen.Select(scenarios, Gen.Bool, Settings.Seeds).CheckAsync(30, async drawn =>
        {
            var whole = await AssertEveryStopIsHarmlessAsync(drawn.Item1, drawn.Item2, new PrivateRandom(drawn.Item3));
            jumped += whole.JumpedRounds.Sign;
        });
        Assert.InRange(jumped, 2, int.MaxValue);
    }

    [Fact]
    public async Task Saving_at_every_barrier_does_not_disturb_the_run()
    {
        using var scratch = new Scratch();
        var saves = 0;
        var options = new RunOptions
        {
            Regions = 3,
            Checkpoints = new(scratch.Root) { Every = TimeSpan.Zero, Saved = _ => saves++ },
        };
        Assert.Equal(
            (await Samples.Gossip(25).RunAsync()).Story(), (await Samples.Gossip(25).RunAsync(options)).Story());
        Assert.Equal((24, 4), (saves, Directory.GetFiles(scratch.Root).Length));
    }

    [Fact]
    public async Task A_cluster_refuses_a_directory_that_is_taken_before_it_waits_for_workers()
    {
        using var scratch = new Scratch();
        var options = new RunOptions { MaxPlayedRounds = 3, Checkpoints = new(scratch.Root) };
        _ = await Samples.Gossip(25).RunAsync(options);
        await using var cluster = new TestCluster(1);
        Assert.Contains(
            "a run that has not ended",
            (await Assert.ThrowsAsync<InputException>(() => cluster.RunAsync(Samples.Gossip(25), options))).Message);
    }

    [Fact]
    public async Task A_checkpoint_needs_no_graph_file_and_keeps_the_names_of_nodes()
    {
        using var scratch = new Scratch();
        var run = $"run --team 1,2 --at a,c --json --graph {scratch.Write("g.edges", "a b\nb c\nc d\nd a\nd e\n")}";
        var expected = (await Gather.RunAsync(run)).Exits(0).ModelFields();
        (await Gather.RunAsync($"{run} --max-played-rounds 9 --checkpoint", scratch["saved"])).Exits(1);
        File.Delete(scratch["g.edges"]);
        Assert.Equal(expected, (await Gather.RunAsync("resume --json", scratch["saved"])).Exits(0).ModelFields());
        Assert.Contains("node_name", expected);
    }

    private static async Task<RunResult> AssertEveryStopIsHarmlessAsync(
        Scenario scenario, bool isObserved, PrivateRandom random)
    {
        var rules = scenario.Rules with { Observers = isObserved ? [() => new Witness()] : [] };
        scenario = scenario with { Rules = rules };
        var whole = await scenario.RunAsync();
        var (stopped, _) = await InStagesAsync(scenario, Pace.Shortcuts, random, longestStage: 1);
        Assert.Equal(
            (whole.WholeStory(), whole.PlayedRounds, whole.JumpedRounds),
            (stopped.WholeStory(), stopped.PlayedRounds, stopped.JumpedRounds));
        return whole;
    }

    private static async Task<(RunResult Result, int Stops)> InStagesAsync(
        Scenario scenario, Pace pace, PrivateRandom random, int longestStage)
    {
        using var scratch = new Scratch();
        var result = await scenario.RunAsync(Stage(played: 0) with { Pace = pace });
        var stops = 0;
        for (; result.Outcome == Outcome.Unfinished; stops++)
        {
            result = await Runs.Simulator.ResumeAsync(
                Checkpoint.Open(scratch.Root, scenario.Rules), Stage(result.PlayedRounds));
        }

        return (result, stops);

        RunOptions Stage(long played) => new()
        {
            Regions = 1 + random.Next(3),
            MaxPlayedRounds = played + 1 + random.Next(longestStage),
            Checkpoints = new(scratch.Root),
        };
    }

    /// <summary>Writes, wipes, and then writes the same text in each turn of a marked cycle.</summary>
    private sealed class Signwriter : Protocol
    {
        public override string Name => "signwriter";

        public override string Goal => GoalNames.None;

        public override bool UsesBoards => true;

        public override Agent CreateAgent(AgentStart start) => new Writer();

        private sealed class Writer : Agent
        {
            public override Decision Act(Perception here)
            {
                here.Write(here.Clock == 1 ? null : "here");
                return here.Clock < 2 ? Decision.Stay : Decision.Wait(2).Marking(Digest.Empty);
            }
        }
    }

    /// <summary>One agent marks a cycle of two rounds. The other's first wait ends at such a mark.</summary>
    private sealed class OutOfStep : Protocol
    {
        public override string Name => "out-of-step";

        public override string Goal => GoalNames.None;

        public override Agent CreateAgent(AgentStart start) => new Waiter(marks: start.Label == 1);

        private sealed class Waiter(bool marks) : Agent
        {
            public override Decision Act(Perception here) =>
                marks ? Decision.Wait(2).Marking(Digest.Empty) : Decision.Wait(here.Clock.IsZero ? 4 : 100);
        }
    }
}
