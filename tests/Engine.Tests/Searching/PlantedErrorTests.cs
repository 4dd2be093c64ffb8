using System.Numerics;

namespace Gathering.Engine.Tests.Searching;

/// <summary>Ten small protocols, each right as it is and wrong with one slip.</summary>
public sealed class PlantedErrorTests
{
    private static readonly Rights Async = new() { Schedule = Schedule.Async };
    private static readonly Rights SemiSync = new() { Schedule = Schedule.SemiSync };
    private static readonly Rights Recurrent = new() { MissingEdges = MissingEdges.Recurrent };

    public enum Slip
    {
        TimesOut,
        ReadsBeforeOtherWrites,
        CountsBlockedMoves,
        BothGiveWay,
        ReliesOnOneAgent,
        PortOutOfRange,
        TestsThenSets,
        DeclaresWithoutTieBreak,
        AllWalkIntoTheHole,
        NeverTurnsRound,
    }

    [Theory]
    [InlineData(Slip.TimesOut, "lasso")]
    [InlineData(Slip.ReadsBeforeOtherWrites, "stuck")]
    [InlineData(Slip.CountsBlockedMoves, "stuck")]
    [InlineData(Slip.BothGiveWay, "lasso")]
    [InlineData(Slip.ReliesOnOneAgent, "stuck")]
    [InlineData(Slip.PortOutOfRange, "error")]
    [InlineData(Slip.TestsThenSets, "invariant-violated")]
    [InlineData(Slip.DeclaresWithoutTieBreak, "false-declaration")]
    [InlineData(Slip.AllWalkIntoTheHole, "stuck")]
    [InlineData(Slip.NeverTurnsRound, "missed node")]
    public async Task The_search_passes_the_protocol_and_catches_its_slip(Slip slip, string ending)
    {
        var right = await ModelChecker.SearchAsync(ScenarioOf(slip, slips: false));
        var wrong = await ModelChecker.SearchAsync(ScenarioOf(slip, slips: true));

        Assert.Equal((SearchVerdict.Passed, SearchVerdict.Failed), (right.Verdict, wrong.Verdict));
        Assert.Equal(ending, wrong.Counterexample switch
        {
            { MissedNode: not null } => "missed node",
            { IsLasso: true } => "lasso",
            var finite => finite!.Result?.Outcome.Name() ?? "error",
        });
    }

    private static Scenario ScenarioOf(Slip slip, bool slips)
    {
        var (graph, starts, goal, rights) = slip switch
        {
            Slip.TimesOut => ("ring:4", new[] { 0, 2 }, GoalNames.Gathering, Async),
            Slip.ReadsBeforeOtherWrites => ("ring:4", [0, 2], GoalNames.GatheringAtRest, Async),
            Slip.CountsBlockedMoves => ("path:4", [0], GoalNames.Exploration, Recurrent),
            Slip.BothGiveWay => ("ring:4", [0, 0], GoalNames.DispersionAtRest, SemiSync),
            Slip.ReliesOnOneAgent => ("ring:5", [0, 1], GoalNames.Exploration, new Rights { Crashes = 1 }),
            Slip.PortOutOfRange => ("path:5", [0, 1], GoalNames.Exploration, SemiSync),
            Slip.TestsThenSets => ("path:2", [0, 0], GoalNames.None, SemiSync),
            Slip.DeclaresWithoutTieBreak => ("ring:4", [0, 0, 1], GoalNames.Dispersion, SemiSync),
            Slip.AllWalkIntoTheHole => ("ring:5", [0, 0], GoalNames.Exploration, Async),
            _ => ("ring:4", [0, 1, 2], GoalNames.Patrol, Recurrent),
        };
        var agents = starts.Select((node, index) => (index + 1, node, (BigInteger?)1));
        var scenario = Runs.On(graph, new Slipping(slip, slips, goal), [.. agents]);
        return scenario with
        {
            Setting = scenario.Setting with { BlackHoles = slip == Slip.AllWalkIntoTheHole ? [2] : [] },
            Rules = scenario.Rules with
            {
                Rights = rights,
                SharedStarts = true,
                Observers = slip == Slip.TestsThenSets ? [() => new OneAtATime()] : [],
            },
        };
    }

    private sealed class OneAtATime : Invariant
    {
        public override bool Holds(World world) => world.Agents.Count(agent => agent.State == "inside") < 2;
    }

    private sealed class Slipping(Slip slip, bool slips, string goal) : Protocol
    {
        public override string Name => "slipping";

        public override string Goal => goal;

        public override bool UsesBoards => true;

        public override Agent CreateAgent(AgentStart start) => new Slipper(slip, slips, (int)start.Label);
    }

    private sealed class Slipper(Slip slip, bool slips, int label) : SequentialAgent
    {
        private int Onward => ((Here.EntryPort ?? -1) + 1) % Here.Degree;

        private bool IsFirstHere => Here.Others.All(peer => peer.Label > label && !peer.HasDeclared);

        public override async Routine Run()
        {
            switch (slip)
            {
                case Slip.TimesOut:
                    await (label == 1 ? Stay() : slips ? Wait(4) : Wait());
                    await WalkOn(port: 0);
                    break;
                case Slip.ReadsBeforeOtherWrites:
                    await MeetAtLargerHome();
                    break;
                case Slip.CountsBlockedMoves:
                    for (var moves = 0; moves < 3;)
                    {
                        moves += await TryMove(Onward) || slips ? 1 : 0;
                    }

                    break;
                case Slip.BothGiveWay:
                    while (slips ? Here.Others.Count > 0 : !IsFirstHere)
                    {
                        await Move(0);
                    }

                    break;
                case Slip.ReliesOnOneAgent:
                    await (slips && label > 1 ? Wait() : WalkOn(port: 0));
                    break;
                case Slip.PortOutOfRange:
                    await FollowRotors();
                    break;
                case Slip.TestsThenSets:
                    await TakeTurns();
                    break;
                case Slip.DeclaresWithoutTieBreak:
                    while (slips ? Here.Others.Any(peer => peer.HasDeclared) : !IsFirstHere)
                    {
                        await Move(0);
                    }

                    await Do(Decision.Declare);
                    break;
                case Slip.AllWalkIntoTheHole:
                    await WalkOn(port: slips ? 0 : label - 1);
                    break;
                default:
                    await Patrol();
                    break;
            }

            await Wait();
        }

        private async Routine WalkOn(int port)
        {
            while (true)
            {
                await Move(port);
            }
        }

        // The slip is to take one lap without the other's mark as proof of being the larger.
        private async Routine MeetAtLargerHome()
        {
            Here.Write(label);
            for (var hasSeenOther = slips; ;)
            {
                await Move(0);
                if (Here.Board is int mark && (mark > label || (mark == label && hasSeenOther)))
                {
                    return;
                }

                hasSeenOther |= Here.Board is int other && other != label;
            }
        }

        private async Routine FollowRotors()
        {
            while (true)
            {
                var port = Here.Board is int written ? written : 0;
                Here.Write(slips ? port + 1 : (port + 1) % Here.Degree);
                await Move(port);
            }
        }

        private async Routine TakeTurns()
        {
            for (; ; await Stay())
            {
                if (Here.Board is null)
                {
                    if (slips)
                    {
                        await Stay();
                    }

                    Here.Write(label);
                    State = "inside";
                    await Stay();
                    State = "outside";
                    Here.Write(null);
                }
            }
        }

        private async Routine Patrol()
        {
            for (var port = 0; ;)
            {
                var hasMoved = await TryMove(port);
                port = hasMoved && Here.Others.Count > 0 && !slips ? 1 - port : port;
            }
        }
    }
}
