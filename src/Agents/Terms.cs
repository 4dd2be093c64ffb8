using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>What is the same for every agent of a run.</summary>
internal sealed record Terms(Protocol Protocol, Advice Advice, OptionValues Options)
{
    public StateCodec Codec { get; init; } = StateCodec.For(Protocol.GetType());

    public bool UsesMemories { get; } = Protocol.UsesMemories;

    public bool UsesBoards { get; } = Protocol.UsesBoards;

    /// <summary>The pebbles that each agent starts with.</summary>
    public int Pebbles { get; } = Protocol.Pebbles;

    public bool SeesEdges { get; init; }

    /// <summary>
    /// Whether each agent has an <see cref="Activity"/>, as it has under an adversary. It then gets a turn in each of
    /// its active rounds, and no deadline is known by the round in which it falls.
    /// </summary>
    public bool HasOwnClocks { get; init; }

    /// <summary>Makers of the strategies that Byzantine agents may run.</summary>
    public IReadOnlyList<Func<Strategy>> Strategies { get; init; } = Strategy.Bundled;

    public Shortcuts Shortcuts { get; init; } = Shortcuts.All;

    /// <summary>Whether each agent sees for itself, by <see cref="DecisionExpiry"/>, when it must be asked.</summary>
    public bool AgentsTestOwnPlans => HasOwnClocks || !Allows(Shortcuts.SkipsAndJumps);

    /// <summary>Whether observers will read what is said and noted in a meeting, once it is over.</summary>
    public bool IsObserved { get; init; }

    public bool MeasureEveryState { get; init; }

    public bool MeasureMemory { get; init; }

    public bool RoundTripState { get; init; }

    /// <summary>Whether even a plain move must be shown to somebody, measured or copied.</summary>
    public bool LooksAtEachDecision => IsObserved || MeasureEveryState || MeasureMemory || RoundTripState;

    public bool Allows(Shortcuts shortcut) => (Shortcuts & shortcut) != 0;
}
