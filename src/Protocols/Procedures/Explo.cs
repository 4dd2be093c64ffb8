using System.Numerics;

namespace Gathering.Protocols;

/// <summary>EXPLO(N): the first N^β steps of the <see cref="Walk"/>. It is not proved to visit every node.</summary>
public sealed class Explo : Route
{
    private long _step;

    /// <summary>Starts EXPLO(<paramref name="size"/>).</summary>
    public Explo(BigInteger size, int beta) =>
        // Every step is played, so no run comes near the cap.
        Length = (long)BigInteger.Min(BigInteger.Pow(size, beta), long.MaxValue);

    /// <summary>The number of moves.</summary>
    public long Length { get; }

    /// <inheritdoc/>
    public override Step Next(int degree, int entryPort, int others)
    {
        if (_step == Length)
        {
            return Step.End;
        }

        var port = Walk.Port(_step, degree, _step == 0 ? NoPort : entryPort);
        _step++;
        return Step.Take(port);
    }
}
