using System.Numerics;
using Gathering.Coordinator.Searching;

namespace Gathering.Coordinator;

/// <summary>What a search looks for, and how far it may go.</summary>
public sealed record SearchOptions
{
    /// <summary>The largest value of <see cref="MaxStates"/>.</summary>
    public const int MostStates = 750_000_000;

    internal const int DefaultMaxStates = 50_000_000;
    internal const int DefaultMaxParts = 100_000;
    internal const long DefaultMaxBytesOfParts = 128 << 20;

    /// <summary>Whether to look only for runs that fail in some round, and neither for loops nor for maxima.</summary>
    public bool SafetyOnly { get; init; }

    /// <summary>
    /// The configurations beyond which the search is cut off. Unless it is given that is 50 million, and the search
    /// also ends once one agent, node or observer has 100,000 states, or 128 MB of them: the sign of a counter or a
    /// list without a bound.
    /// </summary>
    public int? MaxStates { get; init; }

    /// <summary>The round by which every run must have reached its goal, or else it has failed.</summary>
    public BigInteger? Deadline { get; init; }

    /// <summary>The wall time after which the search is cut off.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <inheritdoc cref="RunOptions.DecisionTimeout"/>
    public TimeSpan DecisionTimeout { get; init; } = new RunOptions().DecisionTimeout;

    /// <summary>How many threads play rounds. A search that is not cut off has the same result with any.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>Called about ten times a second, one call at a time.</summary>
    public Action<SearchProgress>? Progress { get; init; }

    /// <summary>Given to all searches of one space of settings, it spares each most of its work.</summary>
    internal SharedParts? Shared { get; init; }

    /// <summary>For tests: whether even a scenario that leaves no choice is searched, and not just run.</summary>
    internal bool NeverJustRuns { get; init; }
}

/// <summary>How far a search has come.</summary>
/// <param name="States">The configurations found.</param>
/// <param name="Waiting">Those from which no round has been played yet.</param>
/// <param name="Depth">The round that it has reached.</param>
/// <param name="Bytes">The memory that the process holds.</param>
public sealed record SearchProgress(long States, long Waiting, int Depth, long Bytes)
{
    /// <summary>What seems to grow without a bound, a sentence for each. A long search tells it once.</summary>
    public IReadOnlyList<string> Growing { get; init; } = [];
}
