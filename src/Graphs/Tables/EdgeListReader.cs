using System.Runtime.CompilerServices;
using System.Text;
using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Edge lists, CSV and TSV: one edge a row. Whatever could be read in two ways is asked about, unless the format is certain.</summary>
internal sealed class EdgeListReader
{
    public const string ListOrNeighbours =
        "a row may be one edge with further columns, or a node with all its neighbours; say which with --format edgelist or --format adjlist";

    private readonly TextInput _input;
    private readonly bool _isCertain;
    private readonly TableSample _table;
    private readonly ListPreamble _preamble;
    private readonly TableHeading _heading;
    private readonly EdgeColumns _columns;
    private readonly RowReader _row;
    private readonly GraphBuilder _builder;
    private readonly CellNames _names;
    private int _largestNumber;
    private long _firstRowUses;
    private long? _tightComment;

    private EdgeListReader(TextInput input, bool isCertain, bool expectsHeader)
    {
        (_input, _isCertain) = (input, isCertain);
        var text = new TextSample(input);
        (_table, _preamble) = (new TableSample(text), new ListPreamble(text));
        _heading = new TableHeading(_table, isCertain ? expectsHeader : null);
        _columns = EdgeColumns.Find(_table, _heading, input);
        (_row, _builder) = (_table.Open(input), new GraphBuilder(input));
        _names = new CellNames(_builder, _row);
        _row.OnComment = NoticeComment;
    }

    private string[]? Header => _heading.HeaderRow < 0 ? null : _table.Rows[_heading.HeaderRow];

    public static GraphBuilder Read(TextInput input, bool isCertain, bool expectsHeader)
    {
        var reader = new EdgeListReader(input, isCertain, expectsHeader);
        reader.SkipHeading();
        reader.ReadEdges();
        reader.CheckWhole();
        return reader._builder;
    }

