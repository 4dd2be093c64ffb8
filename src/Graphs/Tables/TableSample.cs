using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>The first rows of a table, as cells.</summary>
internal sealed class TableSample
{
    private const int MostRows = 200;

    public TableSample(TextSample text)
    {
        Separator = Separators.Choose(text.Lines);
        using var input = text.Reopen();
        var row = Open(input);
        try
        {
            while (Rows.Count < MostRows && row.Read())
            {
                Rows.Add(row.Cells());
                LineOf.Add(row.Line);
            }

            IsAll = text.IsAll && Rows.Count < MostRows;
        }
        catch (InputException)
        {
            // The sample may end inside a quote. A real fault is met again when the file is read.
        }
    }

    public char Separator { get; }

    public List<string[]> Rows { get; } = [];

    /// <summary>The line of each row in the file.</summary>
    public List<long> LineOf { get; } = [];

    /// <summary>Whether these are all the rows.</summary>
    public bool IsAll { get; }

    public static string Cell(string[] row, int column) => column < row.Length ? row[column] : "";

    public static bool AreNaturals(string[] cells) => Array.TrueForAll(cells, cell => Numbers.Natural(cell) >= 0);

    /// <summary>Reads a text with this table's separator.</summary>
    public RowReader Open(TextInput input) => new(input, TextSample.CommentMarks, Separator);
}
