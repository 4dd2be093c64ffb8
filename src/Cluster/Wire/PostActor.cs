using Akka.Actor;
using Akka.Event;

namespace Gathering.Cluster;

/// <summary>Asks the post to take a parcel to another member's post, which may be itself.</summary>
internal sealed record Dispatch(IActorRef To, byte[] Parcel);

/// <summary>Tells the post to have nothing more to do with a member.</summary>
internal sealed record CloseLine(IActorRef To);

/// <summary>A member has acknowledged nothing for too long. Its line is closed for good.</summary>
internal sealed record Overdue(IActorRef Peer);

/// <summary>The actor around a <see cref="Post"/>. It publishes each line that is <see cref="Overdue"/>.</summary>
internal sealed class PostActor : UntypedActor, IWithTimers
{
    // A timer goes off at the scheduler's next beat, of which member.hocon sets two to a tick. A full tick's delay
    // would take three.
    private static readonly TimeSpan TimerDelay = Post.TickLength * 0.75;

    private readonly MemberSettings _settings;
    private readonly Action<IActorRef, byte[]> _deliver;
    private readonly Post _post;

    /// <param name="settings">The member's settings.</param>
    /// <param name="deliver">
    /// Takes each parcel that is not empty, with the post that it came from. It must be quick.
    /// </param>
    public PostActor(MemberSettings settings, Action<IActorRef, byte[]> deliver)
    {
        (_settings, _deliver) = (settings, deliver);
        _post = new Post(settings, Transmit, Deliver, peer => Context.System.EventStream.Publish(new Overdue(peer)));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => AwaitTick();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Frame frame:
                _post.Receive(Sender, frame);
                break;
            case Dispatch dispatch:
                _post.Send(dispatch.To, dispatch.Parcel);
                break;
            case CloseLine close:
                _post.Close(close.To);
                break;
            case Tick:
                _post.Tick();
                AwaitTick();
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Deliver(IActorRef peer, byte[] parcel)
    {
        try
        {
            _deliver(peer, parcel);
        }
        catch (Exception unreadable)
        {
            // Whoever waits for this parcel would wait for ever.
            Context.GetLogger().Error(unreadable, "A parcel from {0} cannot be read", peer.Path.Address);
            _post.GiveUp(peer);
        }
    }

    private void Transmit(IActorRef peer, Frame frame)
    {
        if (_settings.Tap?.Invoke(peer.Path.Address, frame) != false)
        {
            peer.Tell(frame, Self);
        }
    }

    // A periodic timer would make up for a pause with a burst of ticks.
    private void AwaitTick() => Timers.StartSingleTimer(nameof(Tick), new Tick(), TimerDelay);

    private sealed record Tick;
}
