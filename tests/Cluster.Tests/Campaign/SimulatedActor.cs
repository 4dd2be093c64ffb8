using Akka.Actor;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>An address and a mailbox. It takes its messages in order, each after a delay of its own.</summary>
internal sealed class SimulatedActor(SimulatedMember member, string name) : MinimalActorRef
{
    private TimeSpan _busyUntil;

    public SimulatedMember Member => member;

    /// <summary>Takes each message with its sender; null once the actor has stopped.</summary>
    public Action<object, IActorRef>? Behaviour { get; set; }

    public override ActorPath Path { get; } =
        ActorPath.Parse($"{member.Address}/user/{name}#{member.Trial.NextNumber()}");

    public override IActorRefProvider Provider => throw new NotSupportedException();

    public void Enqueue(Action work)
    {
        var timeline = member.Trial.Timeline;
        _busyUntil = (_busyUntil > timeline.Now ? _busyUntil : timeline.Now) + timeline.UpTo(member.Slowness);
        member.After(_busyUntil - timeline.Now, work);
    }

    public void Take(object message, IActorRef sender) => Enqueue(() => Behaviour?.Invoke(message, sender));

    protected override void TellInternal(object message, IActorRef sender)
    {
        if (message is WireMessage wire)
        {
            ((SimulatedActor)sender).Member.Transmit(wire, sender, member.Address, () => this);
        }
        else
        {
            Take(message, sender);
        }
    }
}
