namespace Gathering.Viewer.Recording;

/// <summary>
/// Decides which moments are kept. Each kind has a stride, which starts at 1 and doubles when room runs out, so what is
/// kept is spread evenly over a run whose length is not known beforehand, and a rare kind is kept whole.
/// </summary>
/// <param name="unpaced">
/// After this many moments of a kind other than events, ever fewer of them are taken: as many in each doubling of their
/// number. Most frames that an even thinning takes are dropped again later, and a large team has no time for that.
/// </param>
internal sealed class FrameSampler(long unpaced)
{
    // Moves are kept in stretches of 2^4 consecutive moments, so that they can still be animated.
    private const int StretchBits = 4;
    private const int FirstPace = 8;
    private const int Kinds = (int)FrameKind.Event + 1;

    // How readily each kind but events gives way.
    private static readonly int[] Weights = [8, 8, 2, 1];

    private readonly long[] _seen = new long[Kinds];
    private readonly long[] _strideMasks = new long[Kinds];

    public long SeenOverall { get; private set; }

    public long Seen(FrameKind kind) => _seen[(int)kind];

    public Ticket Issue(FrameKind kind, bool isPinned) => new(kind, SeenOverall++, _seen[(int)kind]++, isPinned);

    public bool Keeps(Ticket ticket) => ticket.IsPinned || (KeepsPace(ticket) && KeptAs(ticket) is not null);

    /// <summary>
    /// Doubles the stride of the kind that can best spare frames. False if only pinned ones are left.
    /// </summary>
    public bool Tighten(IEnumerable<Ticket> kept)
    {
        var counts = new long[Kinds];
        foreach (var ticket in kept.Where(ticket => !ticket.IsPinned))
        {
            counts[(int)KeptAs(ticket)!]++;
        }

        var events = counts[(int)FrameKind.Event];
        var others = counts.Sum() - events;
        if (events + others == 0)
        {
            return false;
        }

        // Events give way only when they are nearly all that is left.
        var kind = 8 * others < events
            ? (int)FrameKind.Event
            : Enumerable.Range(0, Weights.Length).MaxBy(index => counts[index] * Weights[index]);
        _strideMasks[kind] = (2 * _strideMasks[kind]) + 1;
        return true;
    }

    private bool KeepsPace(Ticket ticket) => ticket.Kind == FrameKind.Event || ticket.OfKind < unpaced
        || (ticket.OfKind + 1) % ((long)FirstPace << (int)long.Log2(ticket.OfKind / unpaced)) == 0;

    private FrameKind? KeptAs(Ticket ticket) =>
        ticket.Kind != FrameKind.Move && Passes(ticket.Kind, ticket.OfKind) ? ticket.Kind
        : Passes(FrameKind.Move, ticket.Overall >> StretchBits) ? FrameKind.Move
        : null;

    // Counted from 1, so that a wide enough stride drops every number.
    private bool Passes(FrameKind kind, long number) => ((number + 1) & _strideMasks[(int)kind]) == 0;
}
