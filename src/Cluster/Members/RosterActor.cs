using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;

namespace Gathering.Cluster;

/// <summary>Asks the roster to send all workers home. It answers with this same message when they have gone.</summary>
internal sealed record Disband;

/// <summary>The coordinator's side of membership: the actor around an <see cref="Admission"/>.</summary>
internal sealed class RosterActor : UntypedActor, IWithTimers
{
    private readonly Member _member;
    private readonly Admission _admission;
    private IActorRef? _disbander;

    public RosterActor(Member member, Roster roster) =>
        (_member, _admission) = (member, new Admission(member, Self, roster));

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        _member.Cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.UnreachableMember));
        _member.Cluster.Join(_member.Cluster.SelfAddress);
        Context.System.EventStream.Subscribe<Overdue>(Self);
        Context.System.EventStream.Subscribe<AssociatedEvent>(Self);
        AwaitBeat();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case WireMessage wire:
                _admission.Receive(wire, Sender);
                break;
            case AssociatedEvent { IsInbound: true } connection:
                _admission.OnConnected(connection.RemoteAddress);
                break;
            case ClusterEvent.MemberUp { Member: var up } when IsAnother(up):
                _admission.OnUp(up.UniqueAddress, up.Roles);
                break;
            case ClusterEvent.UnreachableMember { Member: var accused } when IsAnother(accused):
                _admission.OnUnreachable(accused.UniqueAddress);
                break;
            case ClusterEvent.MemberRemoved removed:
                _admission.OnRemoved(removed.Member.UniqueAddress);
                break;
            case Overdue overdue:
                _admission.OnOverdue(overdue.Peer);
                break;
            case Expel expel:
                _admission.Expel(expel);
                break;
            case Beat:
                _admission.Beat();
                AwaitBeat();
                break;
            case Disband:
                _disbander = Sender;
                _admission.Disband();
                break;
        }

        if (_admission.IsDisbanded)
        {
            _disbander?.Tell(new Disband());
        }
    }

    private bool IsAnother(Akka.Cluster.Member member) => member.Address != _member.Cluster.SelfAddress;

    private void AwaitBeat() => Timers.StartSingleTimer(nameof(Beat), new Beat(), _admission.BeatLength);

    private sealed record Beat;
}
