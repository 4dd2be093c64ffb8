using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>A square table in which each cell other than 0 is an edge. Unnamed nodes count from 0.</summary>
internal static class MatrixReader
{
    public static GraphBuilder Read(TextInput input)
    {
        var table = new TableSample(new TextSample(input));
        var layout = MatrixLayout.Find(table, isCertain: true) ?? throw input.Error("a matrix needs at least two rows and two columns");
        var builder = new GraphBuilder(input);
        var row = table.Open(input);
        row.Skip(layout.FirstRow);
        builder.Note("the table is read as an adjacency matrix");

        int margin = layout.HasRowLabels ? 1 : 0;
        int size = layout.ColumnLabels?.Length ?? (table.Rows[layout.FirstRow].Length - margin), rows = 0;
        Array.ForEach(layout.ColumnLabels ?? [], label => builder.Names.NodeOf(label));
        if (layout.ColumnLabels is not null && builder.NodeCount < size)
        {
            throw row.Error("two columns of the matrix have the same name");
        }

        // Rows are matched to columns by name if they have the columns' names, and otherwise by place.
        bool byName = layout is { HasRowLabels: true, ColumnLabels: { } labels } && labels.Contains(table.Rows[layout.FirstRow][0]);
        if (!byName && layout is { HasRowLabels: true, ColumnLabels: not null } && !IsRenamed(layout.ColumnLabels[0], table.Rows[layout.FirstRow][0]))
        {
            throw row.Error("the rows and the columns of the matrix name different nodes; save it as a list of edges");
        }

        for (; row.Read(); rows++)
        {
            if (rows == size || row.Count > margin + size || (row.Count < margin + size && !byName))
            {
                throw row.Error($"the matrix is not square: it has {size} columns, and row {rows + 1} has {Wording.Count(row.Count - margin, "cell")}");
            }

            int node = byName ? builder.Names.NodeOf(row[0]) : layout.ColumnLabels is null ? builder.Names.NodeOf(margin == 1 ? row.Text(0) : $"{rows}") : rows;
            if (node >= size || (!byName && node != rows))
            {
                throw row.Error($"the row {Wording.Quote(row[0])} has no column of its own");
            }

            for (int column = margin; column < row.Count; column++)
            {
                if (!row[column].IsEmpty && (Numbers.TryReal(row[column], out double value) ? value : throw row.Unexpected(column, "a number")) != 0)
                {
                    builder.Edge(node, column - margin);
                }
            }
        }

        return rows == size ? builder : throw row.Error($"the file ends early: the matrix has {size} columns, but {Wording.Count(rows, "row")}");
    }

    // R names the columns of rows 1, 2, ... V1, V2, ... or X1, X2, ..., and pandas numbers rows that have no names.
    private static bool IsRenamed(string column, string row) => row is "0" or "1" || column.EndsWith(row, StringComparison.Ordinal);
}
