namespace Gathering.Graphs.Formats;

/// <summary>METIS and Chaco: <c>NODES EDGES [FLAGS [WEIGHTS]]</c>, then a line of neighbours for each node.</summary>
internal static class MetisReader
{
    public static GraphBuilder Read(TextInput input)
    {
        var row = new RowReader(input, "%#");
        var builder = new GraphBuilder(input) { ListsEdgesTwice = true, Ports = new(input, areGiven: false) };
        row.Read();
        long nodes = row.Natural(0, "the number of nodes"), edges = row.Natural(1, "the number of edges");
        var (skipped, stride) = ReadFlags(row);
        builder.DeclareNodes(nodes, edges);

        // DIMACS10 marks loops and parallel edges by the flags 100, and then gives no sizes but counts all the entries.
        bool isMultigraph = row.Text(2) == "100" && CountFields(input) == edges;
        skipped = isMultigraph ? 0 : skipped;

        var listed = new HashSet<int>();
        long loops = 0;
        for (int node = 0; node < nodes; node++)
        {
            // Editors drop empty lines at the end; once all edges are in, those nodes can only be isolated.
            if (!row.Read(keepEmpty: true))
            {
                return builder.EdgesGiven == (isMultigraph ? edges : 2 * edges) && skipped == 0
                    ? builder
                    : throw row.Error(
                        $"the file ends early: it declares {Wording.Count(nodes, "node")}, but gives {node:N0}");
            }

            if (row.Count < skipped || (row.Count - skipped) % stride != 0)
            {
                throw row.Error("the line lacks a weight that the first line promises");
            }

            // Clearing a set costs as much as it once held.
            listed = listed.Count > 256 ? [] : listed;
            listed.Clear();
            for (int field = (int)skipped; field < row.Count; field += stride)
            {
                int other = builder.NumberedNode(row, field);
                builder.Edge(node, other);
                loops += other == node ? 1 : 0;
                if (other != node && listed.Add(other))
                {
                    builder.Ports.Add(node, listed.Count - 1, other, row.Line);
                }
            }
        }

        if (row.Read())
        {
            throw row.Error($"the file declares {Wording.Count(nodes, "node")}, but has more lines");
        }

        // Some writers count an edge at both ends, and a loop is listed once or twice.
        long listings = builder.EdgesGiven;
        builder.CheckEdgeCount(
            edges,
            listings == edges ? edges : Math.Clamp(edges, (listings - loops + 1) / 2, (listings + loops + 1) / 2));
        return builder;
    }

    private static long CountFields(TextInput input)
    {
        byte[] bytes = input.Head(GraphLimits.TextFileBytes, out _).ToArray();
        using var rest = new TextInput(input.Name, new MemoryStream(bytes));
        long fields = 0;
        for (var row = new RowReader(rest, "%#"); row.Read();)
        {
            fields += row.Count;
        }

        return fields;
    }

    // The three digits of the flags announce a size for each node, weights for each node, and a weight for each edge.
    private static (long Skipped, int Stride) ReadFlags(RowReader row)
    {
        long flags = row.Count > 2 ? row.Natural(2, "flags such as 011") : 0;
        if (row.Count > 4 || flags is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111))
        {
            throw row.Error(
                "a METIS file starts with 'NODES EDGES', then at most flags such as 011 and a number of weights");
        }

        long weights =
            flags / 10 % 10 == 0 ? 0 : row.Count > 3 ? Math.Max(1, row.Natural(3, "the number of weights")) : 1;
        return ((flags / 100) + weights, 1 + (int)(flags % 10));
    }
}
