using Akka.Actor;
using Gathering.Agents;

namespace Gathering.Engine.Tests;

public sealed class AgentActorTests : ActorTest
{
    private readonly Household _household = HouseholdOf(new Scripted<TakesPortOfLabel>());

    [Fact]
    public void It_answers_a_turn_to_the_node_that_sent_it()
    {
        var turn = new Turn(MeetingOf(_household, agents: 2), place: 1, exchange: 1);

        ActorOf(Props.Create(() => new AgentActor(_household))).Tell(turn);

        Assert.Equal(2, ExpectMsg<Turn>().Answer?.Port);
        Assert.Equal(2, turn.Self.Action);
    }

    [Fact]
    public void It_gives_no_answer_to_a_turn_in_which_its_protocol_breaks_a_rule()
    {
        var failures = CreateTestProbe();
        var stop = new OneForOneStrategy(failure =>
        {
            failures.Ref.Tell(failure);
            return Directive.Stop;
        });
        var agent = ChildActorOf(Props.Create(() => new AgentActor(_household)), stop);

        agent.Tell(new Turn(MeetingOf(_household, agents: 3), place: 2, exchange: 1));

        Assert.Equal("agent 2 (label 3) in round 5: it took port 3, but its node has ports 0 to 2", failures.ExpectMsg<ProtocolFaultException>().Message);
        ExpectNoMsg(Silence);
    }
}
