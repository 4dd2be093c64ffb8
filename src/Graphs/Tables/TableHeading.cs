using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Finds the rows above a table's edges: titles, a header, and a line of units or dashes under it.</summary>
internal sealed class TableHeading
{
    private const int MostRows = 30;

    private readonly List<string[]> _rows;
    private readonly bool _hasBlanks;

    /// <summary>Looks at a table. <paramref name="ifInDoubt"/> says whether a first row that could be either is a header.</summary>
    public TableHeading(TableSample table, bool? ifInDoubt)
    {
        (_rows, _hasBlanks) = (table.Rows, table.Separator == RowReader.Blanks);
        if (_rows.Count == 0 || TableSample.AreNaturals(_rows[0]))
        {
            return;
        }

        int sure = Enumerable.Range(0, Math.Min(MostRows, _rows.Count)).FirstOrDefault(IsSureHeader, -1);
        for (FirstEdge = Math.Max(sure, 0); sure < 0 && IsTitle(FirstEdge);)
        {
            FirstEdge++;
        }

        IsSure = sure >= 0;
        if (IsSure || IsHeader(FirstEdge, ifInDoubt))
        {
            HeaderRow = FirstEdge++;
            while (FirstEdge < _rows.Count - 1 && IsUnderline(FirstEdge))
            {
                FirstEdge++;
            }
        }
    }

    /// <summary>The row of the header, or -1.</summary>
    public int HeaderRow { get; } = -1;

    /// <summary>Whether the header says "source" and "target", or the like.</summary>
    public bool IsSure { get; }

    /// <summary>The first row that is an edge.</summary>
    public int FirstEdge { get; }

    private static string[] Filled(string[] row) => Array.FindAll(row, cell => cell.Length > 0);

    private static bool IsNumericEdge(string[] row) => Filled(row) is [var from, var to, ..] && Numbers.IsReal(from) && Numbers.IsReal(to);

    private List<string[]> Below(int row) => _rows[(row + 1)..];

    private bool Recurs(string cell, int row) => Below(row).Exists(later => later.Contains(cell));

    private bool IsSureHeader(int row) =>
        ColumnNames.SurePair(_rows[row]) is var (from, to)
        && (row == _rows.Count - 1 ? row == 0 : Below(row).Exists(later => later.Length > Math.Max(from, to) && (!_hasBlanks || later.Length >= _rows[row].Length)))
        && !_rows[..row].Exists(above => Filled(above) is [var first, var second, ..] && (Recurs(first, row) && Recurs(second, row) || IsNumericEdge(above)));

    private bool IsTitle(int row)
    {
        if (row >= Math.Min(MostRows, _rows.Count - 1) || Filled(_rows[row]) is not [var first, ..] cells || Numbers.IsReal(first) || Recurs(first, row))
        {
            return false;
        }

        // Words above a header that is itself above numbers.
        int numbers = _rows.FindIndex(row, IsNumericEdge);
        bool aboveNumbers = numbers > row && _rows[numbers..].TrueForAll(IsNumericEdge)
            && !_rows[row..numbers].Exists(above => Filled(above) is [var start, ..] && Numbers.IsReal(start));
        bool isOddWidth = _rows[row].Length != _rows[^1].Length && !(_rows[row].Length == _rows[^1].Length - 1 && IsHeader(row, null));
        bool aboveEvenRows = _rows.Count - row > 3 && _rows[^3..].TrueForAll(later => later.Length == _rows[^1].Length);
        return cells.Length == 1 || first.EndsWith(':')
            || (aboveNumbers && (row < numbers - 1 || (_hasBlanks && isOddWidth)) && !IsUnderline(row + 1))
            || (_hasBlanks && isOddWidth && aboveEvenRows && !Array.Exists(cells, cell => Recurs(cell, row)));
    }

    private bool IsHeader(int row, bool? ifInDoubt)
    {
        string[] header = _rows[row];
        var below = Below(row).FindAll(later => !IsDecoration(later));
        if (Filled(header) is not [var first, var second, ..] cells)
        {
            return false;
        }

        // A data frame's index column has no name, and words above numbers are names of columns.
        if ((header[0] == "" && below.TrueForAll(later => later[0] != ""))
            || (!Array.Exists(cells, Numbers.IsReal) && !(Recurs(first, row) && Recurs(second, row))
                && below.Count > 0 && Enumerable.Range(0, header.Length).Any(IsNumericColumn)))
        {
            return true;
        }

        bool isLikeData = Numbers.IsReal(first) || below.Exists(later => Filled(later).Take(2).Any(cell => IsLike(cell, first) || IsLike(cell, second)));
        bool hasColumnWords = (NamesColumn(first) && NamesColumn(second))
            || ((first.ToUpperInvariant(), second.ToUpperInvariant()) is ("U", "V") or ("I", "J") or ("V1", "V2") or ("X1", "X2")
                && below.Count > 0 && below.TrueForAll(later => ColumnNames.Stem(later[0]).Length > 1));
        return !isLikeData && ((below.Count > 0 ? ifInDoubt : null) ?? hasColumnWords);

        bool IsNumericColumn(int column) =>
            header[column] != "" && !Recurs(header[column], row) && (column >= 2 || !(Recurs(first, row) || Recurs(second, row)))
            && below.TrueForAll(later => Numbers.IsReal(TableSample.Cell(later, column)));

        static bool NamesColumn(string cell) => ColumnNames.Stem(cell).Length > 1 && (ColumnNames.NamesNodes(cell) || ColumnNames.NamesAttribute(cell));

        static bool IsLike(string cell, string name) => cell == name || (ColumnNames.Stem(name) is { Length: > 0 } stem && ColumnNames.Stem(cell) == stem);
    }

    private bool IsUnderline(int row) =>
        IsDecoration(_rows[row]) && !Array.Exists(Filled(_rows[row]), cell => Recurs(cell, row) && cell.Any(char.IsLetterOrDigit)) && !IsDecoration(_rows[^1]);

    // Dashes, or units in brackets.
    private static bool IsDecoration(string[] row) =>
        Array.TrueForAll(row, cell => cell.Trim('-', '=', ':', '+', '|', ' ') == "" || (cell is ['(' or '[', .., ')' or ']'] && !cell.Any(char.IsAsciiDigit)));
}
