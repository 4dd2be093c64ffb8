using System.Collections;
using System.Numerics;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>A world that an <see cref="Observation"/> takes from round to round.</summary>
internal abstract class ShownWorld : World
{
    private bool _isAtRest;

    public Ending? Ending { get; private set; }

    public sealed override bool IsAtRest => _isAtRest;

    /// <summary>What the run's clock reads. A skip or a jump takes it beyond the last round played.</summary>
    public abstract BigInteger Clock { get; }

    /// <summary>The round, for the engine's own use: a search keeps it only if the user's code reads it.</summary>
    public virtual BigInteger Now => Round;

    /// <inheritdoc cref="Meetings.LastRoundChangedStates"/>
    public abstract bool LastRoundChangedStates { get; }

    public abstract BitArray Visited { get; }

    public sealed override void End(Outcome outcome, string reason) => Ending ??= new Ending(outcome, Now, reason);

    /// <summary>Readies it for a last look, which may end the run otherwise than it was to end.</summary>
    public void BeginLastLook(bool isAtRest) => (Ending, _isAtRest) = (null, isAtRest);

    /// <summary>Makes it show the round under way, as far as that has been played.</summary>
    public abstract void CatchUp();

    /// <summary>Makes it show the round that is being judged, with its meetings.</summary>
    public abstract void EnterRound();

    public abstract void ForgetMeetings();

    /// <summary>Takes note that the rounds up to this one have been skipped or jumped over.</summary>
    public virtual void Pass(BigInteger round)
    {
    }
}

/// <summary>An agent of a <see cref="ShownWorld"/>.</summary>
internal abstract class ShownAgent : AgentView
{
    /// <summary>Whether others on its node see it.</summary>
    public abstract bool IsOnNode { get; }
}
