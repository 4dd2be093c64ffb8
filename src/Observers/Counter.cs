using System.Numerics;

namespace Gathering.Observers;

/// <summary>
/// A sum over all rounds of a run, skipped and jumped ones included, that the result lists under <see cref="Name"/>.
/// Those rounds are counted by multiplying, so what a round adds must depend neither on <see cref="World.Round"/> nor
/// on earlier calls.
/// </summary>
public abstract class Counter : Observer
{
    private const int MostMarks = 1 << 16;

    // The sum before each of the latest marks. Agents that mark out of step put several marks into one period.
    private readonly Queue<(BigInteger Round, BigInteger Total)> _marks = new();

    /// <summary>The name under which a result lists the sum.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>The sum so far.</summary>
    public BigInteger Total { get; private set; }

    /// <summary>What this round adds, when all have decided and nobody has moved yet.</summary>
    public abstract long Count(World world);

    /// <inheritdoc/>
    public sealed override void OnRound(World world) => Total += Count(world);

    /// <inheritdoc/>
    public sealed override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) =>
        Total += rounds * Count(world);

    /// <inheritdoc/>
    public sealed override void OnMark(World world, BigInteger round) => Mark(round);

    /// <inheritdoc/>
    public sealed override void OnJump(World world, Jump jump) => Repeat(jump);

    /// <inheritdoc/>
    public sealed override IEnumerable<KeyValuePair<string, BigInteger>> Counters() => [new(Name, Total)];

    /// <summary>Takes what regions have counted by themselves.</summary>
    internal void Add(BigInteger amount) => Total += amount;

    internal void Clear()
    {
        Total = 0;
        _marks.Clear();
    }

    internal void Mark(BigInteger round)
    {
        if (_marks.Count == MostMarks)
        {
            _marks.Dequeue();
        }

        _marks.Enqueue((round, Total));
    }

    internal void Repeat(Jump jump)
    {
        var start = _marks.LastOrDefault(mark => mark.Round == jump.FirstRound - jump.Period);
        Total += start.Round.IsZero
            ? throw new InvalidOperationException(
                $"a counter cannot sum a period that holds more than {MostMarks} marks")
            : jump.Periods * (Total - start.Total);
        Mark(jump.FirstRound + jump.Rounds);
    }
}
