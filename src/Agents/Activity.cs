using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>What a fault has done to an agent. The numbers are part of the checkpoint format.</summary>
internal enum Harm
{
    None = 0,
    Frozen = 1,
    Vanished = 2,
    Lost = 3,
}

/// <summary>
/// What an agent has besides in a run with <see cref="Terms.HasOwnClocks"/>. Its time passes only in the rounds in
/// which it is active, and all that it knows of its last move or of its company dates from the last of those.
/// </summary>
internal sealed partial class Activity(string? strategy)
{
    /// <summary>The name of its strategy, if it is Byzantine.</summary>
    public string? Strategy { get; } = strategy;

    public Harm Harm { get; private set; }

    /// <summary>The rounds before this one in which it was active on a node.</summary>
    public BigInteger Clock { get; private set; }

    /// <summary>What the clock read in its first active round in its state.</summary>
    public BigInteger StateBegan { get; private set; }

    public bool JustMoved { get; private set; }

    public int? BlockedAt { get; private set; }

    /// <summary>Whether it decided on its plan while it was not active, so that the plan has yet to start.</summary>
    public bool IsPlanPending { get; private set; }

    /// <summary>The index of the agent that a pending plan is to follow.</summary>
    public int? PendingGuide { get; private set; }

    public bool HasLostGuide { get; private set; }

    /// <summary>Those present in its last active round, by index, if its plan stops for a change among them.</summary>
    public IReadOnlyDictionary<int, Appearance>? Seen { get; set; }

    /// <summary>The label that a strong Byzantine agent has chosen to show.</summary>
    public BigInteger? ShownLabel { get; set; }

    /// <summary>For memories: the same value for all who were active together in its last active round.</summary>
    public Digest Company { get; set; }

    /// <summary>For memories: what it has perceived that the next event has yet to take in.</summary>
    public Digest Unrecorded { get; set; }

    /// <summary>Whether it is active on a node in the round under way.</summary>
    public bool IsActive { get; set; }

    /// <summary>The port at which its move of the round under way is blocked.</summary>
    public int? Tries { get; set; }

    /// <summary>What of the past has been read of it since it was made or restored.</summary>
    public Past Recalled { get; private set; }

    public bool IsGone => Harm is Harm.Vanished or Harm.Lost;

    /// <summary>The time up to which its memory reaches.</summary>
    public BigInteger MemoryTime => IsActive ? Clock : Clock - 1;

    public void Suffer(Harm harm)
    {
        Ensure.That(Harm == Harm.None, "an agent is crashed or lost once");
        (Harm, Seen) = (harm, null);
    }

    public void LoseGuide() => (HasLostGuide, IsPlanPending, PendingGuide) = (true, false, null);

    /// <summary>Notes that it has a new plan, which starts at once if it is active.</summary>
    public void NotePlan() => (IsPlanPending, PendingGuide, HasLostGuide) = (!IsActive, null, false);

    public void AwaitGuide(int guide) => PendingGuide = guide;

    public void StartPlan() => (IsPlanPending, PendingGuide) = (false, null);

    /// <summary>Ends a round in which it was active, as if it stayed.</summary>
    public void EndRound()
    {
        (Clock, IsActive) = (Clock + 1, false);
        NoteMove(hasMoved: false, blockedAt: null);
    }

    public void NoteMove(bool hasMoved, int? blockedAt) => (JustMoved, BlockedAt) = (hasMoved, blockedAt);

    /// <summary>Takes rounds that were skipped, in each of which it was active and waited.</summary>
    public void Pass(BigInteger rounds) => Clock += rounds;

    public void BeginState() => StateBegan = Clock;

    public void Recall(Past past) => Recalled |= past;

    /// <summary>Forgets what is not to be kept, and gives the rounds by which that has set its clock back.</summary>
    public BigInteger Forget(Past kept)
    {
        var keepsStart = kept.HasFlag(Past.RoundsInState);
        var setBack = kept.HasFlag(Past.Clocks) ? 0 : keepsStart ? StateBegan : Clock;
        (Clock, StateBegan) = (Clock - setBack, keepsStart ? StateBegan - setBack : 0);
        JustMoved &= kept.HasFlag(Past.JustMoved);
        return setBack;
    }
}
