using Gathering.Graphs;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Gathering.Studies;

/// <summary>Draws a plot: a line through one statistic of the runs at each x and, around an average, a bar from the least to the largest.</summary>
internal static class SvgPlot
{
    private const int Width = 680;
    private const int Height = 420;
    private const int LegendLineHeight = 17;
    private const int LongestName = 100;

    // Okabe and Ito's colours, which the colour-blind can tell apart. The markers differ too, for print.
    private static readonly OxyColor[] Colours = Array.ConvertAll(["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);
    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["nodes"] = "nodes, n",
        ["agents"] = "agents, k",
        ["multiplicity_index"] = "multiplicity index, μ",
        ["symmetry_index"] = "symmetry index, σ",
        ["label_bits"] = "bits of the smallest label, |λ|",
        ["first_together"] = "rounds until all are together",
        ["first_meeting"] = "rounds until the first meeting",
        ["round"] = "rounds until the end",
        [Row.Succeeded] = "share of runs that reach the goal",
    };

    public static string Draw(PlotRequest plot, PlotData data)
    {
        var points = data.Lines.SelectMany(line => line.Points).ToList();
        var xs = new Scale(points.Select(point => point.X), plot.Log?.Contains('x'));
        var ys = new Scale(points.SelectMany(point => point.Ys), plot.Log?.Contains('y'));
        var statistic = plot.Statistic ?? (data.Y == Row.Succeeded ? "mean" : "median");
        var model = new PlotModel { Title = plot.Title is { } title ? Wording.OneLine(title) : null, TitleFontSize = 15, TitlePadding = 10, SubtitleFontSize = 11, Background = OxyColors.White, DefaultFont = "sans-serif" };
        model.Axes.Add(xs.Axis(AxisPosition.Bottom, Titles.GetValueOrDefault(data.X, data.X)));
        model.Axes.Add(ys.Axis(AxisPosition.Left, Titles.GetValueOrDefault(data.Y, data.Y)));
        model.Legends.Add(new Legend { LegendPlacement = LegendPlacement.Outside, LegendPosition = LegendPosition.BottomLeft, LegendLineSpacing = 2 });

        var (drawn, hasBars, showsSpread) = (0, false, data.Y != Row.Succeeded && statistic is not ("min" or "max"));
        foreach (var (index, (name, own)) in data.Lines.Index())
        {
            var colour = Colours[index % Colours.Length];
            var line = new LineSeries { Title = name.Length > LongestName ? name[..LongestName] + "..." : name, Color = colour, MarkerFill = colour, MarkerType = Markers[index % Markers.Length] };
            var bars = new LineSeries { Color = OxyColor.FromAColor(110, colour), StrokeThickness = 1.5, RenderInLegend = false };
            foreach (var point in own.OrderBy(point => xs.Place(point.X)))
            {
                if (xs.Place(point.X) is { } x && point.Ys.Select(ys.Place).OfType<double>().Order().ToList() is { Count: > 0 } values)
                {
                    drawn += values.Count;
                    line.Points.Add(new DataPoint(x, statistic switch { "min" => values[0], "max" => values[^1], "mean" => ys.Mean(values), _ => values[values.Count / 2] }));
                    bars.Points.AddRange(!showsSpread || values[0] == values[^1] ? [] : [new(x, values[0]), new(x, values[^1]), DataPoint.Undefined]);
                }
            }

            hasBars |= bars.Points.Count > 0;
            model.Series.Add(bars);
            model.Series.Add(line);
        }

        var leftOut = data.LeftOut + points.Sum(point => point.Ys.Count) - drawn;
        model.Subtitle = $"{Wording.Count(drawn, "run")}; the {statistic} at each point" + (hasBars ? ", with bars from least to largest" : "")
            + (leftOut > 0 ? $"; {leftOut:N0} more have no value to show" : "");
        return SvgExporter.ExportToString(model, Width, Height + (LegendLineHeight * data.Lines.Count), isDocument: false, new TextRuler()).TrimStart('\uFEFF') + "\n";
    }
}
