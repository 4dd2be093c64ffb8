using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>Pajek: <c>*Vertices N</c>, then sections of edges, arcs, lists or a matrix. A project file holds several networks.</summary>
internal sealed class PajekReader(TextInput input)
{
    private readonly RowReader row = new(input, "%#/");
    private readonly Dictionary<string, int> nodeOfLabel = [];
    private bool hasRow;
    private int firstMode;

    private string? Section => hasRow && row[0] is [(byte)'*', ..] ? row.Text(0).ToLowerInvariant() : null;

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        var reader = new PajekReader(input);
        reader.NextInSection();
        while (reader.FindVertices())
        {
            yield return reader.ReadNetwork();
        }
    }

    // A partition or a vector has a line *Vertices of its own, and is not a network.
    private bool FindVertices()
    {
        for (bool isNetwork = true; hasRow; NextInSection())
        {
            if (Section == "*vertices" && isNetwork)
            {
                return true;
            }

            isNetwork = Section switch
            {
                "*network" => true,
                "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy" => false,
                "*edges" or "*arcs" or "*edgeslist" or "*arcslist" => throw row.Error("these edges follow no line *Vertices"),
                _ => isNetwork,
            };
        }

        return false;
    }

    private GraphBuilder ReadNetwork()
    {
        var builder = new GraphBuilder(input) { PrefersLabels = true };
        ReadVertices(builder);
        if (!hasRow && builder.NodeCount > 1)
        {
            throw row.Error("the file ends early, before *Edges or *Arcs");
        }

        while (Section is { } section and not ("*network" or "*vertices" or "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy"))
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
                    throw row.Error($"the section {Wording.Quote(row[0])} is not known");
            }
        }

        return builder;
    }

    private void ReadVertices(GraphBuilder builder)
    {
        long count = row.Natural(1, "the number of vertices");
        builder.DeclareNodes(count);
        firstMode = (int)Math.Clamp(Numbers.Natural(row[2]), 0, count);
        nodeOfLabel.Clear();
        for (bool isFirst = true; NextInSection(); isFirst = false)
        {
            if (isFirst && row[0] is [(byte)'0'])
            {
                builder.DeclareNodes(count, first: 0);
            }

            int node = builder.NumberedNode(row, 0);
            builder.Label(node, row.Text(1));
            nodeOfLabel.TryAdd(row.Text(1), node);
        }
    }

    private void ReadEdges(GraphBuilder builder, bool directed)
    {
        long declared = row.Count == 2 ? Numbers.Natural(row[1]) : -1, before = builder.EdgesGiven;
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
            for (int field = 1; field < row.Count; field++)
            {
                builder.Edge(Node(builder, 0), Node(builder, field), directed);
            }
        }
    }

    // A two-mode matrix has a row for each node of the first mode and a column for each of the second. Rows may wrap.
    private void ReadMatrix(GraphBuilder builder)
    {
        long columns = builder.NodeCount - firstMode, cells = (firstMode > 0 ? firstMode : columns) * columns, cell = 0;
        while (NextInSection())
        {
            for (int field = 0; field < row.Count; field++, cell++)
            {
                if (cell == cells)
                {
                    throw row.Error($"the matrix has more than its {cells:N0} cells");
                }

                if (Numbers.TryReal(row[field], out double value) ? value != 0 : throw row.Unexpected(field, "a number"))
                {
                    builder.Edge((int)(cell / columns), firstMode + (int)(cell % columns), directed: firstMode == 0);
                }
            }
        }

        if (cell < cells)
        {
            throw row.Error($"the matrix ends early: it has {cell:N0} of its {cells:N0} cells");
        }
    }

    private int Node(GraphBuilder builder, int field) =>
        field < row.Count && Numbers.Natural(row[field]) < 0 && nodeOfLabel.TryGetValue(row.Text(field), out int node) ? node : builder.NumberedNode(row, field);

    // Moves to the next row, and says whether it still belongs to the section.
    private bool NextInSection() => (hasRow = row.Read()) && Section is null;
}
