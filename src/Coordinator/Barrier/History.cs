using System.Numerics;

namespace Gathering.Coordinator;

/// <summary>
/// What the coordinator knows of the rounds that are over. With the agents themselves, it is all that a run needs to go
/// on.
/// </summary>
internal sealed record History
{
    /// <summary>The last round that is over.</summary>
    public BigInteger Round { get; init; }

    public Counts Counts { get; init; }

    public long BlockedMoves { get; init; }

    public long SimulatedMoves { get; init; }

    public long PlayedRounds { get; init; }

    public BigInteger JumpedRounds { get; init; }

    /// <summary>The last round in which a protocol was asked.</summary>
    public BigInteger LastAsked { get; init; }

    public BigInteger? FirstMeeting { get; init; }

    /// <summary>The first round in which a message went to an agent that had declared.</summary>
    public BigInteger? FirstUnheardMessage { get; init; }

    public BigInteger? FirstTogether { get; init; }

    public BigInteger? TogetherSince { get; init; }
}
