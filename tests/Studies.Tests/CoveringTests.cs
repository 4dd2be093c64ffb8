using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Studies.Tests;

public class CoveringTests
{
    /// <summary>The walk is slower to cover it, from node 0, than any other graph of six nodes.</summary>
    public static Graph SlowestOfSix { get; } =
        PortGraph.FromAdjacency([[1, 3, 4, 2], [0, 2, 4], [1, 3, 0, 4], [0, 4, 2, 5], [0, 3, 1, 2], [3]]);

    public static int MovesToCover(Graph graph, int start)
    {
        var (at, visited, moves) = (new Link(start, Route.NoPort), new bool[graph.NodeCount], 0);
        visited[start] = true;
        for (; visited.AsSpan().Contains(false); visited[at.Node] = true)
        {
            at = graph.Follow(at.Node, Walk.Port(moves++, graph.Degree(at.Node), at.Port));
        }

        return moves;
    }

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(3, 3, 3)]
    [InlineData(4, 119, 7)]
    [InlineData(5, 126_555, 68)]
    public void The_certificate_and_the_search_agree_with_a_naive_walk_on_every_small_graph(
        int nodes, int graphs, int moves)
    {
        var worst = SmallGraphs.WithNodes(nodes).Select(CheckedCoverMoves).ToList();
        var slowest = SlowCover.Slowest(ExhaustiveCoverSearch.Parts(nodes), jobs: 2, progress: null);

        Assert.Equal((graphs, moves), (worst.Count, worst.Max()));
        Assert.Equal((nodes, moves, moves), (slowest.Adjacency.Length, slowest.Moves, MovesOf(slowest)));
    }

    [Theory]
    [InlineData("ring:64")]
    [InlineData("path:65")]
    [InlineData("star:70")]
    [InlineData("random:200,300")]
    [InlineData("tree:260")]
    public void The_certificate_agrees_with_a_naive_walk_on_more_starts_than_go_in_step(string graph) =>
        Assert.True(CheckedCoverMoves(GraphSource.Load(graph).Graph.WithRandomPorts(3)) >= 63);

    [Fact]
    public void The_least_beta_is_exact_and_the_certified_one_is_at_least_two()
    {
        static (long, int, int) Of(Graph graph) => CoverCertificate.Of(graph) is var certificate
            ? (certificate.CoverMoves, certificate.LeastBeta, certificate.CertifiedBeta)
            : default;

        Assert.Equal((193, 3, 3), Of(SlowestOfSix));
        Assert.Equal((8, 1, 2), Of(Adjacency.Ring(9)));
        Assert.Equal((3, 1, 2), Of(PortGraph.FromAdjacency([[1], [0, 2], [1]])));
        Assert.Equal((0, 1, 2), Of(PortGraph.FromAdjacency([[]])));
    }

    [Theory]
    [InlineData("[[2,4,5,3,1],[3,2,4,0,5],[3,4,0,5,1],[2,5,0,4,1],[2,0,3,1],[3,6,0,1,2],[5]]", 449)]
    [InlineData(
        "[[3,1,5,6,4,2],[4,0,5,3,2,6],[5,4,6,1,3,0],[4,0,6,1,5,2],[0,6,1,5,2,3],[6,0,4,1,2,3],[1,7,3,2,0,4,5],[6]]",
        663)]
    public void The_manuals_slow_graphs_need_more_than_beta_three(string adjacency, int moves)
    {
        var graph = PortGraph.FromAdjacency(JsonSerializer.Deserialize<int[][]>(adjacency)!);

        Assert.Equal((moves, 4), (CheckedCoverMoves(graph), CoverCertificate.Of(graph).LeastBeta));
    }

    [Fact]
    public void A_graph_that_cannot_be_certified_is_refused()
    {
        static string Refusal(Graph graph) => Assert.Throws<InputException>(() => CoverCertificate.Of(graph)).Message;

        Assert.Contains("connected", Refusal(PortGraph.FromAdjacency([[1], [0], [3], [2]])), StringComparison.Ordinal);
        Assert.Contains("too large", Refusal(Adjacency.Ring(100_001)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sampled_search_gives_a_real_graph_and_the_same_with_any_number_of_jobs()
    {
        var one = SlowCover.Slowest(SampledCoverSearch.Parts(7, graphs: 51_000, seed: 1), jobs: 1, progress: null);
        var two = SlowCover.Slowest(SampledCoverSearch.Parts(7, graphs: 51_000, seed: 1), jobs: 2, progress: null);

        Assert.Equal(one.Moves, MovesOf(one));
        Assert.Equivalent(one, two);
    }

    private static int MovesOf(SlowCover cover) => MovesToCover(PortGraph.FromAdjacency(cover.Adjacency), cover.Start);

    private static int CheckedCoverMoves(Graph graph)
    {
        var naive = Enumerable.Range(0, graph.NodeCount).Select(start => MovesToCover(graph, start)).ToList();
        var (most, certificate) = (naive.Max(), CoverCertificate.Of(graph));
        var beta = Enumerable.Range(1, 9).First(power => Math.Pow(graph.NodeCount, power) >= most);
        Assert.True(
            (most, naive.IndexOf(most), beta) == (certificate.CoverMoves, certificate.Start, certificate.LeastBeta));
        return most;
    }
}
