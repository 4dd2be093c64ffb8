using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using static Gathering.Authoring.Tests.Runs;

namespace Gathering.Authoring.Tests;

/// <summary>Sequential agents under adversaries, and with marks.</summary>
public sealed class SequentialScheduleTests
{
    [Theory]
    [InlineData(Schedule.Sync)]
    [InlineData(Schedule.SemiSync)]
    [InlineData(Schedule.Async)]
    public async Task Sequential_code_makes_the_run_of_the_same_rule_written_in_Act(Schedule schedule)
    {
        var rights = new Rights { Schedule = schedule, MissingEdges = MissingEdges.Recurrent, Crashes = 1 };
        for (var seed = 0; seed < 3; seed++)
        {
            Scenario With(Protocol protocol) =>
                On("torus:3x3", new Rules(protocol), Awake(1, 0), Awake(2, 1), Awake(3, 4, round: 5))
                    .Against(rights, seed) with
                { MaxRounds = 150 };

            var plain = await Play(With(new Making(() => new PlainMarker())));
            var sequential = await PlayEveryWay(With(new Making(() => new SequentialMarker())));

            Assert.Equal(Gist(plain), Gist(sequential));
            Assert.Equal(plain.Boards, sequential.Boards);
            Assert.Equal(plain.Pebbles, sequential.Pebbles);
            Assert.InRange(sequential.BlockedMoves, 5, 450);
            Assert.Equal(plain.BlockedMoves, sequential.BlockedMoves);
        }
    }

    [Fact]
    public async Task An_agent_that_is_passed_over_receives_at_once_and_obeys_when_it_is_next_active()
    {
        var rules = new Rules(new Making(() => new Obeyer()))
        {
            SharedStarts = true,
            Rights = new Rights { Schedule = Schedule.SemiSync },
        };
        var scenario = On("ring:5", rules, Awake(1, 2), Awake(2, 2)) with
        {
            Script = new Script([new() { Active = [1] }, new() { Active = [0] }, new() { Active = [0] }]),
        };

        var (before, after) =
            (await PlayEveryWay(scenario with { MaxRounds = 3 }), await PlayEveryWay(scenario with { MaxRounds = 4 }));

        Assert.Equal((2, "told"), (before.Agents[1].Node, before.Agents[1].States[^1].State));
        Assert.Equal(1, after.Agents[1].Node);
    }

    private sealed class Making(Func<Agent> make) : Protocol
    {
        public override string Name => "making";

        public override string Goal => GoalNames.None;

        public override bool UsesBoards => true;

        public override int Pebbles => 1;

        public override Agent CreateAgent(AgentStart start) => make();
    }

    // Marks the node, tries a port once, and then insists on another, or rests if the try was blocked.
    private sealed class SequentialMarker : SequentialAgent
    {
        public override async Routine Run()
        {
            while (true)
            {
                if (await TryMove(Mark(Here)))
                {
                    await MoveWhenOpen(Mark(Here));
                }
                else
                {
                    await Wait(2);
                }
            }
        }
    }

    private sealed class PlainMarker : Agent
    {
        private bool _hasTried;
        private bool _insists;

        public override Decision Act(Perception here)
        {
            if (_hasTried)
            {
                (_hasTried, _insists) = (false, here.JustMoved);
                return _insists ? Decision.Move(Mark(here)) : Decision.Wait(2);
            }

            if (_insists && here.BlockedAt is { } port)
            {
                return Decision.Move(port);
            }

            (_hasTried, _insists) = (true, false);
            return Decision.Move(Mark(here));
        }
    }

    private sealed class Obeyer : SequentialAgent
    {
        public override async Routine Run()
        {
            if (Here.Place == 0)
            {
                Say(1);
                await Wait(100);
                return;
            }

            var port = await Receive<int>();
            State = "told";
            await Move(port);
        }
    }

    private static int Mark(Perception here)
    {
        var count = (here.Board as int? ?? 0) + (int)here.Clock + here.Others.Count + here.Pebbles;
        here.Write(count);
        if (here.Pebbles > 0)
        {
            here.PickUp();
        }
        else if (here.Carried > 0)
        {
            here.Drop();
        }

        return count % here.Degree;
    }
}
