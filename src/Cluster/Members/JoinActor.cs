using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;

namespace Gathering.Cluster;

/// <summary>A worker's side of membership: the actor around an <see cref="Engagement"/>.</summary>
internal sealed class JoinActor : UntypedActor, IWithTimers
{
    private readonly Member _member;
    private readonly Engagement _engagement;

    public JoinActor(Member member, JoinRequest request, WorkerSession session, bool givesUpIfRefused) =>
        (_member, _engagement) = (member, new Engagement(member, Self, request, session, givesUpIfRefused));

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _member.Cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberRemoved));
        Context.System.EventStream.Subscribe<Overdue>(Self);
        Context.System.EventStream.Subscribe<AssociationErrorEvent>(Self);
        Self.Tell(new Beat());
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Beat:
                _engagement.Beat();
                Timers.StartSingleTimer(nameof(Beat), message, Engagement.BeatLength);
                break;
            case WireMessage wire:
                _engagement.Receive(wire, Sender);
                break;
            case AssociationErrorEvent error:
                _engagement.OnCallFailed(error.RemoteAddress, CallFailure.Of(error.Cause));
                break;
            case Overdue overdue:
                _engagement.OnOverdue(overdue.Peer);
                break;
            case ClusterEvent.MemberRemoved removed
                when removed.Member.UniqueAddress == _member.Cluster.SelfUniqueAddress:
                _engagement.OnRemoved();
                break;
            case Resign:
                _engagement.Resign();
                break;
        }
    }

    /// <summary>The operator stops the worker.</summary>
    internal sealed record Resign;

    private sealed record Beat;
}
