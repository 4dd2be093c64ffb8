namespace Gathering.Graphs.Tests;

public class PartitionTests
{
    [Theory]
    [InlineData("path:2")]
    [InlineData("ring:3")]
    [InlineData("ring:13")]
    [InlineData("grid:5x7")]
    [InlineData("grid:6x1")]
    [InlineData("torus:3x3")]
    [InlineData("torus:7x5")]
    [InlineData("hypercube:5")]
    [InlineData("complete:2")]
    [InlineData("complete:9")]
    [InlineData("star:300")]
    [InlineData("tree:500")]
    [InlineData("lollipop:31")]
    [InlineData("random:400,900")]
    public void The_pieces_make_up_the_graph_and_are_balanced(string spec)
    {
        var graph = new GraphRecipe(spec, RandomPorts: true).Build();
        foreach (int regions in new[] { 1, 2, 3, 4, 7 })
        {
            var partition = Partition.Cut(graph, regions);
            int[] sizes = [.. Enumerable.Range(0, regions).Select(partition.SizeOf)];
            Assert.Equal(graph.NodeCount, sizes.Sum());
            Assert.InRange(sizes.Max(), 1, Math.Ceiling(1.03 * graph.NodeCount / regions));
            Assert.Equal(Math.Min(regions, graph.NodeCount), sizes.Count(size => size > 0));
            Assert.Equal(
                2 * partition.CutEdges,
                Enumerable.Range(0, regions).Sum(region => CheckPiece(graph, partition, region)));
        }
    }

    [Fact]
    public void A_hundred_million_nodes_are_cut_without_a_table()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        var partition = Partition.Cut(new GraphRecipe("torus:10000x10000", RandomPorts: true).Build(), 4);

        Assert.Equal(40_000, partition.CutEdges);
        Assert.Equal([1, 3], partition.NeighboursOf(0));
        Assert.Equal(25_000_000, partition.SizeOf(3));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_piece_too_large_for_a_process_is_refused() =>
        Assert.Contains(
            "more workers",
            GraphAssert.Refusal(() => Partition.Cut(new GraphRecipe("hypercube:30").Build(), 2).Piece(0)));

    [Fact]
    public void One_region_shares_the_table()
    {
        var graph = (PortGraph)new GraphRecipe("tree:20").Build();
        Assert.Same(graph.Links, Partition.Cut(graph, 1).Piece(0).Links);
    }

    // Returns the number of ports that leave the region.
    internal static int CheckPiece(Graph graph, Partition partition, int region)
    {
        var piece = partition.Piece(region);
        Assert.Equal(partition.SizeOf(region), piece.NodeCount);
        Assert.Equal(piece.Offsets[^1], piece.Links.Length);
        for (int local = 0; local < piece.NodeCount; local++)
        {
            int node = piece.GlobalNode(local);
            Assert.Equal(
                (region, local, node),
                (partition.RegionOf(node), partition.LocalIndexOf(node), partition.NodeAt(region, local)));
            Assert.Equal(
                Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port)),
                piece.Links[piece.Offsets[local]..piece.Offsets[local + 1]].Select(
                    link => link with { Node = Global(link.Node) }));
        }

        Assert.Equal(piece.Exits.Select(exit => exit.Region).Distinct().Order(), partition.NeighboursOf(region));
        return piece.Links.Count(link => link.Node < 0);

        int Global(int target) => target >= 0
            ? piece.GlobalNode(target)
            : partition.NodeAt(piece.Exits[~target].Region, piece.Exits[~target].Node);
    }
}
