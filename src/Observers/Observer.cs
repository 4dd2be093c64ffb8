using System.Numerics;

namespace Gathering.Observers;

/// <summary>
/// Watches one run from outside, and sees everything. The engine calls it between rounds, one call at a time. A
/// checkpoint saves it by its fields, as it saves an agent.
/// </summary>
public abstract class Observer
{
    /// <summary>
    /// Whether it reads <see cref="AgentView.Memory"/>, which is then kept even for a protocol that uses none.
    /// </summary>
    public virtual bool NeedsMemories => false;

    /// <summary>Called before the first round.</summary>
    public virtual void OnStart(World world)
    {
    }

    /// <summary>Called in each played round, when all have decided and nobody has moved yet.</summary>
    public virtual void OnRound(World world)
    {
    }

    /// <summary>Called for rounds that are not played because nothing happens in them.</summary>
    /// <param name="world">The world, as it is throughout them.</param>
    /// <param name="firstRound">The first of them.</param>
    /// <param name="rounds">How many there are.</param>
    public virtual void OnSkip(World world, BigInteger firstRound, BigInteger rounds)
    {
    }

    /// <summary>
    /// Called just before a round in which a marked cycle starts. A jump repeats what lies between two such calls.
    /// </summary>
    public virtual void OnMark(World world, BigInteger round)
    {
    }

    /// <summary>
    /// Called when the engine jumps over repetitions of a period, right after <see cref="OnMark"/> for the period's
    /// end.
    /// </summary>
    public virtual void OnJump(World world, Jump jump)
    {
    }

    /// <summary>Called once, when the run has ended. The world is as the last <see cref="OnRound"/> saw it.</summary>
    /// <param name="world">The world.</param>
    /// <param name="outcome">How the run ended.</param>
    /// <param name="round">The round of the result.</param>
    public virtual void OnEnd(World world, Outcome outcome, BigInteger round)
    {
    }

    /// <summary>
    /// Called in place of <see cref="OnRound"/> and <see cref="OnEnd"/> for a round in which a protocol fails. The
    /// transcripts hold what was said until then, and <see cref="AgentView.Leaves"/> means nothing.
    /// </summary>
    public virtual void OnFailure(World world)
    {
    }

    /// <summary>Numbers to list in the run's result, asked for after <see cref="OnEnd"/>.</summary>
    public virtual IEnumerable<KeyValuePair<string, BigInteger>> Counters() => [];
}

/// <summary>Whole periods that the engine did not play, because each repeats the one before.</summary>
/// <param name="FirstRound">The first round jumped over. The period that was played ends just before it.</param>
/// <param name="Period">The rounds in one period.</param>
/// <param name="Periods">How many periods were jumped.</param>
public sealed record Jump(BigInteger FirstRound, BigInteger Period, BigInteger Periods)
{
    /// <summary>The number of rounds jumped over.</summary>
    public BigInteger Rounds => Period * Periods;
}