    private void SkipHeading()
    {
        _row.Skip(_heading.FirstEdge);
        for (int i = 0; i < _heading.FirstEdge; i++)
        {
            if (i != _heading.HeaderRow && !_table.Rows[i][0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                _builder.Note($"line {_table.LineOf[i]} is skipped as a title: {Wording.Quote(string.Join(' ', _table.Rows[i]).Trim())}");
            }
            else if (i == _heading.HeaderRow && !_heading.IsSure)
            {
                _builder.Note($"line {_table.LineOf[i]} is taken as a header, and columns {_columns.From + 1} and {_columns.To + 1} as the ends of each edge");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEdges()
    {
        var (nodes, (fromColumn, toColumn, width)) = (_builder.Names, _columns);
        bool isDirected = _preamble.IsDirected, isBipartite = _preamble.IsBipartite;
        while (_row.Read())
        {
            int from = NameTable.NumberOf(_row[fromColumn]), to = NameTable.NumberOf(_row[toColumn]);
            bool areNumbers = (from | to) >= 0;
            if (!areNumbers && !IsEdge())
            {
                continue;
            }

            if (_row.Count != width)
            {
                CheckWidth(areNumbers);
            }

            if (_builder.EdgesGiven > 0)
            {
                _largestNumber = areNumbers ? Math.Max(_largestNumber, Math.Max(from, to)) : int.MaxValue;
            }

            (from, to) = isBipartite ? (nodes.NodeOf($"L{_row.Text(fromColumn)}"), nodes.NodeOf($"R{_row.Text(toColumn)}"))
                : areNumbers ? (nodes.NodeOf(from), nodes.NodeOf(to))
                : (_names.NodeOf(fromColumn), _names.NodeOf(toColumn));
            _firstRowUses += Math.Min(from, to) < 2 ? 1 : 0;
            _builder.Edge(from, to, isDirected);
        }
    }

    // A header comes again where two files were joined, and a spreadsheet may end in a sum.
    private bool IsEdge()
    {
        if (_row[_columns.From].IsEmpty || _row[_columns.To].IsEmpty)
        {
            string[] cells = Array.FindAll(_row.Cells(), cell => cell != "");
            if (cells is [var word, ..] && ColumnNames.Stem(word) is "total" or "totals" or "sum" or "grandtotal" && Header is not null)
            {
                _builder.Note($"line {_row.Line} is skipped as a total");
                return false;
            }

            string remedy = _row.IsSplitAtBlanks ? "; if a line is a node with all its neighbours, use --format adjlist" : "";
            throw _row.Error($"an edge needs two nodes, but the row is {Wording.Quote(string.Join(_table.Separator, _row.Cells()))}{remedy}");
        }

        return !(_heading.IsSure && Header is { } header && _row.Count == header.Length && IsHeaderAgain(header));
    }

    private bool IsHeaderAgain(string[] header) =>
        Ascii.EqualsIgnoreCase(_row[0].StartsWith("\uFEFF"u8) ? _row[0][3..] : _row[0], header[0])
        && _row.Cells().AsSpan(1).SequenceEqual(header.AsSpan(1), StringComparer.OrdinalIgnoreCase);

    private void CheckWidth(bool areNumbers)
    {
        int last = Math.Max(_columns.From, _columns.To);
        if (Header is not null)
        {
            // A separator within a name has shifted the cells.
            if (_row.Count > _columns.Width && !(areNumbers && last == 1) && !IsRemark(_row[_columns.Width]))
            {
                throw _row.Error($"the row has {_row.Count} fields, but the header has {_columns.Width}; put quotes around a name that holds the separator");
            }

            return;
        }

        // Rows may differ by a weight, which cannot be taken for a node, but not by a name.
        var extra = _row.Count > _columns.Width ? _row[_columns.Width] : Encoding.UTF8.GetBytes(_table.Rows[_heading.FirstEdge][_row.Count]);
        bool isWeight = IsRemark(extra) || (Numbers.TryReal(extra, out _) && !(areNumbers && Numbers.Natural(extra) >= 0));
        if (!isWeight && !_isCertain)
        {
            throw _row.Error($"{ListOrNeighbours}, and put quotes around names with {(_row.IsSplitAtBlanks ? "spaces" : "separators")}");
        }
    }

    private static bool IsRemark(ReadOnlySpan<byte> cell) => cell is [] or [(byte)'{' or (byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..];

    private void NoticeComment(string comment)
    {
        if (CellNames.SpreadsheetErrors.Any(error => comment.StartsWith(error, StringComparison.Ordinal)))
        {
            throw _row.Error($"a spreadsheet's error stands where a node should be: {Wording.Quote(comment)}");
        }

        if (_tightComment is null && comment is ['#', var next, ..] && char.IsLetterOrDigit(next)
            && comment.Split(_row.IsSplitAtBlanks ? [' ', '\t'] : [_table.Separator]).Length == _columns.Width)
        {
            _tightComment = _row.Line;
        }
    }

    private void CheckWhole()
    {
        long rows = _builder.EdgesGiven;
        if (rows == 0)
        {
            throw _input.Error("the file holds no edge");
        }

        if (rows < _preamble.Edges)
        {
            throw _input.Error($"the file ends early: its comments declare {Wording.Count(_preamble.Edges, "edge")}, but it gives {rows:N0}; "
                + "if it is an excerpt, delete that comment");
        }

        if (_tightComment is { } line && _builder.Names.Words.Any(name => name[0] == '#'))
        {
            throw _input.Error(line, "some names start with '#', so this line may be a comment or an edge; put its first name in quotes, or a space after the '#'");
        }

        if (_table.Rows.Count == 0 && !_isCertain)
        {
            throw _input.Error(1, "the first row lies too far into the file to tell its format; if each row is an edge, use --format edgelist");
        }

        if (_tightComment is { } skipped && skipped > _table.LineOf.ElementAtOrDefault(Math.Max(_heading.FirstEdge - 1, 0)))
        {
            _builder.Note($"line {skipped} is skipped as a comment, though it has the shape of an edge");
        }

        if (_preamble.IsBipartite)
        {
            _builder.Note("the graph is bipartite, so the nodes of the first column are named L1, L2, ... and those of the second R1, R2, ...");
        }

        _names.NoteOddities();
        if (!_isCertain && Doubt(_table.Rows[Math.Min(_heading.FirstEdge, _table.Rows.Count - 1)], rows) is { } doubt)
        {
            throw _input.Error(_table.LineOf[_heading.HeaderRow < 0 ? Math.Min(_heading.FirstEdge, _table.Rows.Count - 1) : _heading.HeaderRow], doubt);
        }
    }

    // What only the whole file can show about its first row.
    private string? Doubt(string[] first, long rows)
    {
        const string HeaderOrEdge = "this line may be a header or an edge; say which with --format csv or --format edgelist";
        if (_builder.NodeCount <= 2 && _columns.Width > 3 && rows > 2)
        {
            return "these rows look like a matrix that is not square; if they are edges, use --format edgelist";
        }

        if (Header is { } header)
        {
            return !_heading.IsSure && Array.Exists(header, _builder.Names.HasWord) ? HeaderOrEdge : null;
        }

        long[] numbers = Array.ConvertAll(first, Numbers.Natural);
        if (numbers is [var nodes, .., var edges] && nodes >= _largestNumber && rows > 2 && (numbers.Length == 2 || numbers[1] == nodes) && edges == rows - 1)
        {
            return "this line may be an edge, or the numbers of nodes and edges; say which with --format edgelist, --format counted or --format metis";
        }

        bool isAlone = _firstRowUses == 1 && rows > 1 && Array.TrueForAll(first, cell => !Numbers.IsReal(cell));
        bool isWords = TableSample.Cell(first, _columns.From).Length > 2 && TableSample.Cell(first, _columns.To).Length > 2;
        if (isAlone && isWords && _row.IsSplitAtBlanks)
        {
            _builder.Note($"line {_table.LineOf[_heading.FirstEdge]} is read as an edge, though its names appear nowhere else; "
                + "if it is a title or a header, start it with '# '");
        }

        return isAlone && isWords && !_row.IsSplitAtBlanks ? HeaderOrEdge : null;
    }
}
