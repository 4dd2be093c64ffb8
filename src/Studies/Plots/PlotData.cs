using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>The runs at one x of one line.</summary>
/// <param name="X">The x, as the table writes it.</param>
/// <param name="Ys">The y of each run, as the table writes it.</param>
internal sealed record PlotPoint(string X, IReadOnlyList<string> Ys);

/// <summary>Which rows of a sweep a plot shows, and on which line.</summary>
/// <param name="X">The column along the x axis.</param>
/// <param name="Y">The column or counter along the y axis.</param>
/// <param name="Lines">Each line's name and points, in the order of the grid.</param>
/// <param name="LeftOut">The runs that have no y to show.</param>
internal sealed record PlotData(string X, string Y, IReadOnlyList<(string Name, IReadOnlyList<PlotPoint> Points)> Lines, int LeftOut)
{
    private static readonly string[] OfGraph = ["nodes", "edges", "graph", "graph_index"];
    private static readonly string[] OfTeam = ["multiplicity_index", "agents", "label_bits", "symmetry_index", "team"];
    private static readonly string[] OfRules = ["protocol", "oracle", "wake", "ports"];

    public static PlotData Of(PlotRequest plot, SweepPlan plan, IReadOnlyDictionary<string, Row> table)
    {
        var runs = plan.Cells.Where(cell => table.ContainsKey(cell.Key)).Select(cell => (Cell: cell.Value, Row: table[cell.Key])).ToList();
        string[] options = [.. plan.Request.Options.Keys.Select(Row.ColumnOf)];
        bool Varies(Func<Cell, Row, string> value) => runs.Select(run => value(run.Cell, run.Row)).Where(text => text != "").Distinct().Skip(1).Any();

        var x = plot.X ?? OfGraph[..2].Concat(OfTeam).Concat(options).Concat(OfRules).Append("graph").FirstOrDefault(column => Varies((_, row) => row[column])) ?? "seed";
        var y = plot.Y ?? PlotRequest.DefaultY;
        var parts = plot.By?.Select(column => Part(column, options)).ToList() ?? [.. DefaultParts(x, y, options).Where(Varies)];
        var shown = runs.Where(run => run.Row[x] != "" && Counts(run.Row, y)).ToList();
        var lines = shown
            .GroupBy(run => string.Join(", ", parts.Select(part => part(run.Cell, run.Row)).Where(text => text != "")), run => run.Row)
            .Select(line => (line.Key, (IReadOnlyList<PlotPoint>)[.. line.GroupBy(row => row[x], (at, rows) => new PlotPoint(at, [.. rows.Select(row => row.ColumnOrCounter(y))]))]));
        return new PlotData(x, y, [.. lines], runs.Count - shown.Count);
    }

    // What a run has counted when it fails or is cut off would pass for a small cost. A first meeting is one whatever follows,
    // and what the monitors count may be why a run failed.
    private static bool Counts(Row row, string y) => Scale.IsNumber(row.ColumnOrCounter(y)) && y switch
    {
        Row.Succeeded => row[Row.Outcome] != Outcome.Unfinished.Name(),
        "first_meeting" or "first_together" or Row.BrokenPremises or Row.Confusions => true,
        _ => row[Row.Succeeded] == "1",
    };

    private static Func<Cell, Row, string> Part(string column, string[] options) =>
        (_, row) => row[column] != "" && (options.Contains(column) || Scale.IsNumber(row[column])) ? $"{column} {row[column]}" : row[column];

    // If x measures graphs, those of one pattern lie on one line; and so for teams.
    private static IEnumerable<Func<Cell, Row, string>> DefaultParts(string x, string y, string[] options) =>
    [
        .. OfRules.Concat(options).Where(column => column != x && column != y).Select(column => Part(column, options)),
        (cell, row) => x == "graph" ? "" : OfGraph.Contains(x) ? cell.Ground.Graph?.Family ?? "ring" : row["graph"],
        (cell, row) => x == "team" ? "" : OfTeam.Contains(x) || (cell.Ground.Graph is null && OfGraph.Contains(x)) ? cell.Ground.Family : row["team"],
    ];
}
