using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>What is the same for every agent of a run.</summary>
internal sealed record Terms(Protocol Protocol, Advice Advice, OptionValues Options)
{
    public StateCodec Codec { get; } = StateCodec.For(Protocol.GetType());

    public bool UsesMemories { get; } = Protocol.UsesMemories;

    /// <summary>Whether routes are stepped inside the agent actor, and not by the region.</summary>
    public bool EveryMove { get; init; }

    /// <summary>Whether each awake agent gets a turn in each round, and sees for itself whether its decision has run out.</summary>
    public bool EveryRound { get; init; }

    public bool MeasureEveryState { get; init; }

    public bool RoundTripState { get; init; }
}
