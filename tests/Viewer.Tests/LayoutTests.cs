using Gathering.Viewer.Layout;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Viewer.Tests;

public sealed class LayoutTests
{
    [Fact]
    public void A_ring_is_a_circle_however_its_nodes_are_numbered()
    {
        var ring = PortGraph.FromAdjacency([[3, 2], [4, 3], [0, 4], [1, 0], [1, 2]]);

        var places = GraphLayout.Of(ring)!;

        Assert.All(places, place => Assert.Equal(places[0].Length, place.Length, precision: 9));
        Assert.All(EdgeLengths(ring, places), length => Assert.Equal(1, length, precision: 9));
    }

    [Theory]
    [InlineData("grid:3x4")]
    [InlineData("torus:3x4")]
    public void A_lattice_lies_in_rows_and_columns(string spec) =>
        Assert.Equal(
            Enumerable.Range(0, 12).Select(node => new Point(node % 4, node / 4)),
            GraphLayout.Of(GraphSource.Load(spec).Graph));

    [Theory]
    [InlineData("path:2")]
    [InlineData("star:4")]
    [InlineData("star:12")]
    [InlineData("complete:5")]
    [InlineData("lollipop:4")]
    [InlineData("lollipop:12")]
    [InlineData("hypercube:4")]
    [InlineData("tree:40")]
    [InlineData("random:60,120")]
    public void Nodes_lie_apart_and_the_same_each_time(string spec)
    {
        var graph = GraphSource.Load(spec).Graph;

        var places = GraphLayout.Of(graph)!;

        Assert.Equal(places, GraphLayout.Of(graph));
        Assert.InRange(EdgeLengths(graph, places).Average(), 0.9, 1.5);
        Assert.True(
            places.Index().Skip(1).Min(one => places.Take(one.Index).Min(other => (one.Item - other).Length)) > 0.2);
    }

    [Fact]
    public void The_leaves_of_a_large_tree_get_a_place_each()
    {
        var places = GraphLayout.Of(GraphSource.Load("tree:600").Graph)!;

        Assert.Equal(600, places.Distinct().Count());
        Assert.True(GraphLayout.Spacing(places) > 0);
    }

    private static IEnumerable<double> EdgeLengths(Graph graph, Point[] places) =>
        from node in Enumerable.Range(0, graph.NodeCount)
        from port in Enumerable.Range(0, graph.Degree(node))
        select (places[node] - places[graph.Follow(node, port).Node]).Length;
}
