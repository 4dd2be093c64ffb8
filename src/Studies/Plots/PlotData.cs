using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>The runs at one x of one line.</summary>
/// <param name="X">The x, as the table writes it.</param>
/// <param name="Ys">The y of each run, as the table writes it.</param>
internal sealed record PlotPoint(string X, IReadOnlyList<string> Ys)
{
    /// <summary>The runs that <see cref="Ys"/> come from.</summary>
    public IReadOnlyList<SweptRun> Runs { get; init; } = [];
}

/// <summary>A run of a sweep, with its row.</summary>
internal readonly record struct SweptRun(Cell Cell, Row Row);

/// <summary>Which rows of a sweep a plot shows, and on which line.</summary>
/// <param name="X">The column along the x axis.</param>
/// <param name="Y">The column or counter along the y axis.</param>
/// <param name="Lines">Each line's name and points, in the order of the grid.</param>
/// <param name="LeftOut">The runs that have no y to show.</param>
internal sealed record PlotData(
    string X, string Y, IReadOnlyList<(string Name, IReadOnlyList<PlotPoint> Points)> Lines, int LeftOut)
{
    private const string FirstTogether = "first_together";

    private static readonly string[] OfGraph = ["nodes", "edges", "graph", "graph_index"];
    private static readonly string[] OfTeam = ["multiplicity_index", "agents", "label_bits", "symmetry_index", "team"];
    private static readonly string[] OfRules = ["protocol", "oracle", "wake", "ports", Row.At];

    public static PlotData Of(PlotRequest plot, SweepPlan plan, IReadOnlyDictionary<string, Row> table)
    {
        var runs = plan.Cells
            .Where(cell => table.TryGetValue(cell.Key, out var row) && row[Row.Outcome] != Row.Excluded)
            .Select(cell => new SweptRun(cell.Value, table[cell.Key]))
            .ToList();

        // The adversary's keys count as options do, but for its seed, whose runs make one point.
        string[] options =
        [
            .. plan.Request.Options.Keys.Select(Row.ColumnOf),
            .. plan.Request.AdversaryKeys.Where(key => key != AdversaryKey.Seed).Select(key => key.Name),
        ];
        bool Varies(Func<Cell, Row, string> value) =>
            runs.Select(run => value(run.Cell, run.Row)).Where(text => text != "").Distinct().Skip(1).Any();

        string[] xs =
        [
            .. runs.TrueForAll(run => run.Cell.Ground.FollowsGraph) ? ["agents"] : Array.Empty<string>(),
            .. OfGraph[..2], .. OfTeam, .. options, Row.Clusters, .. OfRules, "graph",
        ];
        var x = plot.X ?? Array.Find(xs, column => Varies((_, row) => row[column])) ?? "seed";
        var y = plot.Y ?? (runs.Exists(SucceedsWithoutGathering) ? "round" : FirstTogether);
        var parts = plot.By?.Select(column => Part(column, options)).ToList()
            ?? [.. DefaultParts(x, y, options).Where(Varies)];
        var shown = runs.Where(run => run.Row[x] != "" && Counts(run.Row, y)).ToList();
        var lines = shown
            .GroupBy(run => string.Join(", ", parts.Select(part => part(run.Cell, run.Row)).Where(text => text != "")))
            .Select(line => (line.Key, (IReadOnlyList<PlotPoint>)[.. line.GroupBy(run => run.Row[x], Point)]));
        return new PlotData(x, y, [.. lines], runs.Count - shown.Count);

        PlotPoint Point(string at, IEnumerable<SweptRun> own) =>
            new(at, [.. own.Select(run => run.Row.ColumnOrCounter(y))]) { Runs = [.. own] };
    }

    // The round in which all come together says nothing of such a run, as with dispersion or exploration.
    private static bool SucceedsWithoutGathering(SweptRun run) =>
        run.Row[Row.Outcome] == Outcome.GoalReached.Name()
        && (run.Row[FirstTogether] is "" or "1" || Goal.Find(run.Cell.Rules.Rules.ResolveGoal().Name) is not null)
        && !run.Cell.Rules.Rules.ResolveGoal().Name.StartsWith(GoalNames.Gathering, StringComparison.Ordinal);

    // What a run has counted when it fails or is cut off would pass for a small cost. A first meeting is one whatever
    // follows, and what the monitors count may be why a run failed.
    private static bool Counts(Row row, string y) => Scale.IsNumber(row.ColumnOrCounter(y)) && y switch
    {
        Row.Succeeded => row[Row.Outcome] != Outcome.Unfinished.Name(),
        "first_meeting" or FirstTogether or Row.BrokenPremises or Row.Confusions or Row.WithinPremises => true,
        _ => row[Row.Succeeded] == "1",
    };

    private static Func<Cell, Row, string> Part(string column, string[] options) =>
        (_, row) => row[column] != "" && (options.Contains(column) || Scale.IsNumber(row[column]))
            ? $"{column} {row[column]}"
            : row[column];

    // If x measures graphs, those of one pattern lie on one line; and so for teams. A team such as 1..n measures both.
    private static IEnumerable<Func<Cell, Row, string>> DefaultParts(string x, string y, string[] options) =>
    [
        .. OfRules.Concat(options)
            .Where(column => column != x && column != y && (column, x) != (Row.At, Row.Clusters))
            .Select(column => Part(column, options)),
        (cell, row) => x == "graph" ? ""
            : OfGraph.Contains(x) || (cell.Ground.FollowsGraph && OfTeam.Contains(x))
                ? cell.Ground.Graph?.Family ?? "ring"
            : row["graph"],
        (cell, row) => x == "team" ? ""
            : OfTeam.Contains(x) || (cell.Ground.Graph is null && OfGraph.Contains(x)) ? cell.Ground.Family
            : row["team"],
    ];
}
