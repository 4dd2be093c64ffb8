using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>The columns that hold the two ends of each edge, and how wide a row should be.</summary>
internal readonly record struct EdgeColumns(int From, int To, int Width)
{
    private const string Rename = "name the columns of the two ends 'source' and 'target'";

    public static EdgeColumns Find(TableSample table, TableHeading heading, TextInput input)
    {
        var edges = table.Rows[heading.FirstEdge..];
        if (heading.HeaderRow < 0)
        {
            return edges.Count == 0 ? new EdgeColumns(0, 1, 2) : WithoutHeader(edges);
        }

        // R leaves the column of row names out of the header.
        string[] header = table.Rows[heading.HeaderRow];
        if (edges.Count > 0 && edges.TrueForAll(row => row.Length == header.Length + 1) && IsIndex(edges, 0))
        {
            header = ["", .. header];
        }

        var (from, to) = ColumnNames.SurePair(header) ?? ColumnNames.LikelyPair(header) ?? ByElimination(header, edges)
            ?? throw input.Error(
                table.LineOf[heading.HeaderRow],
                $"the header {Wording.Quote(string.Join(", ", header))} does not show where an edge's nodes are; {Rename}");
        return new EdgeColumns(from, to, header.Length);
    }

    public static bool IsArrow(string cell) => cell is "--" or "->" or "-" or "<->" or "-->" or "=>" or "→" or "–";

    private static EdgeColumns WithoutHeader(List<string[]> edges)
    {
        int from = NextFilled(0), to = NextFilled(from + 1);
        bool hasArrows = edges.TrueForAll(row => row.Length > to + 1 && IsArrow(row[to]));
        return new EdgeColumns(from, hasArrows ? to + 1 : to, edges[0].Length);

        // A column that is empty throughout is only a margin.
        int NextFilled(int column)
        {
            while (edges.TrueForAll(row => column < row.Length && row[column] == ""))
            {
                column++;
            }

            return column;
        }
    }

    private static (int From, int To)? ByElimination(string[] header, List<string[]> edges)
    {
        var named = Enumerable.Range(0, header.Length).Where(column => header[column] != "").ToList();
        var left = named.FindAll(column => !ColumnNames.NamesAttribute(header[column]));
        if (left.Count > 2 && (ColumnNames.Stem(header[left[0]]) is "id" or "" or "no" or "nr" or "row") && IsIndex(edges, left[0]))
        {
            left.RemoveAt(0);
        }

        // Of several columns, two hold the ends of edges only if some node stands in both. "Id, Name" is a table of nodes.
        return left is [var from, var to, ..]
            && ((left.Count == 2 && ColumnNames.Stem(header[from]) != "id")
                || edges.Select(row => TableSample.Cell(row, from)).Intersect(edges.Select(row => TableSample.Cell(row, to))).Any())
            ? (from, to)
            : null;
    }

    private static bool IsIndex(List<string[]> edges, int column) =>
        edges.Select((row, position) => Numbers.Natural(TableSample.Cell(row, column)) - position).Distinct().ToList() is [0 or 1];
}
