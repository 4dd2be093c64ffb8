using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>All ways to number the ports of a graph.</summary>
internal static class PortNumberings
{
    public const int Most = 1 << 20;

    /// <summary>One of each kind: two that an isomorphism maps to each other count as one.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="areNodesNamed">Whether marks lie on certain nodes, so that no two numberings are alike.</param>
    /// <exception cref="InputException">There are too many to list.</exception>
    public static IEnumerable<Graph> Every(Graph graph, bool areNodesNamed = false)
    {
        var factors = Enumerable.Range(0, graph.NodeCount).SelectMany(node => Enumerable.Range(1, graph.Degree(node)));
        if (factors.Aggregate(1.0, (product, factor) => product * factor) > Most)
        {
            throw new InputException(
                $"--ports all: a graph of {graph.NodeCount:N0} nodes and {graph.EdgeCount:N0} edges has more than "
                + $"{Most:N0} numberings; use --ports random to draw some");
        }

        var all = Adjacency.Of(graph)
            .Aggregate(
                (IEnumerable<List<List<int>>>)[[]],
                (starts, neighbours) => starts.SelectMany(
                    _ => Orders(neighbours), (start, order) => (List<List<int>>)[.. start, order]))
            .Select(Graph (adjacency) => PortGraph.FromAdjacency(adjacency));
        return areNodesNamed ? all : all.DistinctBy(Adjacency.Fingerprint);
    }

    private static IEnumerable<List<int>> Orders(List<int> nodes) => nodes.Count < 2
        ? [nodes]
        : nodes.SelectMany(first => Orders([.. nodes.Except([first])]), (first, rest) => (List<int>)[first, .. rest]);
}
