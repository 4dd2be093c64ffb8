using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>
/// Looks among random graphs for one that the walk is slow to cover, which gives a lower bound. The slowest graphs of
/// the exhaustive search are dense but for a node that is hard to find, so each graph here is a clique, less a few
/// edges, at the end of a short path.
/// </summary>
internal sealed class SampledCoverSearch
{
    public const int LeastNodes = 4;

    private const int GraphsInPart = 50_000;
    private const int MostMissingEdges = 2;
    private const int LongestPath = 2;

    private readonly int _nodes;
    private readonly SeededRandom _random;
    private readonly PortTable _graph = new();

    private SampledCoverSearch(int nodes, SeededRandom random) => (_nodes, _random) = (nodes, random);

    /// <summary>The search in independent parts. Each keeps its edges, and tries many numberings of ports.</summary>
    public static List<Func<SlowCover?>> Parts(int nodes, long graphs, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, LeastNodes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodes, Turns.MostNodes);
        return
        [
            .. from part in Enumerable.Range(0, checked((int)((graphs + GraphsInPart - 1) / GraphsInPart)))
               let count = (int)Math.Min(GraphsInPart, graphs - ((long)part * GraphsInPart))
               select (Func<SlowCover?>)(
                   () => new SampledCoverSearch(nodes, new SeededRandom(seed, (ulong)part)).Search(count)),
        ];
    }

    private SlowCover? Search(int graphs)
    {
        DrawEdges();
        SlowCover? slowest = null;
        for (var drawn = 0; drawn < graphs; drawn++)
        {
            SwapTwoPorts(_random.NextInt(_nodes - 1));
            for (var start = 0; start < _nodes; start++)
            {
                var moves = MovesToCover(start);
                if (slowest is null || moves > slowest.Moves)
                {
                    slowest = new SlowCover(moves, _graph.ToAdjacency(_nodes), start);
                }
            }
        }

        return slowest;
    }

    private void DrawEdges()
    {
        var clique = _nodes - 1 - _random.NextInt(LongestPath);
        var edges = (from node in Enumerable.Range(0, clique)
                     from other in Enumerable.Range(0, node)
                     select (node, other)).ToArray();
        _random.Shuffle(edges.AsSpan());

        // It takes clique - 1 edges to cut a node off.
        var missing = _random.NextInt(Math.Min(MostMissingEdges, clique - 2) + 1);
        var path = Enumerable.Range(clique, _nodes - clique).Select(node => (node, node - 1));
        foreach (var (node, other) in edges.Skip(missing).Concat(path))
        {
            _graph.Join(node, _graph.Degrees[node]++, other, _graph.Degrees[other]++);
        }
    }

    private void SwapTwoPorts(int node)
    {
        var degree = _graph.Degrees[node];
        if (degree > 1)
        {
            var port = _random.NextInt(degree);
            var otherPort = (port + 1 + _random.NextInt(degree - 1)) % degree;
            var (end, otherEnd) = (_graph.Follow(node, port), _graph.Follow(node, otherPort));
            _graph.Join(node, port, otherEnd.Node, otherEnd.Port);
            _graph.Join(node, otherPort, end.Node, end.Port);
        }
    }

    private int MovesToCover(int start)
    {
        var (node, entry) = _graph.Follow(start, 0);
        var (moves, visited, all) = (1, (1 << start) | (1 << node), (1 << _nodes) - 1);
        for (; visited != all; visited |= 1 << node)
        {
            (node, entry) = _graph.Follow(node, Turns.Port(moves++, _graph.Degrees[node], entry));
        }

        return moves;
    }
}
