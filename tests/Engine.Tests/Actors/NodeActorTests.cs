using Akka.Actor;
using Akka.TestKit;
using Gathering.Agents;
using Gathering.Nodes;

namespace Gathering.Engine.Tests;

public sealed class NodeActorTests : ActorTest
{
    private readonly IActorRef _node;
    private readonly Meeting _meeting;
    private readonly TestProbe[] _agents;

    public NodeActorTests()
    {
        var household = HouseholdOf(new Scripted<TakesPortOfLabel>());
        _node = ActorOf<NodeActor>();
        _meeting = MeetingOf(household, agents: 3);
        _agents = [.. _meeting.Present.Select(_ => CreateTestProbe())];
        Array.ForEach(_meeting.Present, agent => (agent.Actor, agent.IsDue) = (_agents[agent.Id].Ref, agent.Id < 2));
    }

    [Fact]
    public void It_asks_only_those_who_are_due_and_reports_when_all_have_answered()
    {
        _node.Tell(_meeting);
        var (first, second) = (_agents[0].ExpectMsg<Turn>(), _agents[1].ExpectMsg<Turn>());
        Assert.Equal([2, 3], first.Others.Select(peer => (int)peer.Label));

        _node.Tell(first);
        ExpectNoMsg(Silence);
        _node.Tell(second);

        Assert.Same(_meeting, ExpectMsg<Meeting>());
        _agents[2].ExpectNoMsg(Silence);
    }

    [Fact]
    public void It_relays_messages_in_the_next_exchange_in_the_order_of_the_senders()
    {
        _node.Tell(_meeting);
        var (first, second) = (_agents[0].ExpectMsg<Turn>(), _agents[1].ExpectMsg<Turn>());
        second.Say("to all");
        first.Tell(first.Others[1], "to the third");
        _node.Tell(second);
        _node.Tell(first);

        var (toFirst, toThird) = (_agents[0].ExpectMsg<Turn>(), _agents[2].ExpectMsg<Turn>());
        Assert.Equal(["to all"], toFirst.Inbox.Select(message => message.Content));
        Assert.Equal(["to the third", "to all"], toThird.Inbox.Select(message => message.Content));
        Assert.Equal((2, Cause.Message), (toThird.Exchange, toThird.Cause));
        _node.Tell(toFirst);
        _node.Tell(toThird);

        Assert.Equal(3, ExpectMsg<Meeting>().Talk.Messages);
        _agents[1].ExpectNoMsg(Silence);
    }
}
