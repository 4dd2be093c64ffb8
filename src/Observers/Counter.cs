using System.Numerics;

namespace Gathering.Observers;

/// <summary>
/// A sum over all rounds of a run, skipped and jumped ones included, that the result lists under <see cref="Name"/>. Those rounds
/// are counted by multiplying, so what a round adds must depend neither on <see cref="World.Round"/> nor on earlier calls.
/// </summary>
public abstract class Counter : Observer
{
    private (BigInteger Round, BigInteger Total) _lastMark;
    private (BigInteger Round, BigInteger Total) _markBefore;

    /// <summary>The name under which a result lists the sum.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>The sum so far.</summary>
    public BigInteger Total { get; private set; }

    /// <summary>What this round adds, when all have decided and nobody has moved yet.</summary>
    public abstract long Count(World world);

    /// <inheritdoc/>
    public sealed override void OnRound(World world) => Total += Count(world);

    /// <inheritdoc/>
    public sealed override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) => Total += rounds * Count(world);

    /// <inheritdoc/>
    public sealed override void OnMark(World world, BigInteger round) => (_markBefore, _lastMark) = (_lastMark, (round, Total));

    /// <inheritdoc/>
    public sealed override void OnJump(World world, Jump jump)
    {
        Total += jump.Periods * (_lastMark.Total - _markBefore.Total);
        _lastMark = (jump.FirstRound + jump.Rounds, Total);
    }

    /// <inheritdoc/>
    public sealed override IEnumerable<KeyValuePair<string, BigInteger>> Counters() => [new(Name, Total)];
}
