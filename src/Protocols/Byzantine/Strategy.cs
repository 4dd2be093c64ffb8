using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// What a Byzantine agent runs in place of the protocol. Its fields are its state, as an agent's are. It may say, show
/// and write anything, but moves along edges as the others do.
/// </summary>
public abstract class Strategy : Agent
{
    /// <summary>Makers of the bundled strategies: <c>silent</c>, <c>wandering</c> and <c>straying</c>.</summary>
    public static IReadOnlyList<Func<Strategy>> Bundled { get; } =
        [() => new SilentStrategy(), () => new WanderingStrategy(), () => new StrayingStrategy()];

    /// <summary>The name by which a scenario refers to it.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>Whether it may show another label than its own; see <see cref="Powers.ShowLabel"/>.</summary>
    public virtual bool IsStrong => false;

    /// <summary>Decides, whenever <see cref="Agent.Act"/> would.</summary>
    public abstract Decision Act(Perception here, Powers powers);

    /// <summary>Takes messages, whenever <see cref="Agent.Hear"/> would.</summary>
    public virtual Decision Hear(Perception here, Powers powers) => Decision.Continue;

    /// <summary>Meets another inside an edge, whenever <see cref="Agent.MeetInEdge"/> would.</summary>
    public virtual void MeetInEdge(Perception here, Powers powers)
    {
    }

    /// <inheritdoc/>
    public sealed override Decision Act(Perception here) => Act(here, PowersIn(here));

    /// <inheritdoc/>
    public sealed override Decision Hear(Perception here) => Hear(here, PowersIn(here));

    /// <inheritdoc/>
    public sealed override void MeetInEdge(Perception here) => MeetInEdge(here, PowersIn(here));

    private static Powers PowersIn(Perception here) => here.Powers
        ?? throw new InvalidOperationException("only an agent that the scenario makes Byzantine can run a strategy");
}

/// <summary>
/// What a Byzantine agent can do beside what it perceives. It is valid only during one turn. The observers' API adds
/// the property <c>World</c>, through which it sees the whole run.
/// </summary>
public abstract class Powers
{
    internal Powers()
    {
    }

    /// <summary>The agent's own index in the setting.</summary>
    public abstract int Index { get; }

    /// <summary>
    /// Lets the adversary choose a number from 0 up to but excluding a count. A script records it, and a search tries
    /// them all.
    /// </summary>
    public abstract int Choose(int count);

    /// <summary>Shows peers another label, from the next round on.</summary>
    /// <exception cref="InvalidOperationException">The strategy is not strong.</exception>
    public abstract void ShowLabel(BigInteger label);

    /// <summary>Makes the agent that the protocol would run here, for a strategy that keeps and imitates it.</summary>
    public abstract Agent CreateHonestAgent();
}
