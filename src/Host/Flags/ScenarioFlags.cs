using System.CommandLine;
using System.Text.Json;
using Gathering.Graphs;
using Gathering.Graphs.Generators;
using Gathering.Scenarios;
using Gathering.Scenarios.Documents;

namespace Gathering.Host;

/// <summary>Whole scenarios: those of files with the flags laid over them, or one of flags alone.</summary>
internal sealed class ScenarioFlags : FlagGroup
{
    private const int LargeGraphEdges = 100_000;

    private const string ExampleScenario = """
        {
          "description": "three agents share the label 1 and two the label 2; only three of the five are woken",
          "graph": "grid:3x4",
          "team": "1x3,2x2",
          "at": [0, 3, 9, 6, 11],
          "wake": [1, 4, "never", 1, "never"]
        }
        """;

    private readonly Switch _example = new("--example", "Run the built-in example: HG gathers five homonyms on a grid");
    private readonly Flag _source = new(
        "--graph", "G", "A graph's file, - for stdin, or a generator such as ring:12, grid:8x8 or random:1000,3000");
    private readonly GraphFlags _graph = new();
    private readonly StartFlags _starts = new();
    private readonly SeedFlag _seed = new();
    private readonly RulesFlags _rules = new();
    private readonly AdversaryFlags _adversary = new();

    public Argument<string[]> Files { get; } = new("scenario")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "Scenario files, JSON or HOCON; flags override their values",
    };

    public BudgetFlags Budgets { get; } = BudgetFlags.WithFormulas("--within");

    public override IEnumerable<Option> Flags =>
    [
        _example, _source, .. _graph.Flags, .. _starts.Flags, .. _seed.Flags, .. _rules.Flags, .. _adversary.Flags,
        .. Budgets.Flags,
    ];

    /// <summary>Checks every scenario, so that none runs if one is wrong.</summary>
    /// <returns>
    /// For each, what gives it. One with a large graph is loaded again then, so that only one is held at a time.
    /// </returns>
    public IReadOnlyList<Func<LoadedScenario>> Load(Invocation call)
    {
        var (requests, resolver) = (Read(call), ProtocolFiles.ResolverFor(call));
        return [.. requests.Select(request =>
        {
            var loaded = request.Load(resolver);
            var isLarge = loaded.Scenario.Setting.Graph.EdgeCount > LargeGraphEdges && request.Graph.IsInRegularFile;
            return isLarge && requests.Count > 1 ? Again(request, resolver) : () => loaded;
        })];
    }

    // A method of its own, so that the closure does not hold the graph that was loaded first.
    private static Func<LoadedScenario> Again(ScenarioRequest request, ProtocolResolver resolver) =>
        () => request.Load(resolver);

    public static ScenarioRequest ReadFile(string path)
    {
        try
        {
            return ScenarioReader.ReadFile(path);
        }
        catch (InputException wrong) when (Generator.IsSpec(path)
            || (wrong.GetBaseException() is JsonException && Path.GetExtension(path) != ".json"))
        {
            throw new InputException(
                $"{wrong.Message}; if this is a graph, write --graph {Wording.OneLine(path)}", wrong);
        }
    }

    private List<ScenarioRequest> Read(Invocation call)
    {
        var flags = new ScenarioRequest
        {
            Graph = _graph.Read(call, call.Get(_source)),
            Starts = _starts.Read(call),
            Rules = _rules.Read(call),
            Adversary = _adversary.Read(call),
            Seed = _seed.Read(call),
            MaxRounds = Budgets.ReadBound(call),
        };
        var files = (call.Parsed.GetValue(Files) ?? []).Select(ReadFile).ToList();
        if (call.Has(_example))
        {
            files.Insert(
                0,
                ScenarioReader.Read(Document.FromJson(ExampleScenario), baseDirectory: null) with { Name = "example" });
        }

        return files.Count > 0 ? files.ConvertAll(flags.Over)
            : flags.Graph.Source is null
                ? throw new InputException("give a scenario file, or --graph and --team, or --example")
            : flags.Starts.Team is null ? throw new InputException("--graph needs --team, such as --team 1,1,2")
            : [flags];
    }
}
