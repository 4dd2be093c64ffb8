using System.Numerics;

namespace Gathering.Engine.Tests;

public sealed class JumpTests
{
    private static readonly BigInteger Eon = BigInteger.One << 200;

    [Fact]
    public async Task Cycles_that_are_out_of_step_are_jumped_together_and_counted()
    {
        var scenario = Runs.On("ring:8", new Scripted<Cycling>(), (1, 0, 1), (2, 4, 4)) with { MaxRounds = 700 };
        var (jumping, playing) = (
            await scenario.RunAsync(new RunOptions { Regions = 2 }),
            await scenario.RunAsync(new RunOptions { Pace = Pace.EveryRound }));
        Assert.Equal(playing.Story(), jumping.Story());
        Assert.InRange(jumping.PlayedRounds, 1, 60);
    }

    [Theory]
    [InlineData(1, Pace.Shortcuts)]
    [InlineData(2, Pace.EveryMove)]
    [InlineData(5, Pace.Shortcuts)]
    public async Task Marked_walks_are_jumped_also_when_their_first_step_crosses_a_border(int regions, Pace pace)
    {
        var ring = Runs.On("ring:5", new HgProtocol(), (1, 0, 1), (1, 1, 1), (2, 3, 1));
        Scenario Repeating(BigInteger repeats) =>
            ring with { Rules = new HgProtocol().With(("wait-factor", 0), ("repeats", repeats)) };
        var played = new RunOptions { Pace = Pace.EveryRound };
        var (few, oneMore) = (await Repeating(20).RunAsync(played), await Repeating(21).RunAsync(played));

        var result = await Repeating(20 + Eon)
            .RunAsync(new RunOptions { Regions = regions, Pace = pace, MaxPlayedRounds = 100_000 });

        Assert.Equal(
            (
                Outcome.Gathered,
                few.Round + (Eon * (oneMore.Round - few.Round)),
                few.Moves + (Eon * (oneMore.Moves - few.Moves))),
            (result.Outcome, result.Round, result.Moves));
    }

    [Theory]
    [InlineData(Pacer.OffLeaves, 1)]
    [InlineData(Pacer.RestsAtFirst, 998)]
    public async Task A_cycle_whose_first_step_was_taken_otherwise_is_not_repeated(int label, int moves)
    {
        var result =
            await (Runs.On("path:5", new Pacer(), (label, 0, 1), (Pacer.Idles, 4, 1)) with { MaxRounds = 1_000 })
                .RunAsync();
        Assert.Equal(moves, result.Moves);
        Assert.InRange(result.PlayedRounds, 1, 20);
    }

    [Theory]
    [InlineData(Pacer.Watches)]
    [InlineData(Pacer.Paces)]
    public async Task Regions_jump_just_where_one_does(int label)
    {
        var scenario = Runs.On("ring:12", new Pacer(), (Pacer.Paces, 2, 1), (label, 8, 1), (Pacer.Idles, 8, 1));
        scenario = scenario with { Rules = scenario.Rules with { SharedStarts = true }, MaxRounds = Eon };
        var (whole, cut) = (
            await scenario.RunAsync(new RunOptions { MaxPlayedRounds = 999 }),
            await scenario.RunAsync(new RunOptions { Regions = 2, MaxPlayedRounds = 999 }));
        Assert.Equal(
            (Outcome.RoundLimit, whole.Story(), whole.PlayedRounds), (cut.Outcome, cut.Story(), cut.PlayedRounds));
    }

    [Theory]
    [InlineData("gossip", true)]
    [InlineData("rendezvous", false)]
    public void Only_a_run_with_no_goal_has_joint_windows(string protocol, bool hasThem)
    {
        var scenario = Runs.On("ring:12", BundledProtocols.Find(protocol)!, (1, 2, 1), (2, 8, 1));
        Assert.Equal(hasThem, new RunPlan(scenario, new RunOptions { Regions = 2 }).AllowsJointWindows);
    }

    [Theory]
    [InlineData(Schedule.SemiSync, 2)]
    [InlineData(Schedule.Async, 1)]
    public void A_large_run_is_cut_unless_it_is_asynchronous(Schedule schedule, int regions)
    {
        var agents = Enumerable.Range(0, 8_000).Select(node => new AgentSpec(node + 1, node, Wake: 1));
        var scenario = new Scenario(
            new Setting(GraphSource.Load("ring:100000").Graph, [.. agents]),
            new Rules(new RotorRouterProtocol()) { Rights = new Rights { Schedule = schedule } });
        Assert.Equal(regions, new RunPlan(scenario, new RunOptions()).CutFor(processes: 1, cores: 2).RegionCount);
    }

    /// <summary>
    /// Each agent repeats one short cycle for ever, and its label says which. One that paces marks them from the
    /// hundredth on.
    /// </summary>
    private sealed class Pacer : Protocol
    {
        public const int Idles = 1;
        public const int OffLeaves = 2;
        public const int RestsAtFirst = 3;
        public const int Paces = 4;
        public const int Watches = 5;

        public override string Name => "pacer";

        public override string Goal => GoalNames.None;

        public override Agent CreateAgent(AgentStart start) => new Pacing { Label = (int)start.Label };

        private sealed class Pacing : Labelled
        {
            private int _cycles;

            public override Decision Act(Perception here) => Label switch
            {
                Idles => Decision.Wait(),
                Watches => Decision.Wait(2, Until.Company("nobody")).Marking(Digest.Empty),
                Paces when _cycles++ < 100 => Decision.Walk(new OutAndBack()),
                OffLeaves => Decision.Walk(new OffLeaf().For(2)).Marking(Digest.Empty),
                _ => Decision.Walk(new OutAndBack { RestsIfNew = Label == RestsAtFirst }).Marking(Digest.Empty),
            };
        }

        private sealed class OffLeaf : Route
        {
            public override Step Next(int degree, int entryPort, int others) => degree == 1 ? Step.Take(0) : Step.Rest;
        }

        private sealed class OutAndBack : Route
        {
            private int _steps;
            private bool _rests;

            public bool RestsIfNew { get; init; }

            public override Step Next(int degree, int entryPort, int others)
            {
                _rests |= RestsIfNew && entryPort == NoPort;
                return _steps++ switch
                {
                    0 => Step.Take(0),
                    1 => Step.Take(entryPort),
                    2 or 3 when _rests => Step.Rest,
                    _ => Step.End,
                };
            }
        }
    }

    /// <summary>Steps out and back and waits, 60 times.</summary>
    private sealed class Cycling : Labelled
    {
        private BigInteger _cycles;

        public override Decision Act(Perception here) => here.Cause != Cause.Moved
            ? _cycles == 60 ? Decision.Declare : Decision.Move(0)
            : here.EntryPort == 1 ? Decision.Move(1) : Decision.Wait(8).Marking(Digest.Empty, 60 - ++_cycles);

        public override void SkipCycles(BigInteger cycles) => _cycles += cycles;

        public override IReadOnlyList<Fact> Report() => [new("cycles", $"{_cycles}")];
    }
}
