using System.Text;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>The CSV table of a sweep. Each row is written whole as it comes, and a table that is there already is continued.</summary>
internal sealed class SweepTable : IDisposable
{
    private readonly Stream _output;
    private readonly string _name;
    private readonly IDisposable[] _owned;
    private readonly List<string> _columns;

    private SweepTable(Stream output, string name, List<string> columns, Dictionary<string, Row> rows, params IDisposable[] owned) =>
        (_output, _name, _columns, Rows, _owned) = (output, name, columns, rows, owned);

    /// <summary>The rows of the plan's runs, by id.</summary>
    public Dictionary<string, Row> Rows { get; }

    /// <summary>Where scenarios go that are too long for a row; null if the table is no file.</summary>
    public string? ScenarioDirectory { get; private init; }

    /// <summary>A new table on a stream, which stays the caller's unless it is among those owned.</summary>
    public static SweepTable On(Stream output, SweepPlan plan, params IDisposable[] owned)
    {
        var table = new SweepTable(output, "the table", Row.Columns(plan.Request), [], owned);
        table.Write(table._columns);
        return table;
    }

    /// <exception cref="InputException">The file holds something else, cannot be written, or is in use by another sweep.</exception>
    public static SweepTable Open(string path, SweepPlan plan, Action<string> note)
    {
        FileStream? claim = null;
        try
        {
            // A device or a pipe has nothing to continue.
            if (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                return On(device, plan, device);
            }

            claim = Claim(path);
            var (columns, rows) = Tidy(path, plan, note);
            var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            return new SweepTable(file, Wording.Quote(path), columns, rows, file, claim) { ScenarioDirectory = $"{path}.scenarios" };
        }
        catch (Exception error) when (error is InputException || TextFile.IsFileError(error))
        {
            claim?.Dispose();
            throw error as InputException ?? new InputException(OutputFile.CannotWrite(path, error), error);
        }
    }

    public void Add(Row row)
    {
        Write(_columns.Select(column => row[column]));
        Rows[row[Row.Id]] = row;
    }

    public void Dispose() => Array.ForEach(_owned, owned => owned.Dispose());

    // The lock is on a file of its own, so that the table can be read while it grows.
    private static FileStream Claim(string path)
    {
        var name = $"{path}.lock";
        try
        {
            return new FileStream(name, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException) when (File.Exists(name))
        {
            throw new InputException($"{Wording.OneLine(path)}: another sweep is writing this table; give each shard its own --out");
        }
    }

    // Leaves a file that rows can be appended to. Whatever that drops, other than a torn last line, stays in a copy.
    private static (List<string> Columns, Dictionary<string, Row> Rows) Tidy(string path, SweepPlan plan, Action<string> note)
    {
        var columns = Row.Columns(plan.Request);
        var text = File.Exists(path) && new FileInfo(path).Length > 0 ? TextFile.ReadAllText(path) : "";
        var lines = text[..(text.LastIndexOf('\n') + 1)];
        var old = TableText.Line(columns).StartsWith(text, StringComparison.Ordinal)
            ? ([], [])
            : TableText.Read(lines, columns) ?? throw new InputException($"{Wording.OneLine(path)}: this file is not the table of a sweep, so it is left alone; give another --out");
        columns = columns.All(old.Columns.Contains) ? old.Columns : [.. columns.Union(old.Columns)];
        var kept = old.Rows.Where(row => plan.Cells.TryGetValue(row[Row.Id], out var cell) ? row.IsIntact(cell) : row[Row.Id].Length > 0).DistinctBy(row => row[Row.Id]).ToList();
        var tidy = string.Concat(kept.Select(row => TableText.Line(columns.Select(column => row[column]))).Prepend(TableText.Line(columns)));
        var bytes = text.Length > 0 ? File.ReadAllBytes(path) : [];
        if (!bytes.SequenceEqual(Encoding.UTF8.GetBytes(tidy)))
        {
            // A last row with all its fields and no open quote may only have lost its line end to an editor.
            bool TailLooksWhole() => text.AsSpan(lines.Length).Count('"') % 2 == 0 && TableText.Read(text, columns)?.Rows.Count > old.Rows.Count;
            if (old.Columns.Count > 0 && (lines != tidy || TailLooksWhole()))
            {
                var copy = FreeName.Like($"{path}.bak");
                File.Copy(path, copy);
                note($"{Wording.OneLine(path)}: it is written anew with its {Wording.Count(kept.Count, "intact row")}; the file as it was is {Wording.OneLine(copy)}");
            }

            using var file = new OutputFile(path);
            file.WriteText(output => output.Write(tidy));
        }

        var rows = kept.Where(row => plan.Cells.ContainsKey(row[Row.Id])).ToDictionary(row => row[Row.Id]);
        if (rows.Count < kept.Count)
        {
            note($"{Wording.OneLine(path)}: it keeps {Wording.Count(kept.Count - rows.Count, "row")} from another grid, limit or version of a file, which no plot uses");
        }

        return (columns, rows);
    }

    private void Write(IEnumerable<string> fields)
    {
        try
        {
            _output.Write(Encoding.UTF8.GetBytes(TableText.Line(fields)));
            _output.Flush();
        }
        catch (IOException error)
        {
            throw new InputException($"cannot write {_name}: {Wording.OneLine(error.Message)}", error);
        }
    }
}
