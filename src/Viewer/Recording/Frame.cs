using System.Numerics;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>Why a moment is worth keeping, from least to most.</summary>
internal enum FrameKind
{
    /// <summary>A round in which agents only move or wait.</summary>
    Move,

    /// <summary>A round in which agents meet or leave a note.</summary>
    Meeting,

    /// <summary>A round in which a message is sent.</summary>
    Message,

    /// <summary>Skipped rounds.</summary>
    Wait,

    /// <summary>A round in which an agent wakes, changes state, declares or parts from a twin; or a jump.</summary>
    Event,
}

/// <summary>A moment's place in the run, from which alone it is decided whether the moment is kept.</summary>
/// <param name="Kind">Its kind.</param>
/// <param name="Overall">How many moments came before it.</param>
/// <param name="OfKind">How many of those are of its kind.</param>
/// <param name="IsPinned">Whether it is kept whatever the budget.</param>
internal readonly record struct Ticket(FrameKind Kind, long Overall, long OfKind, bool IsPinned);

/// <summary>A played round, or a fold of rounds that were skipped or jumped.</summary>
/// <param name="Round">Its first round.</param>
/// <param name="Skipped">The length of a skip.</param>
/// <param name="Jump">The jump, if it is one.</param>
internal readonly record struct Moment(BigInteger Round, BigInteger? Skipped = null, Jump? Jump = null)
{
    /// <summary>Whether a protocol fails in it, so that it is never completed.</summary>
    public bool Fails { get; init; }

    public bool IsFold => Skipped is not null || Jump is not null;

    public BigInteger Rounds => Skipped ?? Jump?.Rounds ?? BigInteger.One;
}

/// <summary>A recorded moment. Where the agents are in it is in their <see cref="Track"/>s.</summary>
internal sealed record Frame(Ticket Ticket, Moment Moment, IReadOnlyList<PlacedMeeting> Meetings, int OmittedMeetings)
{
    /// <summary>An upper estimate of its size in the page, without the values that it refers to.</summary>
    public long Bytes(Frame? before) =>
        4 + Digits(Moment.Round - (before?.Moment.Round ?? 0))
        + (Moment.IsFold ? 64 + (3 * Digits(Moment.Rounds)) : 0)
        + (20 * (Meetings.Count + Math.Sign(OmittedMeetings)));

    private static long Digits(BigInteger number) => 1 + (number.GetBitLength() / 3);
}

/// <summary>A <see cref="Meeting"/> and its node, kept apart because the same meeting recurs on many nodes.</summary>
internal readonly record struct PlacedMeeting(int Node, Pooled Meeting);
