namespace Gathering.Observers;

/// <summary>
/// A goal that depends only on a sum over the agents. Every region sums over its own, so it does not make a run
/// observed. It sees the states that were set in a round in that very round, and so gets no last look.
/// </summary>
public abstract class LocalGoal : Goal
{
    /// <summary>What one agent adds to this round's sum.</summary>
    public abstract long Count(LocalView agent);

    /// <summary>Whether the run ends here as <see cref="Outcome.GoalReached"/>.</summary>
    /// <param name="sum">This round's sum over all agents.</param>
    /// <param name="agents">How many agents there are.</param>
    public abstract bool IsReached(long sum, int agents);

    /// <summary>Whether the run, not having reached the goal, ends here as <see cref="Outcome.GoalFailed"/>.</summary>
    /// <inheritdoc cref="IsReached(long, int)" path="/param"/>
    public virtual bool IsLost(long sum, int agents) => false;

    /// <inheritdoc/>
    public sealed override bool IsReached(World world) => IsReached(LocalView.Sum(world, Count), world.Agents.Count);

    /// <inheritdoc/>
    public sealed override bool IsLost(World world) => IsLost(LocalView.Sum(world, Count), world.Agents.Count);
}
