namespace Gathering.Cluster;

/// <summary>
/// One end of the line between two members. Akka delivers a message at most once and drops a large one, so parcels are
/// cut into numbered frames, which are kept until they are acknowledged.
/// </summary>
/// <remarks>
/// Akka queues without limit, so two rules keep a slow link from filling up. No more is under way than the link has
/// carried in the last half second, so a heartbeat waits no longer than that. And silence alone sends nothing again: it
/// sends a probe, which queues behind the frames, and only an answer that lacks them shows that they are lost.
/// </remarks>
/// <param name="frameBytes">The most bytes of a parcel in one frame.</param>
/// <param name="transmit">Sends a frame, or loses it.</param>
/// <param name="deliver">Takes each parcel once, in the order sent.</param>
internal sealed class Line(int frameBytes, Action<Frame> transmit, Action<byte[]> deliver)
{
    private const int LeastWindowFrames = 2;
    private const int MostWindowFrames = 32;
    private const int TicksOfWindow = 5;
    private const int TicksBeforeFirstProbe = 3;
    private const int MostTicksBetweenProbes = 10;

    // About what Akka adds to a frame.
    private const int OverheadBytes = 256;

    private readonly LinkedList<Frame> _unacknowledged = [];
    private readonly List<ReadOnlyMemory<byte>> _parts = [];
    private readonly long[] _acknowledgedBytesByTick = new long[TicksOfWindow];
    private LinkedListNode<Frame>? _nextToSend;
    private long _ticks;
    private long _numbered;
    private long _bytesUnderWay;
    private long _received;
    private long _bytesOwedAReceipt;
    private long _probes;
    private long _probesSeen;
    private int _nextProbeTick = TicksBeforeFirstProbe;

    // The oldest probe that has no answer yet, and the last frame that went before it.
    private (long Probe, long Frame)? _doubt;

    /// <summary>For how many ticks the oldest frame has gone unacknowledged.</summary>
    public int SilentTicks { get; private set; }

    private long FullFrameCost => frameBytes + OverheadBytes;

    private long Window => Math.Clamp(
        _acknowledgedBytesByTick.Sum(), LeastWindowFrames * FullFrameCost, MostWindowFrames * FullFrameCost);

    public void Send(byte[] parcel)
    {
        var at = 0;
        do
        {
            var length = Math.Min(frameBytes, parcel.Length - at);
            var added = _unacknowledged.AddLast(
                new Frame(++_numbered, 0, at + length == parcel.Length, parcel.AsMemory(at, length)));
            _nextToSend ??= added;
            at += length;
        }
        while (at < parcel.Length);
        FillWindow();
    }

    public void Receive(Frame frame)
    {
        TakeReceipt(frame);
        var isProbe = frame.Probes > _probesSeen;
        _probesSeen = Math.Max(_probesSeen, frame.Probes);

        // A frame out of order is answered too, since the receipt for it may be what was lost.
        _bytesOwedAReceipt += frame.Number > 0 || isProbe ? CostOf(frame) : 0;
        if (frame.Number == _received + 1)
        {
            _received++;
            _parts.Add(frame.Bytes);
            if (frame.EndsParcel)
            {
                deliver(Assemble());
            }
        }

        FillWindow();
        SendReceipt(ifOwedBytes: isProbe ? 1 : FullFrameCost / 2);
    }

    public void Tick()
    {
        _acknowledgedBytesByTick[++_ticks % TicksOfWindow] = 0;
        if (_unacknowledged.Count > 0 && ++SilentTicks >= _nextProbeTick)
        {
            _nextProbeTick += Math.Min(2 * _nextProbeTick, MostTicksBetweenProbes);
            _probes++;
            _doubt ??= (_probes, (_nextToSend?.Value.Number - 1) ?? _numbered);
            Transmit(Frame.Receipt);
        }

        SendReceipt(ifOwedBytes: 1);
    }

    private static long CostOf(Frame frame) => frame.Bytes.Length + OverheadBytes;

    private void TakeReceipt(Frame frame)
    {
        while (_unacknowledged.First is { } oldest && oldest.Value.Number <= frame.Received)
        {
            if (oldest == _nextToSend)
            {
                _nextToSend = oldest.Next;
            }
            else
            {
                _bytesUnderWay -= CostOf(oldest.Value);
            }

            _acknowledgedBytesByTick[_ticks % TicksOfWindow] += CostOf(oldest.Value);
            _unacknowledged.RemoveFirst();
            (SilentTicks, _nextProbeTick) = (0, TicksBeforeFirstProbe);
        }

        if (_doubt is { } doubt && frame.ProbesSeen >= doubt.Probe)
        {
            _doubt = null;
            if (frame.Received < doubt.Frame)
            {
                (_nextToSend, _bytesUnderWay) = (_unacknowledged.First, 0);
            }
        }
    }

    private byte[] Assemble()
    {
        var parcel = GC.AllocateUninitializedArray<byte>(_parts.Sum(part => part.Length));
        var at = 0;
        foreach (var part in _parts)
        {
            part.CopyTo(parcel.AsMemory(at));
            at += part.Length;
        }

        _parts.Clear();
        return parcel;
    }

    private void FillWindow()
    {
        while (_nextToSend?.Value is { } frame && _bytesUnderWay + CostOf(frame) <= Window)
        {
            _nextToSend = _nextToSend.Next;
            _bytesUnderWay += CostOf(frame);
            Transmit(frame);
        }
    }

    private void SendReceipt(long ifOwedBytes)
    {
        if (_bytesOwedAReceipt >= ifOwedBytes)
        {
            Transmit(Frame.Receipt);
        }
    }

    private void Transmit(Frame frame)
    {
        _bytesOwedAReceipt = 0;
        transmit(frame with { Received = _received, Probes = _probes, ProbesSeen = _probesSeen });
    }
}
