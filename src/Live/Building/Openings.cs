using System.Text;
using System.Text.Json;
using Gathering.Graphs.Generators;
using Gathering.Graphs.Text;

namespace Gathering.Live;

/// <summary>
/// What a draft starts from: a generator, an example, or the text of a file that the browser has read. None of them can
/// make the server read a file.
/// </summary>
internal static class Openings
{
    public const string FirstExample = "first-gathering";

    private static readonly string[] ScenarioKeys = ["agents", "team"];

    /// <summary>The examples that need no other file, by name.</summary>
    public static IReadOnlyDictionary<string, ScenarioRequest> Examples => field ??= typeof(Openings).Assembly
        .GetManifestResourceNames()
        .Order(StringComparer.Ordinal)
        .Select(name => (Name: name, Request: ReadExample(name)))
        .Where(example => example.Request is { Graph.File: null, Rules.Protocol: var protocol }
            && !RulesRequest.NamesFile(protocol ?? ""))
        .ToDictionary(example => example.Name, example => example.Request);

    /// <exception cref="InputException">There is no such start, or it is too large.</exception>
    public static Draft Open(Draft draft, Members request, ProtocolResolver protocols)
    {
        if (request["generator"] is { } generator)
        {
            var seed = request["seed"]?.As(WholeNumber.Seed) ?? GraphOptions.DefaultSeed;
            return OnGraph(draft, new GraphRecipe(Modest(generator.Typed()), Seed: seed).Build());
        }

        if (request["example"]?.Typed() is { } example)
        {
            return Draft.Of(Examples[Spelling.Known("example", example, [.. Examples.Keys])].Load());
        }

        var (name, text) = (Path.GetFileName(request.Required("name").Typed()), request.Required("text").Text());
        return WithoutFiles(() => ScenarioIn(name, text) is { } scenario
            ? Load(Place.Within(name, () => ScenarioReader.Read(scenario, null)) with { Name = name }, protocols)
            : OnGraph(draft, GraphIn(name, text)));
    }

    private static ScenarioRequest ReadExample(string name)
    {
        using var text = new StreamReader(typeof(Openings).Assembly.GetManifestResourceStream(name)!);
        return ScenarioReader.Read(Document.FromJson(text.ReadToEnd()), baseDirectory: null);
    }

    // The name only tells the format and the place of an error. It is never looked up on the disk.
    private static Graph GraphIn(string name, string text)
    {
        using var input = new TextInput(Wording.OneLine(name), new MemoryStream(Encoding.UTF8.GetBytes(text)));
        return GraphSource.Read(input, new GraphOptions(), firstOnly: true).First().Graph;
    }

    // The readers then find no file, whatever path they are led to ask for.
    private static Draft WithoutFiles(Func<Draft> read)
    {
        Draft? draft = null;
        ExecutionContext.Run(
            ExecutionContext.Capture()!,
            _ =>
            {
                new InputFiles(contents: []).Use();
                draft = read();
            },
            state: null);
        return draft!;
    }

    // JSON may hold a graph as well as a scenario.
    private static Field? ScenarioIn(string name, string text)
    {
        if (Document.IsHocon(name))
        {
            return Place.Within(name, () => Document.FromHocon(text));
        }

        try
        {
            return Document.FromJson(text) is { IsObject: true } root
                && root.Members() is var keys && ScenarioKeys.Any(key => keys[key] is not null) ? root : null;
        }
        catch (InputException wrong) when (wrong.InnerException is JsonException)
        {
            return TextFile.ExtensionOf(name) == ".json" ? throw new InputException($"{name}: {wrong.Message}") : null;
        }
    }

    // Each size is checked before anything of that size is made.
    private static Draft Load(ScenarioRequest request, ProtocolResolver protocols)
    {
        if (request.Graph.Source is { } source)
        {
            _ = Generator.IsSpec(source) ? Modest(source) : throw new InputException(
                $"{request.Name} names the file {Wording.Quote(source)}, which the page may not open; "
                + "give the scenario to `gather live` on the command line");
        }

        var graph =
            Place.Within(request.Name, () => request.Graph.Load(request.Seed ?? GraphOptions.DefaultSeed).Graph);
        LiveLimits.RequireGraph(graph.NodeCount, graph.EdgeCount);
        LiveLimits.RequireTeam(request.Starts.Agents?.Count ?? request.Starts.Team?.On(graph).Size ?? 0);
        return Draft.Of(request.Load(protocols));
    }

    // A generator's table is as large as its numbers say. Within these bounds it is made at once, and then measured.
    private static string Modest(string spec)
    {
        long[] sizes =
        [
            .. spec[(spec.IndexOf(':') + 1)..].Split([',', 'x', 'X', '×'])
                .Select(part => int.TryParse(part, out var size) ? size : 0),
        ];
        var isRegular = spec.TrimStart().StartsWith("regular", StringComparison.OrdinalIgnoreCase);
        LiveLimits.RequireGraph(sizes[0], isRegular ? sizes[0] * sizes[^1] / 2 : sizes[^1]);
        return spec;
    }

    /// <summary>The team is spread over the new graph, as far as it fits, and all marks are left behind.</summary>
    private static Draft OnGraph(Draft draft, Graph graph)
    {
        var count = Math.Min(draft.Agents.Count, graph.NodeCount);
        return Edits.AsAnotherSetting(draft.On(Sketch.Of(graph), _ => null) with
        {
            Agents =
                [.. draft.Agents.Take(count).Select((agent, i) => agent with { Node = i * graph.NodeCount / count })],
        });
    }
}
