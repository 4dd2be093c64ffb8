using Gathering.Agents;
using Gathering.Engine;

namespace Gathering.Coordinator.Searching;

/// <summary>One agent between two rounds: its record and its whereabouts, without what cannot matter.</summary>
internal sealed class PlacedAgent
{
    /// <summary>Its number among those of the same agent.</summary>
    public required int Number { get; init; }

    /// <summary>All that tells it from the others: a party of itself alone, then its leader and its rank.</summary>
    public required byte[] Bytes { get; init; }

    /// <summary>Its party, with no members.</summary>
    public required Traveller Party { get; init; }

    /// <summary>The index of the agent that leads its party.</summary>
    public required int Leader { get; init; }

    /// <summary>Its place in its party.</summary>
    public required int Rank { get; init; }

    /// <summary>The same for those that a round may bring together before anybody has moved.</summary>
    public required long Group { get; init; }

    /// <summary>The node on which it is in the next round, or for which it is heading inside an edge.</summary>
    public required int Node { get; init; }

    public required bool IsInside { get; init; }

    public required bool IsEligible { get; init; }

    public required bool HasCrashed { get; init; }

    public required bool CanCrash { get; init; }

    /// <summary>The sites in which it is alone, by the state of its node. This spares most steps a lookup.</summary>
    public Site?[]? LoneSites { get; set; }

    public AgentRecord Restore(StateCodec codec) =>
        new StateReader(codec, new MemoryLink([]), Bytes).ReadTravellers().First().Members[0];
}
