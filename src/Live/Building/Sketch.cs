using Gathering.Viewer.Layout;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Live;

/// <summary>A graph with a place for each node. It need not be connected, and each change gives a new one.</summary>
internal sealed class Sketch
{
    private Sketch(Graph graph, Point[] places) => (Graph, Places) = (graph, places);

    public Graph Graph { get; }

    public Point[] Places { get; }

    /// <summary>What the page draws. A lone node has no neighbour from which its spacing could be measured.</summary>
    public GraphExcerpt Drawing => field ??= Places is [var only]
        ? GraphExcerpt.Of(Graph, places: null, visited: [0], long.MaxValue) with
        {
            Places = [Math.Round(only.X, 3), Math.Round(only.Y, 3)],
        }
        : GraphExcerpt.Of(Graph, Places, visited: [], mostBytes: 0);

    private IEnumerable<int> Nodes => Enumerable.Range(0, Graph.NodeCount);

    /// <summary>Lays out a connected graph.</summary>
    public static Sketch Of(Graph graph)
    {
        LiveLimits.RequireGraph(graph.NodeCount, graph.EdgeCount);
        graph.RequireConnected();
        return new Sketch(graph, graph.NodeCount == 1 ? [default] : GraphLayout.Of(graph)!);
    }

    public Sketch WithNode(Point place)
    {
        var name = Enumerable.Range(Graph.NodeCount, Graph.NodeCount + 1)
            .Select(number => $"{number}")
            .First(text => !Graph.TryFindNode(text, out _));
        return Rebuilt([.. Adjacency(), []], Names()?.Append(name), [.. Places, place]);
    }

    /// <summary>Later nodes move down by one, and so do the later ports of its neighbours.</summary>
    public Sketch WithoutNode(int node)
    {
        if (Graph.NodeCount == 1)
        {
            throw new InputException("the last node stays; add another one first");
        }

        bool Stays<T>(T _, int index) => index != node;
        List<int> Renumbered(List<int> row) =>
            [.. row.Where(other => other != node).Select(other => other > node ? other - 1 : other)];
        return Rebuilt(
            [.. Adjacency().Where(Stays).Select(Renumbered)], Names()?.Where(Stays), [.. Places.Where(Stays)]);
    }

    /// <summary>The new edge takes the next free port at each end.</summary>
    public Sketch WithEdge(int one, int other)
    {
        var adjacency = Adjacency();
        if (one == other || adjacency[one].Contains(other))
        {
            throw new InputException(one == other
                ? "an edge joins two different nodes"
                : $"nodes {Graph.NameOf(one)} and {Graph.NameOf(other)} are joined already");
        }

        adjacency[one].Add(other);
        adjacency[other].Add(one);
        return Rebuilt(adjacency, Names(), Places);
    }

    public Sketch WithoutEdge(int one, int other)
    {
        var adjacency = Adjacency();
        return adjacency[one].Remove(other) && adjacency[other].Remove(one)
            ? Rebuilt(adjacency, Names(), Places)
            : throw new InputException($"no edge joins nodes {Graph.NameOf(one)} and {Graph.NameOf(other)}");
    }

    public Sketch WithPortsSwapped(int node, int port, int otherPort)
    {
        var adjacency = Adjacency();
        (adjacency[node][port], adjacency[node][otherPort]) = (adjacency[node][otherPort], adjacency[node][port]);
        return Rebuilt(adjacency, Names(), Places, Graph.Shape);
    }

    public Sketch WithRandomPorts(ulong seed) => new(Graph.WithRandomPorts(seed), Places);

    public Sketch WithPlace(int node, Point place) =>
        new(Graph, [.. Places.Select((old, index) => index == node ? place : old)]);

    private static Sketch Rebuilt(
        List<List<int>> adjacency, IEnumerable<string>? names, Point[] places, GraphShape? shape = null)
    {
        LiveLimits.RequireGraph(adjacency.Count, adjacency.Sum(row => row.Count) / 2);
        var graph = PortGraph.FromAdjacency(adjacency, names?.ToList());
        graph.Shape = shape ?? GraphShape.General;
        return new Sketch(graph, places);
    }

    private List<List<int>> Adjacency() =>
    [
        .. Nodes.Select(
            node => Enumerable.Range(0, Graph.Degree(node)).Select(port => Graph.Follow(node, port).Node).ToList()),
    ];

    private IEnumerable<string>? Names() => ScenarioWriter.HasNames(Graph) ? Nodes.Select(Graph.NameOf) : null;
}
