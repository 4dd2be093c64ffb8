using Gathering.Graphs.Partitioning;
using Gathering.Graphs.Parts;

namespace Gathering.Graphs;

/// <summary>
/// A graph cut into regions of nearly equal size. The same graph always gives the same cut.
/// A region may be empty or disconnected, and its nodes keep their order.
/// </summary>
internal abstract class Partition(int regionCount)
{
    public int RegionCount { get; } = regionCount;

    /// <summary>The number of edges whose ends lie in different regions.</summary>
    public abstract long CutEdges { get; }

    public static Partition Cut(Graph graph, int regions)
    {
        if (regions is < 1 or > GraphLimits.Regions)
        {
            throw new InputException($"regions: {regions} is not from 1 to {GraphLimits.Regions}");
        }

        return graph is SplitGraph split ? new SplitPartition(split, regions)
            : graph is not PortGraph table ? new RangePartition((ImplicitGraph)graph, regions)
            : regions == 1 ? new WholeTable(table)
            : new TablePartition(table, regions, MultilevelCutter.Cut(table, regions));
    }

    public abstract int RegionOf(int node);

    public abstract int LocalIndexOf(int node);

    public abstract int NodeAt(int region, int local);

    public abstract int SizeOf(int region);

    /// <summary>The other regions that share an edge with this one, ascending.</summary>
    public abstract IReadOnlyList<int> NeighboursOf(int region);

    /// <summary>Builds one region's port table, and nothing of the others.</summary>
    /// <exception cref="InputException">The piece is too large for one process.</exception>
    public abstract GraphPiece Piece(int region);

    private sealed class WholeTable(PortGraph graph) : Partition(1)
    {
        public override long CutEdges => 0;

        public override int RegionOf(int node) => 0;

        public override int LocalIndexOf(int node) => node;

        public override int NodeAt(int region, int local) => local;

        public override int SizeOf(int region) => graph.NodeCount;

        public override IReadOnlyList<int> NeighboursOf(int region) => [];

        public override GraphPiece Piece(int region) => new(graph.Offsets, graph.Links, []);
    }
}
