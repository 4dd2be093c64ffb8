using Gathering.Graphs;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.MDS;

namespace Gathering.Viewer.Layout;

/// <summary>Places a graph's nodes in the plane, with edges about 1 long and y downwards.</summary>
internal static class GraphLayout
{
    public const int MostNodes = 2000;
    public const int MostEdges = 8000;

    // Fitting all distances takes quadratic time. A larger graph is placed by its distances to a few pivots.
    private const int MostNodesFitted = 300;
    private const int Pivots = 16;

    /// <summary>The place of each node, or null if the graph is too large to draw.</summary>
    public static Point[]? Of(Graph graph)
    {
        if (graph.NodeCount > MostNodes || graph.EdgeCount > MostEdges)
        {
            return null;
        }

        var nodes = Enumerable.Range(0, graph.NodeCount).ToArray();
        if (Lattice.Of(graph) is { } lattice)
        {
            return Array.ConvertAll(nodes, node => new Point(node % lattice.Columns, node / lattice.Columns));
        }

        // Rings, paths and cliques are told by their degrees, so that those from files get their shape too.
        if (nodes.All(node => graph.Degree(node) <= 2))
        {
            var end = Array.FindIndex(nodes, node => graph.Degree(node) == 1);
            var ranks = RanksAlong(graph, Math.Max(end, 0));
            return Array.ConvertAll(ranks, rank => end < 0 ? OnCircle(rank, nodes.Length) : new Point(rank, 0));
        }

        return nodes.All(node => graph.Degree(node) == nodes.Length - 1)
            ? Array.ConvertAll(nodes, node => OnCircle(node, nodes.Length))
            : ByStress(graph);
    }

    /// <summary>The median distance from a place to the nearest other, over an even sample of the places.</summary>
    public static double Spacing(Point[] places)
    {
        var gaps = new List<double>();
        for (var index = 0; index < places.Length; index += 1 + (places.Length / 100))
        {
            var least = double.PositiveInfinity;
            for (var other = 0; other < places.Length; other++)
            {
                least = other == index ? least : Math.Min(least, (places[index] - places[other]).LengthSquared);
            }

            gaps.Add(Math.Sqrt(least));
        }

        return gaps.Order().ElementAt(gaps.Count / 2);
    }

    private static int[] RanksAlong(Graph graph, int start)
    {
        var ranks = new int[graph.NodeCount];
        var link = graph.Follow(start, 0);
        for (var rank = 1; rank < ranks.Length; rank++)
        {
            ranks[link.Node] = rank;
            link = graph.Follow(link.Node, (link.Port + 1) % graph.Degree(link.Node));
        }

        return ranks;
    }

    // Clockwise from the top.
    private static Point OnCircle(int rank, int count)
    {
        var (sin, cos) = Math.SinCos(Math.Tau * rank / count);
        return new Point(sin, -cos) / (2 * Math.Sin(Math.PI / count));
    }

    private static Point[] ByStress(Graph graph)
    {
        const double EdgeLength = 100;
        const double NodeRadius = 18;
        var drawing = new GeometryGraph();
        var nodes = new Node[graph.NodeCount];
        for (var node = 0; node < nodes.Length; node++)
        {
            drawing.Nodes.Add(nodes[node] = new Node(CurveFactory.CreateCircle(NodeRadius, default), node));
            for (var port = 0; port < graph.Degree(node); port++)
            {
                if (graph.Follow(node, port).Node is var other && other < node)
                {
                    drawing.Edges.Add(new Edge(nodes[other], nodes[node]));
                }
            }
        }

        var isFitted = nodes.Length <= MostNodesFitted;
        var settings = new MdsLayoutSettings { ScaleX = EdgeLength, ScaleY = EdgeLength, RemoveOverlaps = isFitted };
        if (!isFitted)
        {
            (settings.IterationsWithMajorization, settings.PivotNumber) = (0, Pivots);
        }

        new MdsGraphLayout(settings, drawing).Run();
        var places = Array.ConvertAll(nodes, node => node.Center);
        places = isFitted ? places : Honeycomb.Snap(places);
        var length = drawing.Edges.Average(
            edge => (places[(int)edge.Source.UserData] - places[(int)edge.Target.UserData]).Length);
        return Array.ConvertAll(places, place => place / length);
    }
}

/// <summary>A grid or torus, numbered row by row.</summary>
internal sealed record Lattice(int Rows, int Columns, bool Wraps)
{
    public static Lattice? Of(Graph graph) =>
        graph.Shape is { Kind: GraphKind.Grid or GraphKind.Torus, Dimensions: [var rows, var columns] }
            ? new Lattice(rows, columns, graph.Shape.Kind == GraphKind.Torus)
            : null;
}
