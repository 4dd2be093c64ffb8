using System.Numerics;

namespace Gathering.Observers;

/// <summary>
/// A counter to which each agent adds in each round. Every region sums over its own agents, so it does not make a run
/// observed. Regions call it at the same time, so it holds no state.
/// </summary>
public abstract class LocalCounter : Counter
{
    /// <inheritdoc/>
    public sealed override bool NeedsMemories => false;

    /// <summary>What one agent adds in this round.</summary>
    public abstract long Count(LocalView agent);

    /// <inheritdoc/>
    public sealed override long Count(World world) => LocalView.Sum(world, Count);

    /// <inheritdoc/>
    public sealed override void OnStart(World world)
    {
    }

    /// <inheritdoc/>
    public sealed override void OnEnd(World world, Outcome outcome, BigInteger round)
    {
    }

    /// <inheritdoc/>
    public sealed override void OnFailure(World world)
    {
    }
}
