namespace Gathering.Graphs;

/// <summary>The sizes past which input is refused, before memory is taken for it.</summary>
internal static class GraphLimits
{
    public const int ImplicitNodes = 2_000_000_000;
    public const int TableNodes = 100_000_000;
    public const int TableEdges = 250_000_000;
    public const int Regions = 4096;

    /// <summary>Nodes beyond two for each edge, which stops a few bytes from declaring gigabytes.</summary>
    public const int SpareNodes = 5_000_000;

    /// <summary>Bytes of a graph file, once unpacked.</summary>
    public const long GraphFileBytes = 8L << 30;

    public const int SplitNodes = 1_000_000_000;
    public const long SplitEdges = 100_000_000_000;
    public const long SplitFileBytes = 4L << 40;
    public const int Parts = 1024;

    /// <summary>Bytes of a file that is read whole, such as a scenario.</summary>
    public const int TextFileBytes = 512 << 20;

    /// <summary>Bytes of all the files of a study that are sent to its workers.</summary>
    public const int StudyFileBytes = 512 << 20;

    public const int LineBytes = 256 << 20;
    public const int NameBytes = 64 << 10;
    public const int CellCharacters = 16_000_000;
    public const int Nesting = 200;

    // Building a table holds the list of edges, the table, and a few numbers for each node.
    private const int BytesPerNode = 16;
    private const int BytesPerEdge = 24;

    private const int SplitBytesPerNode = 48;

    public static string TooDeep => $"the nesting is deeper than the limit of {Nesting}";

    /// <summary>Why a port table of this size cannot be built; null if it can.</summary>
    public static string? RefuseTable(long nodes, long edges, int bytesPerEdge = BytesPerEdge) =>
        nodes > TableNodes ? $"{nodes:N0} nodes are more than the limit of {TableNodes:N0}"
        : edges > TableEdges ? $"{edges:N0} edges are more than the limit of {TableEdges:N0}"
        : RefuseMemory((nodes * BytesPerNode) + (edges * bytesPerEdge)) is { } cause
            ? $"a graph of {nodes:N0} nodes and {edges:N0} edges {cause}"
        : null;

    /// <summary>Why a graph of this size cannot be split; null if it can.</summary>
    public static string? RefuseSplit(long nodes, long edges) =>
        nodes > SplitNodes ? $"{nodes:N0} nodes are more than the limit of {SplitNodes:N0}"
        : edges > SplitEdges ? $"{edges:N0} edges are more than the limit of {SplitEdges:N0}"
        : RefuseMemory(nodes * SplitBytesPerNode) is { } cause ? $"splitting a graph of {nodes:N0} nodes {cause}"
        : null;

    /// <summary>Why this process cannot hold so many bytes; null if it can.</summary>
    public static string? RefuseMemory(long bytes)
    {
        // Asking the collector is slow next to building one of millions of tiny graphs.
        long available = bytes < (16 << 20) ? long.MaxValue : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return bytes <= available ? null
            : $"needs {bytes >> 20:N0} MB of memory, and this process may use {available >> 20:N0} MB";
    }
}
