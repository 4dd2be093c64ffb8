using System.Numerics;

namespace Gathering.Nodes;

/// <summary>A region's round. Rounds have no bound, so the hot loop counts ticks from an epoch.</summary>
internal sealed class RegionClock(BigInteger round)
{
    private const long LongestEpoch = 1L << 40;

    public BigInteger Epoch { get; private set; } = round;

    public long Tick { get; set; }

    /// <summary>The round under way or, at a barrier, the last that is over.</summary>
    public BigInteger Round => Epoch + Tick;

    /// <summary>A round's tick, capped far beyond any that is played.</summary>
    public long TickOf(BigInteger? round) => round - Epoch is { } tick && tick < 2 * LongestEpoch ? (long)tick : 2 * LongestEpoch;

    /// <summary>Goes to a later round. True if that began a new epoch.</summary>
    public bool MoveTo(BigInteger round)
    {
        Tick = TickOf(round);
        if (Tick < LongestEpoch)
        {
            return false;
        }

        (Epoch, Tick) = (round, 0);
        return true;
    }
}
