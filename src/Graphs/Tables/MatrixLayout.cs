using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Where an adjacency matrix starts in a table, and which of its sides carry the names of nodes.</summary>
internal sealed record MatrixLayout(int FirstRow, string[]? ColumnLabels, bool HasRowLabels)
{
    // Below this, a square of numbers may well be a few weighted edges.
    private const int PlainlyWide = 6;

    /// <summary>The layout, if the table is a matrix; or, when the user says that it is one, the layout that fits best.</summary>
    public static MatrixLayout? Find(TableSample table, bool isCertain = false)
    {
        // A title, or the number of nodes, may come first.
        int top = table.Rows.FindIndex(row => row.Length > 1);
        if (top < 0 || top == table.Rows.Count - 1)
        {
            return null;
        }

        string[] first = table.Rows[top];
        var below = table.Rows[(top + 1)..];
        bool hasCorner = !Numbers.IsReal(first[0]) && !below.Exists(row => row[0] == first[0]);
        string[] labels = hasCorner ? first[1..] : first;
        if (NamesItsRows(labels, below) && (hasCorner || (labels.Length > 2 && below.TrueForAll(row => row.Length == labels.Length + 1))))
        {
            return new MatrixLayout(top + 1, labels, HasRowLabels: true);
        }

        bool hasHeader = !AreCells(first[1..]) || first[0] == "";
        var body = hasHeader ? below : table.Rows[top..];
        bool hasRowLabels = first[0] == "" || !body.Exists(row => Numbers.IsReal(row[0]));
        var cells = body.ConvertAll(row => hasRowLabels ? row[1..] : row);
        return isCertain || IsSquare(cells, table.IsAll)
            ? new MatrixLayout(hasHeader ? top + 1 : top, !hasHeader ? null : hasRowLabels && first.Length > cells[0].Length ? first[1..] : first, hasRowLabels)
            : null;
    }

    // A stray cell or a row of totals does not make it an edge list; the reader will name the fault.
    private static bool NamesItsRows(string[] labels, List<string[]> below)
    {
        var rows = below.Count == labels.Length + 1 && !Numbers.IsReal(below[^1][0]) && !labels.Contains(below[^1][0]) ? below[..^1] : below;
        return labels.Length >= 2 && (rows.Count == labels.Length || rows.Count > 2) && rows.Exists(row => row.Length > 2)
            && rows.TrueForAll(row => labels.Contains(row[0]) && row.Length <= labels.Length + 1) && rows.DistinctBy(row => row[0]).Count() == rows.Count
            && (labels.Length > 2 || rows.TrueForAll(row => AreCells(row[1..])));
    }

    private static bool AreCells(string[] cells) => Array.TrueForAll(cells, cell => cell == "" || Numbers.IsReal(cell));

    private static bool IsSquare(List<string[]> rows, bool isAll)
    {
        int size = rows[0].Length;
        if (size < 3 || rows.Count > size || (rows.Count < size && size < PlainlyWide)
            || !rows.TrueForAll(row => row.Length == size && Array.TrueForAll(row, Numbers.IsReal)))
        {
            return false;
        }

        var values = rows.ConvertAll(row => Array.ConvertAll(row, cell => Numbers.TryReal(cell, out double value) ? value : 0));
        var places = Enumerable.Range(0, rows.Count).ToList();
        bool isBinary = values.TrueForAll(row => Array.TrueForAll(row, value => value is 0 or 1));
        bool isHollow = places.TrueForAll(i => values[i][i] == 0);
        bool isSymmetric = places.TrueForAll(i => places.TrueForAll(j => values[i][j] == values[j][i]));
        return isBinary || (isHollow && (isSymmetric || size > 3)) || (size > 3 && isSymmetric && rows.Count > 3) || (size >= PlainlyWide && isAll && rows.Count == size);
    }
}
