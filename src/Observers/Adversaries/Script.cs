using System.Collections.ObjectModel;
using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>An edge, by its two nodes in either order.</summary>
public readonly record struct Edge
{
    /// <summary>Makes the edge between two nodes.</summary>
    public Edge(int one, int other) => (Low, High) = (Math.Min(one, other), Math.Max(one, other));

    /// <summary>The end with the smaller number.</summary>
    public int Low { get; }

    /// <summary>The end with the larger number.</summary>
    public int High { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Low}-{High}";
}

/// <summary>The adversary's choices for one round.</summary>
public sealed record ScriptEntry
{
    /// <summary>The entry that chooses nothing.</summary>
    public static ScriptEntry Empty { get; } = new();

    /// <summary>
    /// The agents that are active, by index. Null stands for everybody or, under the asynchronous schedule, for the
    /// next eligible agent after the one chosen last.
    /// </summary>
    public IReadOnlyList<int>? Active { get; init; }

    /// <summary>The edges that are missing.</summary>
    public IReadOnlyList<Edge> Missing { get; init; } = [];

    /// <summary>The agents that crash, by index.</summary>
    public IReadOnlyList<int> Crash { get; init; } = [];

    /// <summary>
    /// By the index of a Byzantine agent, the answers to its calls of <see cref="Powers.Choose"/>, in order. A call
    /// beyond them is answered with 0.
    /// </summary>
    public IReadOnlyDictionary<int, IReadOnlyList<int>> Choices { get; init; } =
        ReadOnlyDictionary<int, IReadOnlyList<int>>.Empty;

    /// <summary>Whether it chooses nothing.</summary>
    public bool IsEmpty => Active is null && Missing.Count == 0 && Crash.Count == 0 && Choices.Count == 0;
}

/// <summary>The adversary's choices for a whole run.</summary>
/// <param name="Entries">Entry i, counted from 1, is round i. Rounds past them have empty entries.</param>
public sealed record Script(IReadOnlyList<ScriptEntry> Entries)
{
    /// <summary>The most entries that a script can have.</summary>
    public const int MostEntries = 10_000_000;

    /// <summary>The round from which the entries repeat for ever, or null.</summary>
    public int? LoopFrom { get; init; }

    /// <summary>The entry of a round.</summary>
    public ScriptEntry EntryOf(BigInteger round) =>
        round <= Entries.Count ? Entries[(int)round - 1]
        : LoopFrom is { } first ? Entries[first - 1 + (int)((round - first) % (Entries.Count - first + 1))]
        : ScriptEntry.Empty;
}
