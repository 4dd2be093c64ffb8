using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>A plot as a sweep asks for it. Null is left to the defaults.</summary>
/// <param name="File">Where the SVG goes; null if the lines are only fitted.</param>
internal sealed record PlotRequest(string? File)
{
    public static IReadOnlyList<string> Logs { get; } = ["none", "x", "y", "xy"];

    public static IReadOnlyList<string> Statistics { get; } = ["median", "mean", "min", "max"];

    public string? Title { get; init; }

    /// <summary>A column; by default the first that varies of the sizes and the options.</summary>
    public string? X { get; init; }

    /// <summary>A column or a counter.</summary>
    public string? Y { get; init; }

    /// <summary>
    /// The columns whose values make a line each; by default all that is swept, but for the seed and <see cref="X"/>.
    /// </summary>
    public IReadOnlyList<string>? By { get; init; }

    /// <summary>Which axes are logarithmic; by default each whose values span more than two powers of ten.</summary>
    public string? Log { get; init; }

    /// <summary>What a line goes through, of the runs at one x.</summary>
    public string? Statistic { get; init; }

    /// <summary>One of the <see cref="Statistics"/> of some values, which are in increasing order.</summary>
    public static double Reduce(string statistic, IReadOnlyList<double> values) => statistic switch
    {
        "min" => values[0],
        "max" => values[^1],
        "mean" => values.Average(),
        _ => values[values.Count / 2],
    };

    public string StatisticOf(PlotData data) => Statistic ?? (data.Y == Row.Succeeded ? "mean" : "median");

    /// <summary>Finds mistakes before the runs and not after them.</summary>
    /// <exception cref="InputException">A name is unknown, or the file cannot be written.</exception>
    public void Validate(SweepPlan plan)
    {
        var columns = Row.Columns(plan.Request);
        if (Y == Row.MemoryBits && !columns.Contains(Y))
        {
            throw new InputException($"the column {Y} needs --measure-memory");
        }

        var mayCount = plan.Cells.Values.Any(cell => cell.Rules.Rules.Observers.Count > 0);
        if (!mayCount && Row.UnderAdversary.Contains(Y) && !columns.Contains(Y!))
        {
            throw new InputException($"the column {Y} needs a key of the adversary, such as --schedule");
        }

        var ys = plan.Request.Check == true
            ? [.. columns, Row.BrokenPremises, Row.Confusions, Row.WithinPremises]
            : columns;
        (string What, string? Word, IReadOnlyList<string> Known)[] words =
        [
            ("column", X, columns),
            ("column", mayCount ? null : Y, ys),
            ("log axes", Log, Logs),
            ("statistic", Statistic, Statistics),
            .. (By ?? []).Select(column => ("column", (string?)column, (IReadOnlyList<string>)columns)),
        ];
        if (Array.Find(words, word => word.Word is not null && !word.Known.Contains(word.Word))
            is (var what, { } unknown, var known))
        {
            var place = File is null ? "fit" : $"plot {Wording.Quote(File)}";
            throw new InputException($"{place}: {Spelling.Unknown(what, unknown, known)}");
        }
    }
}
