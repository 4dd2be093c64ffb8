using System.Text.Json;
using Gathering.Graphs;
using Gathering.Viewer.Recording;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Viewer.Layout;

/// <summary>
/// The part of a graph that goes into the page: all of one that is drawn, and else the surroundings of agents.
/// </summary>
/// <param name="NodeCount">The nodes of the whole graph.</param>
/// <param name="EdgeCount">The edges of the whole graph.</param>
/// <param name="Lattice">Its rows and columns, if it has them.</param>
/// <param name="Nodes">The nodes that the page knows.</param>
/// <param name="Places">x and y of each node in turn; null if the graph is too large to draw.</param>
/// <param name="Spacing">The typical distance from a place to the nearest other.</param>
internal sealed record GraphExcerpt(
    int NodeCount,
    long EdgeCount,
    Lattice? Lattice,
    IReadOnlyList<ExcerptNode> Nodes,
    IReadOnlyList<double>? Places,
    double Spacing)
{
    private const int MostPorts = 64;
    private const int LongestName = 100;

    /// <summary>Whether the page can name a node that it does not hold.</summary>
    public bool IsNumbered { get; private init; }

    /// <summary>Cuts out the excerpt.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="places">Its <see cref="GraphLayout"/>.</param>
    /// <param name="visited">The nodes on which agents are seen, the most wanted first.</param>
    /// <param name="mostBytes">The room for the nodes of a graph that is not drawn.</param>
    public static GraphExcerpt Of(Graph graph, Point[]? places, IEnumerable<int> visited, long mostBytes)
    {
        var nodes = places is null
            ? Around(graph, visited, mostBytes)
            : [.. Enumerable.Range(0, graph.NodeCount).Select(node => Copy(graph, node, int.MaxValue))];
        var coordinates =
            places?.SelectMany(place => new[] { Math.Round(place.X, 3), Math.Round(place.Y, 3) }).ToList();
        return new GraphExcerpt(
            graph.NodeCount, graph.EdgeCount, Lattice.Of(graph), nodes, coordinates,
            places is null ? 1 : GraphLayout.Spacing(places))
        {
            IsNumbered = graph.IsImplicit
                || Enumerable.Range(0, graph.NodeCount).All(node => graph.NameOf(node) == $"{node}"),
        };
    }

    // With the ports of a node and of its neighbours, the page can draw all within two edges of it.
    private static List<ExcerptNode> Around(Graph graph, IEnumerable<int> visited, long bytesLeft)
    {
        var nodes = new List<ExcerptNode>();
        var wanted = visited.Distinct()
            .SelectMany(node => Enumerable.Range(0, Math.Min(MostPorts, graph.Degree(node)))
                .Select(port => graph.Follow(node, port).Node)
                .Prepend(node));
        foreach (var node in wanted.Distinct().Select(node => Copy(graph, node, MostPorts)))
        {
            bytesLeft -= JsonSerializer.Serialize(node, Pool.Json).Length + 1;
            if (bytesLeft < 0)
            {
                break;
            }

            nodes.Add(node);
        }

        return nodes;
    }

    private static ExcerptNode Copy(Graph graph, int node, int mostPorts)
    {
        var links =
            Enumerable.Range(0, Math.Min(mostPorts, graph.Degree(node))).Select(port => graph.Follow(node, port));
        return new ExcerptNode(
            node,
            Texts.Of(graph.NameOf(node), LongestName),
            graph.Degree(node),
            [.. links.SelectMany(link => new[] { link.Node, link.Port })]);
    }
}

/// <summary>A node and, for each of its ports in turn, the node behind it and the port that leads back.</summary>
internal sealed record ExcerptNode(int Id, string Name, int Degree, IReadOnlyList<int> Links);
