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

    private readonly TextInput input;
    private readonly bool isCertain;
    private readonly TableSample table;
    private readonly ListPreamble preamble;
    private readonly TableHeading heading;
    private readonly EdgeColumns columns;
    private readonly RowReader row;
    private readonly GraphBuilder builder;
    private readonly CellNames names;
    private int largestNumber;
    private long firstRowUses;
    private long? tightComment;

    private EdgeListReader(TextInput input, bool isCertain, bool expectsHeader)
    {
        (this.input, this.isCertain) = (input, isCertain);
        var text = new TextSample(input);
        (table, preamble) = (new TableSample(text), new ListPreamble(text));
        heading = new TableHeading(table, isCertain ? expectsHeader : null);
        columns = EdgeColumns.Find(table, heading, input);
        (row, builder) = (table.Open(input), new GraphBuilder(input));
        names = new CellNames(builder, row);
        row.OnComment = NoticeComment;
    }

    private string[]? Header => heading.HeaderRow < 0 ? null : table.Rows[heading.HeaderRow];

    public static GraphBuilder Read(TextInput input, bool isCertain, bool expectsHeader)
    {
        var reader = new EdgeListReader(input, isCertain, expectsHeader);
        reader.SkipHeading();
        reader.ReadEdges();
        reader.CheckWhole();
        return reader.builder;
    }

    private void SkipHeading()
    {
        row.Skip(heading.FirstEdge);
        for (int i = 0; i < heading.FirstEdge; i++)
        {
            if (i != heading.HeaderRow && !table.Rows[i][0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                builder.Note($"line {table.LineOf[i]} is skipped as a title: {Wording.Quote(string.Join(' ', table.Rows[i]).Trim())}");
            }
            else if (i == heading.HeaderRow && !heading.IsSure)
            {
                builder.Note($"line {table.LineOf[i]} is taken as a header, and columns {columns.From + 1} and {columns.To + 1} as the ends of each edge");
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEdges()
    {
        var (nodes, (fromColumn, toColumn, width)) = (builder.Names, columns);
        bool isDirected = preamble.IsDirected, isBipartite = preamble.IsBipartite;
        while (row.Read())
        {
            int from = NameTable.NumberOf(row[fromColumn]), to = NameTable.NumberOf(row[toColumn]);
            bool areNumbers = (from | to) >= 0;
            if (!areNumbers && !IsEdge())
            {
                continue;
            }

            if (row.Count != width)
            {
                CheckWidth(areNumbers);
            }

            if (builder.EdgesGiven > 0)
            {
                largestNumber = areNumbers ? Math.Max(largestNumber, Math.Max(from, to)) : int.MaxValue;
            }

            (from, to) = isBipartite ? (nodes.NodeOf($"L{row.Text(fromColumn)}"), nodes.NodeOf($"R{row.Text(toColumn)}"))
                : areNumbers ? (nodes.NodeOf(from), nodes.NodeOf(to))
                : (names.NodeOf(fromColumn), names.NodeOf(toColumn));
            firstRowUses += Math.Min(from, to) < 2 ? 1 : 0;
            builder.Edge(from, to, isDirected);
        }
    }

    // A header comes again where two files were joined, and a spreadsheet may end in a sum.
    private bool IsEdge()
    {
        if (row[columns.From].IsEmpty || row[columns.To].IsEmpty)
        {
            string[] cells = Array.FindAll(row.Cells(), cell => cell != "");
            if (cells is [var word, ..] && ColumnNames.Stem(word) is "total" or "totals" or "sum" or "grandtotal" && Header is not null)
            {
                builder.Note($"line {row.Line} is skipped as a total");
                return false;
            }

            string remedy = row.IsSplitAtBlanks ? "; if a line is a node with all its neighbours, use --format adjlist" : "";
            throw row.Error($"an edge needs two nodes, but the row is {Wording.Quote(string.Join(table.Separator, row.Cells()))}{remedy}");
        }

        return !(heading.IsSure && Header is { } header && row.Count == header.Length && IsHeaderAgain(header));
    }

    private bool IsHeaderAgain(string[] header) =>
        Ascii.EqualsIgnoreCase(row[0].StartsWith("\uFEFF"u8) ? row[0][3..] : row[0], header[0])
        && row.Cells().AsSpan(1).SequenceEqual(header.AsSpan(1), StringComparer.OrdinalIgnoreCase);

    private void CheckWidth(bool areNumbers)
    {
        int last = Math.Max(columns.From, columns.To);
        if (Header is not null)
        {
            // A separator within a name has shifted the cells.
            if (row.Count > columns.Width && !(areNumbers && last == 1) && !IsRemark(row[columns.Width]))
            {
                throw row.Error($"the row has {row.Count} fields, but the header has {columns.Width}; put quotes around a name that holds the separator");
            }

            return;
        }

        // Rows may differ by a weight, which cannot be taken for a node, but not by a name.
        var extra = row.Count > columns.Width ? row[columns.Width] : Encoding.UTF8.GetBytes(table.Rows[heading.FirstEdge][row.Count]);
        bool isWeight = IsRemark(extra) || (Numbers.TryReal(extra, out _) && !(areNumbers && Numbers.Natural(extra) >= 0));
        if (!isWeight && !isCertain)
        {
            throw row.Error($"{ListOrNeighbours}, and put quotes around names with {(row.IsSplitAtBlanks ? "spaces" : "separators")}");
        }
    }

    private static bool IsRemark(ReadOnlySpan<byte> cell) => cell is [] or [(byte)'{' or (byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..];

    private void NoticeComment(string comment)
    {
        if (CellNames.SpreadsheetErrors.Any(error => comment.StartsWith(error, StringComparison.Ordinal)))
        {
            throw row.Error($"a spreadsheet's error stands where a node should be: {Wording.Quote(comment)}");
        }

        if (tightComment is null && comment is ['#', var next, ..] && char.IsLetterOrDigit(next)
            && comment.Split(row.IsSplitAtBlanks ? [' ', '\t'] : [table.Separator]).Length == columns.Width)
        {
            tightComment = row.Line;
        }
    }

    private void CheckWhole()
    {
        long rows = builder.EdgesGiven;
        if (rows == 0)
        {
            throw input.Error("the file holds no edge");
        }

        if (rows < preamble.Edges)
        {
            throw input.Error($"the file ends early: its comments declare {Wording.Count(preamble.Edges, "edge")}, but it gives {rows:N0}; "
                + "if it is an excerpt, delete that comment");
        }

        if (tightComment is { } line && builder.Names.Words.Any(name => name[0] == '#'))
        {
            throw input.Error(line, "some names start with '#', so this line may be a comment or an edge; put its first name in quotes, or a space after the '#'");
        }

        if (tightComment is { } skipped && skipped > table.LineOf[Math.Max(heading.FirstEdge - 1, 0)])
        {
            builder.Note($"line {skipped} is skipped as a comment, though it has the shape of an edge");
        }

        if (preamble.IsBipartite)
        {
            builder.Note("the graph is bipartite, so the nodes of the first column are named L1, L2, ... and those of the second R1, R2, ...");
        }

        names.NoteOddities();
        if (!isCertain && Doubt(table.Rows[Math.Min(heading.FirstEdge, table.Rows.Count - 1)], rows) is { } doubt)
        {
            throw input.Error(table.LineOf[heading.HeaderRow < 0 ? Math.Min(heading.FirstEdge, table.Rows.Count - 1) : heading.HeaderRow], doubt);
        }
    }

    // What only the whole file can show about its first row.
    private string? Doubt(string[] first, long rows)
    {
        const string HeaderOrEdge = "this line may be a header or an edge; say which with --format csv or --format edgelist";
        if (builder.NodeCount <= 2 && columns.Width > 3 && rows > 2)
        {
            return "these rows look like a matrix that is not square; if they are edges, use --format edgelist";
        }

        if (Header is { } header)
        {
            return !heading.IsSure && Array.Exists(header, builder.Names.HasWord) ? HeaderOrEdge : null;
        }

        long[] numbers = Array.ConvertAll(first, Numbers.Natural);
        if (numbers is [var nodes, .., var edges] && nodes >= largestNumber && rows > 2 && (numbers.Length == 2 || numbers[1] == nodes) && edges == rows - 1)
        {
            return "this line may be an edge, or the numbers of nodes and edges; say which with --format edgelist, --format counted or --format metis";
        }

        bool isAlone = firstRowUses == 1 && rows > 1 && Array.TrueForAll(first, cell => !Numbers.IsReal(cell));
        bool isWords = TableSample.Cell(first, columns.From).Length > 2 && TableSample.Cell(first, columns.To).Length > 2;
        if (isAlone && isWords && row.IsSplitAtBlanks)
        {
            builder.Note($"line {table.LineOf[heading.FirstEdge]} is read as an edge, though its names appear nowhere else; "
                + "if it is a title or a header, start it with '# '");
        }

        return isAlone && isWords && !row.IsSplitAtBlanks ? HeaderOrEdge : null;
    }
}
