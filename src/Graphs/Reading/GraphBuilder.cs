using Gathering.Graphs.Parts;

namespace Gathering.Graphs.Reading;

/// <summary>
/// What every format's reader fills in. It makes the graph simple and undirected, and counts what that takes.
/// A reader either declares a number of nodes, or lets <see cref="Names"/> collect them.
/// </summary>
internal sealed class GraphBuilder(TextInput input)
{
    private readonly EdgeTable _edges = new();
    private readonly SpilledEdges? _spilled = input.Scratch is { } scratch ? new SpilledEdges(scratch) : null;
    private readonly List<string> _notes = [];
    private NameTable? _names;
    private Dictionary<int, string>? _labels;
    private int _declaredNodes;
    private int _firstNumber;
    private long _directedEdges;
    private long _loops;

    /// <summary>The line that a message about the graph as a whole points to.</summary>
    public long Line { get; set; } = input.Line;

    public NameTable Names => _names ??= new NameTable(input);

    public int NodeCount => _names?.Count ?? _declaredNodes;

    /// <summary>The edges given so far, with loops and repeats.</summary>
    public long EdgesGiven => EdgeCount + _loops;

    /// <summary>Whether labels name the nodes when each has its own. Otherwise they are second names.</summary>
    public bool PrefersLabels { get; init; }

    /// <summary>Whether the format lists each edge from both of its ends, so that a repeat is not news.</summary>
    public bool ListsEdgesTwice { get; set; }

    /// <summary>The port numbers that the file gives.</summary>
    public PortClaims? Ports { get; set; }

    /// <summary>A reader's check of what only the finished graph shows.</summary>
    public Action<LoadedGraph>? Verify { get; set; }

    private long EdgeCount => _spilled?.Count ?? _edges.Count;

    /// <summary>Declares nodes that are named by consecutive numbers. It takes no memory.</summary>
    public void DeclareNodes(long count, long edgeCount = 0, int first = 1)
    {
        (_declaredNodes, _firstNumber, Line) = RefuseSize(count, edgeCount) is { } refusal
            ? throw input.Error(refusal)
            : ((int)count, first, input.Line);
    }

    /// <summary>The declared node whose number is in a field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberedNode(RowReader row, int field) =>
        Numbers.Natural(row[field]) - _firstNumber is var node && (ulong)node < (ulong)_declaredNodes
            ? (int)node
            : throw NoSuchNode(row, field);

    public void Label(int node, string label)
    {
        if (label.Trim() is { Length: > 0 and <= GraphLimits.NameBytes } text)
        {
            (_labels ??= []).TryAdd(node, Wording.OneLine(text));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Edge(int from, int to, bool directed = false)
    {
        if (from == to)
        {
            _loops++;
            return;
        }

        _directedEdges += directed ? 1 : 0;
        if (_spilled is not null)
        {
            _spilled.Add(from, to);
            return;
        }

        if (_edges.IsFull && GraphLimits.RefuseTable(NodeCount, _edges.Count + 1L) is { } refusal)
        {
            throw input.Error(refusal);
        }

        _edges.Add(from, to);
    }

    /// <summary>Adds an edge with the ports that the file gives it, if they are numbers.</summary>
    public void Edge(int from, int to, bool directed, string? fromPort, string? toPort, long line)
    {
        Edge(from, to, directed);
        Claim(from, fromPort, to, line);
        Claim(to, toPort, from, line);
    }

    public void Note(string note) => _notes.Add(note);

    public void NoteIf(bool applies, string note) => _notes.AddRange(applies ? [note] : []);

    /// <summary>Refuses a file that gives fewer edges than it declares, and notes one that gives more.</summary>
    public void CheckEdgeCount(long declared, long given)
    {
        if (given < declared)
        {
            throw input.Error(
                $"the file ends early: it declares {Wording.Count(declared, "edge")}, but gives {given:N0}");
        }

        NoteIf(given != declared && given != 2 * declared,
            $"the file declares {Wording.Count(declared, "edge")}, but gives {given:N0}; all are read");
    }

    public LoadedGraph Build(bool ignorePorts)
    {
        string? refusal = NodeCount == 0 ? "the graph has no node"
            : NodeCount - (2 * EdgeCount) > GraphLimits.SpareNodes
                ? $"{NodeCount:N0} nodes with {Wording.Count(EdgeCount, "edge")} pass the limit of "
                    + $"{GraphLimits.SpareNodes:N0} nodes that no edge can reach"
            : RefuseSize(NodeCount, EdgeCount);
        var graph = refusal is null
            ? ToGraph(ChooseNames(), ListsEdgesTwice || !ignorePorts ? Ports : null)
            : throw input.Error(Line, refusal);
        var loaded = new LoadedGraph(graph)
        {
            Notes = _notes,
            HasPorts = Ports is { AreGiven: true },
            DirectedEdges = _directedEdges,
            ParallelEdges = (ListsEdgesTwice ? EdgeCount / 2 : EdgeCount) - graph.EdgeCount,
            Loops = _loops,
        };
        Verify?.Invoke(loaded);
        return loaded;
    }

    private string? RefuseSize(long nodes, long edges) =>
        _spilled is null ? GraphLimits.RefuseTable(nodes, edges) : GraphLimits.RefuseSplit(nodes, edges);

    private Graph ToGraph(NodeNames names, PortClaims? ports)
    {
        if (_spilled is not null)
        {
            return _spilled.ToGraph(
                NodeCount, names, ports is null ? null : ranges => ports.ApplyBy(ranges, names, Line, ListsEdgesTwice));
        }

        var graph = _edges.ToGraph(NodeCount, names);
        return ports?.Apply(graph, Line, areListPositions: ListsEdgesTwice) ?? graph;
    }

    private void Claim(int node, string? port, int neighbour, long line)
    {
        if (node != neighbour && port is not null && Numbers.Natural(port) is var number and >= 0)
        {
            Ports ??= new PortClaims(input, areGiven: true);
            Ports.Add(node, (int)Math.Min(number, int.MaxValue), neighbour, line);
        }
    }

    private NodeNames ChooseNames()
    {
        var ids = _names?.ToNames() ?? NodeNames.CountingFrom(_firstNumber, _declaredNodes);
        if (_labels is null)
        {
            return ids;
        }

        var labelled = NodeNames.Of(
            [.. Enumerable.Range(0, NodeCount).Select(node => _labels.GetValueOrDefault(node) ?? ids[node])]);
        if (PrefersLabels && Enumerable.Range(0, NodeCount).All(node => labelled.Find(labelled[node]) == node))
        {
            return labelled.WithAliases(ids, NodeCount);
        }

        NoteIf(PrefersLabels, "some nodes share a label, so nodes are named by their ids");
        return ids.WithAliases(labelled, NodeCount);
    }

    private InputException NoSuchNode(RowReader row, int field) => row.Error(
        $"there is no node {row.Natural(field, "a node's number")}: the file declares the nodes {_firstNumber} to "
        + $"{_firstNumber + _declaredNodes - 1}");
}
