using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// The schedule of <see cref="Tz"/>, in which each walking half starts the <see cref="Walk"/> afresh. If the walk
/// covers the graph in C moves, two agents with different labels that start δ rounds apart meet within
/// 11·max(δ + C, 2w + 2)² rounds, where w is the length of the shorter code word.
/// </summary>
/// <param name="label">The label, at least 1.</param>
public sealed class RestartingTz(BigInteger label) : Route
{
    private readonly Tz _schedule = new(label);

    /// <inheritdoc/>
    public override Step Next(int degree, int entryPort, int others) => _schedule.NextRoundOfWalkingHalf() is { } step
        ? Step.Take(Walk.Port(step, degree, step == 0 ? NoPort : entryPort))
        : Step.Rest;
}
