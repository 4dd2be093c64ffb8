using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>Pajek: <c>*Vertices N</c>, then sections of edges, arcs, lists or a matrix. A project file holds several networks.</summary>
internal sealed class PajekReader(TextInput input)
{
    private readonly RowReader _row = new(input, "%#/");
    private readonly Dictionary<string, int> _nodeOfLabel = [];
    private bool _hasRow;
    private int _firstMode;

    private string? Section => _hasRow && _row[0] is [(byte)'*', ..] ? _row.Text(0).ToLowerInvariant() : null;

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        var reader = new PajekReader(input);
        reader.NextInSection();
        while (reader.FindVertices())
        {
            yield return reader.ReadNetwork();
        }
    }

    // Each of these has a line *Vertices of its own, and is not a network.
    private static bool IsNodeData(string? section) => section is "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy";

    private bool FindVertices()
    {
        for (bool isNetwork = true; _hasRow; NextInSection())
        {
            if (Section == "*vertices" && isNetwork)
            {
                return true;
            }

            isNetwork = Section switch
            {
                "*network" => true,
                var section when IsNodeData(section) => false,
                "*edges" or "*arcs" or "*edgeslist" or "*arcslist" => throw _row.Error("these edges follow no line *Vertices"),
                _ => isNetwork,
            };
        }

        return false;
    }

    private GraphBuilder ReadNetwork()
    {
        var builder = new GraphBuilder(input) { PrefersLabels = true };
        ReadVertices(builder);
        if (!_hasRow && builder.NodeCount > 1)
        {
            throw _row.Error("the file ends early, before *Edges or *Arcs");
        }

        while (Section is { } section and not ("*network" or "*vertices") && !IsNodeData(section))
        {
            switch (section)
            {
                case "*edges" or "*arcs" or "*links":
                    ReadEdges(builder, directed: section == "*arcs");
                    break;
                case "*edgeslist" or "*arcslist":
                    ReadLists(builder, directed: section == "*arcslist");
                    break;
                case "*matrix":
                    ReadMatrix(builder);
                    break;
                default:
                    throw _row.Error($"the section {Wording.Quote(_row[0])} is not known");
            }
        }

        return builder;
    }

    private void ReadVertices(GraphBuilder builder)
    {
        long count = _row.Natural(1, "the number of vertices");
        builder.DeclareNodes(count);
        _firstMode = (int)Math.Clamp(Numbers.Natural(_row[2]), 0, count);
        _nodeOfLabel.Clear();
        for (bool isFirst = true; NextInSection(); isFirst = false)
        {
            if (isFirst && _row[0] is [(byte)'0'])
            {
                builder.DeclareNodes(count, first: 0);
            }

            int node = builder.NumberedNode(_row, 0);
            builder.Label(node, _row.Text(1));
            _nodeOfLabel.TryAdd(_row.Text(1), node);
        }
    }

    private void ReadEdges(GraphBuilder builder, bool directed)
    {
        long declared = _row.Count == 2 ? Numbers.Natural(_row[1]) : -1, before = builder.EdgesGiven;
        while (NextInSection())
        {
            builder.Edge(Node(builder, 0), Node(builder, 1), directed);
        }

        if (declared > 0)
        {
            builder.CheckEdgeCount(declared, builder.EdgesGiven - before);
        }
    }

    private void ReadLists(GraphBuilder builder, bool directed)
    {
        while (NextInSection())
        {
            for (int field = 1; field < _row.Count; field++)
            {
                builder.Edge(Node(builder, 0), Node(builder, field), directed);
            }
        }
    }

    // A two-mode matrix has a row for each node of the first mode and a column for each of the second. Rows may wrap.
    private void ReadMatrix(GraphBuilder builder)
    {
        long columns = builder.NodeCount - _firstMode, cells = (_firstMode > 0 ? _firstMode : columns) * columns, cell = 0;
        while (NextInSection())
        {
            for (int field = 0; field < _row.Count; field++, cell++)
            {
                if (cell == cells)
                {
                    throw _row.Error($"the matrix has more than its {cells:N0} cells");
                }

                if (Numbers.TryReal(_row[field], out double value) ? value != 0 : throw _row.Unexpected(field, "a number"))
                {
                    builder.Edge((int)(cell / columns), _firstMode + (int)(cell % columns), directed: _firstMode == 0);
                }
            }
        }

        if (cell < cells)
        {
            throw _row.Error($"the matrix ends early: it has {cell:N0} of its {cells:N0} cells");
        }
    }

    private int Node(GraphBuilder builder, int field) =>
        field < _row.Count && Numbers.Natural(_row[field]) < 0 && _nodeOfLabel.TryGetValue(_row.Text(field), out int node) ? node : builder.NumberedNode(_row, field);

    // Moves to the next row, and says whether it still belongs to the section.
    private bool NextInSection() => (_hasRow = _row.Read()) && Section is null;
}
