namespace Gathering.Studies;

/// <summary>
/// Finds the graph of a size, and the start, that the walk is slowest to cover. The graph is made up as the walk goes:
/// whenever it takes an open port, every place to which that port could lead is tried. So all graphs that agree on the
/// edges taken are dealt with at once, and nodes are numbered as they are visited, which leaves no isomorphic copies.
/// </summary>
internal sealed class ExhaustiveCoverSearch
{
    public const int MostNodes = 6;

    private readonly int _nodes;
    private readonly PortTable _graph = new();
    private SlowCover? _slowest;

    private ExhaustiveCoverSearch(int nodes) => _nodes = nodes;

    /// <summary>The search in independent parts, one for each way in which the first move can go.</summary>
    public static List<Func<SlowCover?>> Parts(int nodes)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodes, MostNodes);
        return
        [
            .. from startDegree in Enumerable.Range(1, nodes - 1)
               from degree in Enumerable.Range(1, nodes - 1)
               from entry in Enumerable.Range(0, degree)
               select (Func<SlowCover?>)(() => new ExhaustiveCoverSearch(nodes).Search(startDegree, degree, entry)),
        ];
    }

    private SlowCover? Search(int startDegree, int degree, int entry)
    {
        _graph.Degrees[0] = startDegree;
        if (_nodes == 2)
        {
            Finish(node: 0, port: 0, moves: 1);
        }
        else
        {
            _graph.Degrees[1] = degree;
            _graph.Join(0, 0, 1, entry);
            WalkOn(node: 1, entry, moves: 1, visited: 2, openPorts: startDegree + degree - 2);
        }

        return _slowest;
    }

    private void WalkOn(int node, int entry, int moves, int visited, int openPorts)
    {
        // No edge could lead to the other nodes.
        if (openPorts == 0)
        {
            return;
        }

        var port = Turns.Port(moves++, _graph.Degrees[node], entry);
        while (!_graph.IsOpen(node, port))
        {
            (node, entry) = _graph.Follow(node, port);
            port = Turns.Port(moves++, _graph.Degrees[node], entry);
        }

        for (var other = 0; other < visited; other++)
        {
            if (other != node && !_graph.AreAdjacent(node, other))
            {
                EnterByEachPort(node, port, other, moves, visited, openPorts - 2);
            }
        }

        if (visited == _nodes - 1)
        {
            Finish(node, port, moves);
            return;
        }

        for (var degree = 1; degree < _nodes; degree++)
        {
            _graph.Degrees[visited] = degree;
            EnterByEachPort(node, port, visited, moves, visited + 1, openPorts + degree - 2);
        }
    }

    private void EnterByEachPort(int node, int port, int other, int moves, int visited, int openPorts)
    {
        for (var entry = 0; entry < _graph.Degrees[other]; entry++)
        {
            if (_graph.IsOpen(other, entry))
            {
                _graph.Join(node, port, other, entry);
                WalkOn(other, entry, moves, visited, openPorts);
                _graph.Cut(node, port);
            }
        }
    }

    /// <summary>The port leads to the last node. That counts only if some simple graph has all these edges.</summary>
    private void Finish(int node, int port, int moves)
    {
        if (_slowest is null || moves > _slowest.Moves)
        {
            _graph.Degrees[_nodes - 1] = 1;
            _graph.Join(node, port, _nodes - 1, 0);
            _slowest = Completed() is { } adjacency ? new SlowCover(moves, adjacency, Start: 0) : _slowest;
            _graph.Cut(node, port);
        }
    }

    /// <summary>Joins the open ports to each other or to new ports of the last node. Null if there is no way.</summary>
    private int[][]? Completed()
    {
        var open = (
            from each in Enumerable.Range(0, _nodes)
            from eachPort in Enumerable.Range(0, _graph.Degrees[each])
            where _graph.IsOpen(each, eachPort)
            select (Node: each, Port: eachPort)).ToList();
        if (open is not [var (node, port), ..])
        {
            return _graph.ToAdjacency(_nodes);
        }

        var last = _nodes - 1;
        foreach (var (other, otherPort) in open.DistinctBy(end => end.Node).Append((last, _graph.Degrees[last])))
        {
            if (other != node && !_graph.AreAdjacent(node, other))
            {
                var newPorts = other == last ? 1 : 0;
                _graph.Degrees[last] += newPorts;
                _graph.Join(node, port, other, otherPort);
                var adjacency = Completed();
                _graph.Cut(node, port);
                _graph.Degrees[last] -= newPorts;
                if (adjacency is not null)
                {
                    return adjacency;
                }
            }
        }

        return null;
    }
}
