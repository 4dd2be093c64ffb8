using System.Runtime.CompilerServices;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Reading;

/// <summary>
/// What every format's reader fills in. It makes the graph simple and undirected, and counts what that takes.
/// A reader either declares a number of nodes, or lets <see cref="Names"/> collect them.
/// </summary>
internal sealed class GraphBuilder(TextInput input)
{
    private readonly EdgeTable edges = new();
    private readonly List<string> notes = [];
    private NameTable? names;
    private Dictionary<int, string>? labels;
    private int declaredNodes;
    private int firstNumber;
    private long directedEdges;
    private long loops;

    /// <summary>The line that a message about the graph as a whole points to.</summary>
    public long Line { get; set; } = input.Line;

    public NameTable Names => names ??= new NameTable(input);

    public int NodeCount => names?.Count ?? declaredNodes;

    /// <summary>The edges given so far, with loops and repeats.</summary>
    public long EdgesGiven => edges.Count + loops;

    /// <summary>Whether labels name the nodes when each has its own. Otherwise they are second names.</summary>
    public bool PrefersLabels { get; init; }

    /// <summary>Whether the format lists each edge from both of its ends, so that a repeat is not news.</summary>
    public bool ListsEdgesTwice { get; set; }

    /// <summary>The port numbers that the file gives.</summary>
    public PortClaims? Ports { get; set; }

    /// <summary>Declares nodes that are named by consecutive numbers. It takes no memory.</summary>
    public void DeclareNodes(long count, long edgeCount = 0, int first = 1)
    {
        (declaredNodes, firstNumber, Line) = GraphLimits.RefuseTable(count, edgeCount) is { } refusal ? throw input.Error(refusal) : ((int)count, first, input.Line);
    }

    /// <summary>The declared node whose number is in a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberedNode(RowReader row, int field) =>
        Numbers.Natural(row[field]) - firstNumber is var node && (ulong)node < (ulong)declaredNodes ? (int)node : throw NoSuchNode(row, field);

    public void Label(int node, string label)
    {
        if (label.Trim() is { Length: > 0 and <= GraphLimits.NameBytes } text)
        {
            (labels ??= []).TryAdd(node, Wording.OneLine(text));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Edge(int from, int to, bool directed = false)
    {
        if (from == to)
        {
            loops++;
            return;
        }

        if (edges.IsFull)
        {
            MakeRoom();
        }

        directedEdges += directed ? 1 : 0;
        edges.Add(from, to);
    }

    /// <summary>Adds an edge with the ports that the file gives it, if they are numbers.</summary>
    public void Edge(int from, int to, bool directed, string? fromPort, string? toPort, long line)
    {
        Edge(from, to, directed);
        Claim(from, fromPort, to, line);
        Claim(to, toPort, from, line);
    }

    public void Note(string note) => notes.Add(note);

    /// <summary>Refuses a file that gives fewer edges than it declares, and notes one that gives more.</summary>
    public void CheckEdgeCount(long declared, long given)
    {
        if (given < declared)
        {
            throw input.Error($"the file ends early: it declares {Wording.Count(declared, "edge")}, but gives {given:N0}");
        }

        if (given != declared && given != 2 * declared)
        {
            Note($"the file declares {Wording.Count(declared, "edge")}, but gives {given:N0}; all are read");
        }
    }

    public LoadedGraph Build(bool ignorePorts)
    {
        string? refusal = NodeCount == 0 ? "the graph has no node"
            : NodeCount - (2L * edges.Count) > GraphLimits.SpareNodes
                ? $"{NodeCount:N0} nodes with {Wording.Count(edges.Count, "edge")} pass the limit of {GraphLimits.SpareNodes:N0} nodes that no edge can reach"
            : GraphLimits.RefuseTable(NodeCount, edges.Count);
        var graph = refusal is null ? edges.ToGraph(NodeCount, ChooseNames()) : throw input.Error(Line, refusal);
        if (Ports is not null && (ListsEdgesTwice || !ignorePorts))
        {
            graph = Ports.Apply(graph, input, Line, areListPositions: ListsEdgesTwice);
        }

        return new LoadedGraph(graph)
        {
            Notes = notes,
            HasPorts = Ports is { AreGiven: true },
            DirectedEdges = directedEdges,
            ParallelEdges = (ListsEdgesTwice ? edges.Count / 2 : edges.Count) - graph.EdgeCount,
            Loops = loops,
        };
    }

    private void Claim(int node, string? port, int neighbour, long line)
    {
        if (node != neighbour && port is not null && Numbers.Natural(port) is var number and >= 0)
        {
            (Ports ??= new PortClaims(areGiven: true)).Add(node, (int)Math.Min(number, int.MaxValue), neighbour, line);
        }
    }

    private NodeNames? ChooseNames()
    {
        var ids = names?.ToNames() ?? NodeNames.CountingFrom(firstNumber, declaredNodes);
        if (labels is null)
        {
            return ids;
        }

        var labelled = NodeNames.Of([.. Enumerable.Range(0, NodeCount).Select(node => labels.GetValueOrDefault(node) ?? ids[node])]);
        if (PrefersLabels && Enumerable.Range(0, NodeCount).All(node => labelled.Find(labelled[node]) == node))
        {
            return labelled.WithAliases(ids, NodeCount);
        }

        if (PrefersLabels)
        {
            Note("some nodes share a label, so nodes are named by their ids");
        }

        return ids.WithAliases(labelled, NodeCount);
    }

    private void MakeRoom() => edges.Reserve(
        GraphLimits.RefuseTable(NodeCount, edges.Count + 1L) is { } refusal ? throw input.Error(refusal) : Math.Min(2 * edges.Count, GraphLimits.TableEdges));

    private InputException NoSuchNode(RowReader row, int field) => row.Error(
        $"there is no node {row.Natural(field, "a node's number")}: the file declares the nodes {firstNumber} to {firstNumber + declaredNodes - 1}");
}
