namespace Gathering.Graphs.Tests;

public class PortGraphTests
{
    [Fact]
    public void An_adjacency_keeps_its_ports_and_names()
    {
        int[][] adjacency = [[2, 1], [2, 0], [0, 3, 1], [2]];
        var graph = PortGraph.FromAdjacency(adjacency, ["a", "b", "7", "d"]);

        GraphAssert.IsSound(graph);
        Assert.Equal(adjacency, graph.Adjacency());
        Assert.True(graph.TryFindNode("7", out int node));
        Assert.Equal(2, node);
        Assert.False(graph.TryFindNode("0", out _));
    }

    [Theory]
    [InlineData(new[] { 1, 3 }, "adjacency[0][1]: there is no node 3")]
    [InlineData(new[] { 1, 0 }, "adjacency[0][1]: node 0 is its own neighbour")]
    [InlineData(new[] { 1, 1 }, "adjacency[0][1]: node 0 lists node 1 twice")]
    [InlineData(new[] { 1, 2 }, "adjacency[0][1]: the adjacency is not symmetric")]
    public void A_bad_adjacency_is_refused_with_its_place(int[] first, string message) =>
        Assert.StartsWith(message, GraphAssert.Refusal(() => PortGraph.FromAdjacency([first, [0, 2], [1]])));

    [Fact]
    public void A_disconnected_graph_is_refused_with_its_components()
    {
        var graph = PortGraph.FromAdjacency([[], [2], [1, 3], [2]]);
        Assert.Contains("2 components have 3, 1 nodes", Assert.Throws<InputException>(graph.RequireConnected).Message);
    }

    [Fact]
    public void Parallel_edges_merge_into_the_first_and_ports_follow_the_order_of_edges()
    {
        var random = new SeededRandom(3);
        for (int trial = 0; trial < 300; trial++)
        {
            int nodes = 2 + random.NextInt(8);
            var edges = new EdgeTable();
            var expected = Enumerable.Range(0, nodes).Select(_ => new List<int>()).ToArray();
            for (int i = random.NextInt(30); i > 0; i--)
            {
                int from = random.NextInt(nodes), to = (from + 1 + random.NextInt(nodes - 1)) % nodes;
                edges.Add(from, to);
                expected[from].Add(to);
                expected[to].Add(from);
            }

            var graph = edges.ToGraph(nodes);
            GraphAssert.IsSound(graph);
            Assert.Equal(expected.Select(row => row.Distinct().ToArray()), graph.Adjacency());
        }
    }
}
