using Akka.Actor;

namespace Gathering.Cluster;

/// <summary>
/// Carries one member's parcels, whole, once and in order, or else says that a line is overdue and closes it for good.
/// It has a <see cref="Line"/> to each other member's post, and knows no actor system.
/// </summary>
/// <param name="settings">The member's settings.</param>
/// <param name="transmit">Sends a frame to a post, or loses it.</param>
/// <param name="deliver">Takes each parcel that is not empty, with the post that it came from.</param>
/// <param name="overdue">Takes the post at the other end of a line that has been given up.</param>
internal sealed class Post(
    MemberSettings settings,
    Action<IActorRef, Frame> transmit,
    Action<IActorRef, byte[]> deliver,
    Action<IActorRef> overdue)
{
    public static readonly TimeSpan TickLength = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<IActorRef, Line> _lines = [];
    private readonly HashSet<IActorRef> _closed = [];

    // Counted in ticks, so that a pause of this process is not held against the others.
    private readonly double _mostSilentTicks = settings.Patience / TickLength;

    public void Send(IActorRef peer, byte[] parcel) => LineTo(peer)?.Send(parcel);

    public void Receive(IActorRef peer, Frame frame) => LineTo(peer)?.Receive(frame);

    public void Tick()
    {
        foreach (var (peer, line) in _lines)
        {
            line.Tick();
            if (line.SilentTicks > _mostSilentTicks)
            {
                GiveUp(peer);
            }
        }
    }

    public void GiveUp(IActorRef peer)
    {
        Close(peer);
        overdue(peer);
    }

    public void Close(IActorRef peer)
    {
        _lines.Remove(peer);
        _closed.Add(peer);
    }

    private Line? LineTo(IActorRef peer) =>
        _lines.TryGetValue(peer, out var line) || _closed.Contains(peer) ? line : _lines[peer] = OpenLine(peer);

    private Line OpenLine(IActorRef peer) => new(settings.FrameBytes, frame => transmit(peer, frame), parcel =>
    {
        if (parcel.Length > 0)
        {
            deliver(peer, parcel);
        }
    });
}
