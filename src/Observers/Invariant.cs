namespace Gathering.Observers;

/// <summary>
/// A property of every round. The run ends as <see cref="Outcome.InvariantViolated"/> in the first round that breaks it. Rounds
/// that are skipped or jumped over repeat rounds that were checked, so it must not depend on <see cref="World.Round"/>.
/// </summary>
public abstract class Invariant : Observer
{
    /// <summary>The name by which a result refers to the invariant.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>Whether the property holds in this round, when all have decided and nobody has moved yet.</summary>
    public abstract bool Holds(World world);

    /// <inheritdoc/>
    public sealed override void OnRound(World world)
    {
        if (!Holds(world))
        {
            world.End(Outcome.InvariantViolated, $"the invariant {Name} does not hold");
        }
    }
}
