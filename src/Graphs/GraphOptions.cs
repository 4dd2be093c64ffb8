namespace Gathering.Graphs;

/// <summary>How <see cref="GraphSource"/> reads or generates a graph.</summary>
public sealed record GraphOptions
{
    /// <summary>The seed used when none is given.</summary>
    public const ulong DefaultSeed = 1;

    /// <summary>The name of the file's format; by default it is told from the content and the file's name.</summary>
    public string? Format { get; init; }

    /// <summary>Keeps only the largest component of a disconnected graph.</summary>
    public bool LargestComponent { get; init; }

    /// <summary>Returns a disconnected graph as it is, instead of refusing it.</summary>
    public bool AllowDisconnected { get; init; }

    /// <summary>Shuffles the ports of each node.</summary>
    public bool RandomPorts { get; init; }

    /// <summary>The seed of random graphs and random ports.</summary>
    public ulong Seed { get; init; } = DefaultSeed;

    /// <summary>The directory from which a relative path starts; by default the current one.</summary>
    public string? BaseDirectory { get; init; }
}
