namespace Gathering.Graphs;

/// <summary>A graph, and what was done to its file to make it simple, undirected and connected.</summary>
/// <param name="Graph">The graph.</param>
public sealed record LoadedGraph(Graph Graph)
{
    /// <summary>Lines to show the user: what was dropped, and what was assumed.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The format that the file was read as; null for a generator.</summary>
    public string? Format { get; init; }

    /// <summary>Whether the source fixes the ports. If not, they merely follow the order of the file.</summary>
    public bool HasPorts { get; init; }

    /// <summary>The edges that the file declares as directed, whose direction was dropped.</summary>
    public long DirectedEdges { get; init; }

    /// <summary>The edges that were merged into an earlier one between the same nodes, in either direction.</summary>
    public long ParallelEdges { get; init; }

    /// <summary>The edges from a node to itself that were removed.</summary>
    public long Loops { get; init; }

    /// <summary>The nodes that were dropped for lying outside the largest component.</summary>
    public int DroppedNodes { get; init; }

    /// <summary>The edges that were dropped for lying outside the largest component.</summary>
    public long DroppedEdges { get; init; }
}
