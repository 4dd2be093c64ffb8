using Akka.Actor;
using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Nodes;

/// <summary>
/// A region's node and agent actors. Each starts with its first message and is stopped only between meetings, when it holds
/// nothing that the region does not. A name is never used twice.
/// </summary>
internal sealed class Cast(IActorContext region, Household household, GraphPiece piece, int population)
{
    private const int MostNodeActors = 1 << 18;

    // In a region with more agents than this, the actor of one that wakes alone and walks off is not kept on the chance of a second meeting.
    private const int Populous = 1 << 12;

    private readonly Props _nodeProps = PropsOf(() => new NodeActor());
    private readonly Props _agentProps = PropsOf(() => new AgentActor(household));
    private readonly bool _dismissesWakers = population > Populous && !household.Terms.EveryMove;
    private readonly Dictionary<int, IActorRef> _nodes = [];
    private long _started;

    /// <summary>
    /// Makes sure that all who are present have an actor, and gives the node's. Null for an agent that is alone, which has
    /// nobody to be shown to, unless each move is to pass through a node.
    /// </summary>
    public IActorRef? Convene(Meeting meeting)
    {
        foreach (var agent in meeting.Present)
        {
            agent.Actor ??= region.ActorOf(_agentProps, $"agent-{agent.Id}-{_started++}");
        }

        if (meeting.Present.Length == 1 && !household.Terms.EveryMove)
        {
            return null;
        }

        if (!_nodes.TryGetValue(meeting.Node, out var node))
        {
            node = _nodes[meeting.Node] = region.ActorOf(_nodeProps, $"node-{piece.GlobalNode(meeting.Node)}-{_started++}");
        }

        return node;
    }

    public void AfterMeeting(Meeting meeting)
    {
        if (_dismissesWakers && meeting.Present is [{ Decisions: 1, Plan.Route: not null } waker])
        {
            Dismiss(waker);
        }
    }

    public void AtBarrier()
    {
        if (_nodes.Count > MostNodeActors)
        {
            foreach (var node in _nodes.Values)
            {
                region.Stop(node);
            }

            _nodes.Clear();
        }
    }

    public void Dismiss(Resident agent)
    {
        if (agent.Actor is { } actor)
        {
            region.Stop(actor);
            agent.Actor = null;
        }
    }

    private static Props PropsOf<TActor>(Func<TActor> make)
        where TActor : ActorBase =>
        Props.CreateBy(new Producer<TActor>(make)).WithDeploy(Deploy.Local).WithDispatcher(InlineDispatcher.Id).WithMailbox(InlineMailbox.Id);
}

/// <summary>Makes an actor with no reflection, which <c>Props.Create</c> would use for each one.</summary>
internal sealed class Producer<TActor>(Func<TActor> make) : IIndirectActorProducer
    where TActor : ActorBase
{
    public Type ActorType => typeof(TActor);

    public ActorBase Produce() => make();

    public void Release(ActorBase actor)
    {
    }
}
