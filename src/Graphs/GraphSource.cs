using Gathering.Graphs.Parts;

namespace Gathering.Graphs;

/// <summary>
/// Gets graphs from a generator such as <c>ring:12</c>, a file, the directory of a split graph, or <c>-</c> for
/// standard input.
/// </summary>
public static class GraphSource
{
    /// <summary>The names of the formats, for <see cref="GraphOptions.Format"/>.</summary>
    public static IReadOnlyList<string> Formats => Array.ConvertAll(GraphFormat.All, format => format.Name);

    /// <summary>Gets one graph. Of a file with several it takes the first, and says so in the notes.</summary>
    /// <exception cref="InputException">The source gives no usable graph.</exception>
    public static LoadedGraph Load(string fileOrGenerator, GraphOptions? options = null) =>
        Get(fileOrGenerator, options, firstOnly: true).First();

    /// <summary>Gets every graph of a source, each when it is asked for. There is at least one.</summary>
    /// <exception cref="InputException">The next graph is not usable.</exception>
    public static IEnumerable<LoadedGraph> LoadAll(string fileOrGenerator, GraphOptions? options = null) =>
        Get(fileOrGenerator, options, firstOnly: false);

    internal static IEnumerable<LoadedGraph> Read(TextInput input, GraphOptions options, bool firstOnly) =>
        ReadUnfitted(input, options, firstOnly).Select(read => ModelFit.Apply(read.Loaded, options, read.Place));

    /// <summary>The path of the file that a source names; null for a generator or a split graph.</summary>
    internal static string? FileOf(string source, GraphOptions options) =>
        PathOf(source, options) is var path && !IsGenerator(source, path) && !SplitGraph.IsAt(path) ? path : null;

    /// <summary>Each graph of a file, connected or not, and the place that a message about it names.</summary>
    internal static IEnumerable<(LoadedGraph Loaded, string Place)> ReadUnfitted(
        TextInput input, GraphOptions options, bool firstOnly)
    {
        var format = options.Format is { } named ? GraphFormat.Named(named) : FormatSniffer.Sniff(input);
        using var builders = format.Read(input).GetEnumerator();
        if (!builders.MoveNext())
        {
            throw input.Error("the file holds no graph");
        }

        long count = 0;
        do
        {
            var builder = builders.Current;
            if (firstOnly && builders.MoveNext())
            {
                builder.Note("the file holds several graphs; this is the first");
                input.CheckRest();
            }

            builder.NoteIf(++count == 1 && input.SawWindows1252,
                "the text is not UTF-8, so it is read as Windows-1252");
            var loaded = builder.Build(ignorePorts: options.RandomPorts) with { Format = format.Name };
            yield return (loaded, count == 1 ? input.Name : $"{input.Name}:{builder.Line}");
        }
        while (!firstOnly && builders.MoveNext());
    }

    private static IEnumerable<LoadedGraph> Get(string source, GraphOptions? options, bool firstOnly)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new GraphOptions();
        string path = PathOf(source, options);
        if (IsGenerator(source, path))
        {
            yield return new LoadedGraph(new GraphRecipe(source, options.RandomPorts, options.Seed).Build())
            {
                HasPorts = true,
            };
            yield break;
        }

        if (SplitGraph.IsAt(path))
        {
            yield return SplitGraph.Load(path, options);
            yield break;
        }

        using var input = TextFile.Open(path, GraphLimits.GraphFileBytes);
        foreach (var loaded in Read(input, options, firstOnly))
        {
            yield return loaded;
        }
    }

    private static string PathOf(string source, GraphOptions options) =>
        source == TextFile.StandardInput ? source : Path.Combine(options.BaseDirectory ?? "", source);

    // A word and a colon that name no file are more likely a mistyped generator than a missing file.
    private static bool IsGenerator(string source, string path) =>
        source.Contains(':')
        && !(TextFile.Exists(path) && (Path.HasExtension(path) || !Generator.IsSpec(source)))
        && (Generator.IsSpec(source) || (source.IndexOf(':') > 1 && source.IndexOfAny(['/', '\\', '.']) < 0));
}
