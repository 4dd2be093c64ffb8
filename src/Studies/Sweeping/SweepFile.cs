using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Scenarios.Documents;

namespace Gathering.Studies;

/// <summary>Reads the keys of a sweep file.</summary>
internal static class SweepFile
{
    private const int Version = 1;

    // Each of these may be written in the singular too, as a scenario does.
    private static readonly string[] Lists = ["graphs", "teams", "rings", "protocols", "oracles", "seeds", "plots"];

    private static readonly string[] Keys =
    [
        "version", "description", .. Lists, .. Lists.Select(key => key[..^1]), "options", "wake", "ports", "goal",
        "dropped-in", "shared-starts", "format", "largest-component", "max-rounds", "max-played-rounds", "timeout",
        "check", "measure-memory", "out", "at", "fit", .. AdversaryKey.All.Select(key => key.Name),
    ];

    /// <summary>Reads HOCON, of which JSON is a part. Paths start in the file's directory.</summary>
    /// <param name="path">The file.</param>
    /// <param name="parseTime">Reads a length of time as the command line does.</param>
    /// <exception cref="InputException">It is no sweep; the message names the place and the cause.</exception>
    public static SweepRequest Read(string path, Func<string, TimeSpan> parseTime)
    {
        var text = TextFile.ReadAllText(path);
        return Place.Within(
            Document.NameOf(path), () => Read(Document.FromHocon(text), Path.GetDirectoryName(path), parseTime));
    }

    private static SweepRequest Read(Field root, string? directory, Func<string, TimeSpan> parseTime)
    {
        Document.RequireVersion(root, Version);
        var keys = root.Members(Keys);
        List<T>? List<T>(string key, Func<Field, IEnumerable<T>> read) =>
            keys[key] is not null && Lists.Contains(key) && keys[key[..^1]] is { } singular
                ? throw singular.Refuse($"give either '{key}' or '{key[..^1]}'")
                : (keys[key] ?? (Lists.Contains(key) ? keys[key[..^1]] : null)) is { } field ? Each(field, read) : null;

        return new SweepRequest
        {
            Graphs = List<Located>("graphs", graph => [new(graph.Text(), directory)]),
            Teams = List<string>("teams", team => [team.IsList ? Joined(team) : team.Text()]),
            Starts = List("at", at => at.IsList
                ? Place.Within(at.Path, () => SweptStart.Parse(Joined(at)).ToList())
                : at.As(text => SweptStart.Parse(text).ToList())),
            Rings = List<string>("rings", ring => [ring.Text()]),
            Protocols = List<Located>("protocols", protocol => [new(protocol.Text(), directory)]),
            Options = (keys["options"]?.Members().All ?? []).ToDictionary(
                option => option.Key!,
                IReadOnlyList<string> (option) => Each(option, value => value.As(ValueList.Parse))),
            Adversary = AdversaryKey.All.Where(key => keys[key.Name] is not null).ToDictionary(
                key => key,
                IReadOnlyList<string> (key) => Each(keys.Required(key.Name), value => ValuesOf(key, value))),
            Oracles = List<string>("oracles", oracle => [oracle.Text()]),
            Wakes = List<string>("wake", wake => [wake.Text()]),
            Ports = List<string>("ports", ports => [ports.Text()]),
            Seeds = List("seeds", seeds => seeds.As(SweepRequest.ParseSeeds)),
            Goal = keys["goal"]?.Text(),
            DroppedIn = keys["dropped-in"]?.Flag(),
            SharedStarts = keys["shared-starts"]?.Flag(),
            Format = keys["format"]?.Text(),
            LargestComponent = keys["largest-component"]?.Flag(),
            MaxRounds = keys["max-rounds"]?.As(RoundBound.Parse),
            MaxPlayedRounds = keys["max-played-rounds"]?.As(text => (long)WholeNumber.Between(text, 1, long.MaxValue)),
            Timeout = keys["timeout"]?.As(parseTime),
            Check = keys["check"]?.Flag(),
            MeasureMemory = keys["measure-memory"]?.Flag(),
            Out = keys["out"]?.As(
                table => table == TextFile.StandardInput ? table : Path.Combine(directory ?? "", table)),
            Plots = List<PlotRequest>("plots", plot => [ReadPlot(plot, directory)]),
            Fit = keys["fit"]?.Flag(),
        };
    }

    // Marks may be an object, as in a scenario, and an inner list is one choice of several strategies.
    private static List<string> ValuesOf(AdversaryKey key, Field value)
    {
        var text = key.HoldsMarks && value.IsObject
            ? string.Join(',', value.Members().All.Select(mark => $"{NodeList.Quote(mark.Key!)}={mark.Text()}"))
            : key == AdversaryKey.Strategies && value.IsList ? Joined(value).Replace(',', '+')
            : value.Text();
        return Place.Within(value.Path, () => SweptAdversary.Parse(key, text));
    }

    private static string Joined(Field list) => string.Join(',', list.Items().Select(part => part.Text()));

    private static List<T> Each<T>(Field field, Func<Field, IEnumerable<T>> read) =>
        field.OneOrMany().SelectMany(read).ToList() is { Count: > 0 } values
            ? values
            : throw field.Refuse("the list is empty");

    private static PlotRequest ReadPlot(Field plot, string? directory)
    {
        var keys = plot.Members("file", "title", "x", "y", "by", "log", "statistic");
        return new PlotRequest(keys["file"] is { } file ? Path.Combine(directory ?? "", file.Text()) : null)
        {
            Title = keys["title"]?.Text(),
            X = keys["x"]?.Text(),
            Y = keys["y"]?.Text(),
            By = keys["by"]?.OneOrMany().Select(column => column.Text()).ToList(),
            Log = keys["log"]?.Text(),
            Statistic = keys["statistic"]?.Text(),
        };
    }
}
