using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>Questions about the edges of a connected graph.</summary>
internal static class Connectivity
{
    /// <summary>The two ends of an edge; null if the graph has no such edge.</summary>
    public static (EdgeEnd One, EdgeEnd Other)? EndsOf(this Graph graph, Edge edge)
    {
        if (edge.Low < 0 || edge.High >= graph.NodeCount)
        {
            return null;
        }

        var (near, far) =
            graph.Degree(edge.Low) <= graph.Degree(edge.High) ? (edge.Low, edge.High) : (edge.High, edge.Low);
        for (var port = 0; port < graph.Degree(near); port++)
        {
            if (graph.Follow(near, port) is var link && link.Node == far)
            {
                return (new EdgeEnd(near, port), new EdgeEnd(far, link.Port));
            }
        }

        return null;
    }

    /// <summary>Both ends of each of some edges of the graph.</summary>
    public static EdgeEnd[] EndsOf(this Graph graph, IReadOnlyList<Edge> edges) => edges.Count == 0
        ? []
        : [.. edges.Select(edge => graph.EndsOf(edge)!.Value).SelectMany(ends => new[] { ends.One, ends.Other })];

    public static Edge EdgeAt(this Graph graph, int node, int port) => new(node, graph.Follow(node, port).Node);

    public static bool IsConnectedWithout(this Graph graph, IEnumerable<Edge> edges)
    {
        var removed = new HashSet<Edge>();
        return edges.Distinct().All(edge => graph.TryRemove(edge, removed));
    }

    /// <summary>Adds an edge to those removed, unless that would cut the graph in two.</summary>
    public static bool TryRemove(this Graph graph, Edge edge, HashSet<Edge> removed)
    {
        if (graph.EdgeCount - removed.Count < graph.NodeCount || !removed.Add(edge))
        {
            return false;
        }

        var isSpare = AreLinked(graph, edge.Low, edge.High, removed);
        if (!isSpare)
        {
            _ = removed.Remove(edge);
        }

        return isSpare;
    }

    // It spreads from both ends by turns, so it costs no more than the shortest detour or the smaller side.
    private static bool AreLinked(Graph graph, int one, int other, HashSet<Edge> removed)
    {
        var sideOf = new Dictionary<int, int> { [one] = 0, [other] = 1 };
        Queue<int>[] fronts = [new([one]), new([other])];
        for (var side = 0; fronts[side].TryDequeue(out var node); side = 1 - side)
        {
            for (var port = 0; port < graph.Degree(node); port++)
            {
                var next = graph.Follow(node, port).Node;
                if (removed.Contains(new Edge(node, next)))
                {
                    continue;
                }

                if (sideOf.TryAdd(next, side))
                {
                    fronts[side].Enqueue(next);
                }
                else if (sideOf[next] != side)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
