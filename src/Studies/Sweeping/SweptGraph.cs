using System.Collections.Concurrent;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>One graph of a sweep.</summary>
/// <param name="Family">The pattern that it comes from.</param>
/// <param name="Request">Its generator, or its file.</param>
/// <param name="Loaded">The graph of a file; null for a generator, which is built again for each seed.</param>
/// <param name="Index">Its place, from 1, in a file of several; otherwise null.</param>
internal sealed record SweptGraph(string Family, GraphRequest Request, LoadedGraph? Loaded, int? Index)
{
    // Δ for the first few seeds. It is noted as a graph is built, so that a fit need not build that again.
    private const int MostDegreesKept = 16;

    private readonly ConcurrentDictionary<ulong, int> _maxDegrees = new(concurrencyLevel: 1, capacity: 1);

    /// <summary>What tells it from other graphs, on whatever machine its file lies.</summary>
    public string Identity { get; } = Loaded is null
        ? Request.Source!
        : $"{Path.GetFileName(Request.Source)} {Index} {GraphRequest.FingerprintOf(Loaded.Graph)}";

    /// <summary>The order of a file says nothing about the graphs of a catalogue, so their ports are drawn.</summary>
    public bool NeedsDrawnPorts => Index is not null && !Loaded!.HasPorts;

    /// <summary>Loads each graph that a pattern names, so that a mistake is found before any run.</summary>
    public static List<SweptGraph> Load(Located pattern, SweepRequest sweep, Action<string> note) =>
    [
        .. (TextFile.Exists(Path.Combine(pattern.Directory ?? "", pattern.Text))
            ? [pattern.Text]
            : ValueList.Expand(pattern.Text))
            .SelectMany(source => Load(
                pattern.Text,
                new GraphRequest
                {
                    Source = source,
                    BaseDirectory = pattern.Directory,
                    Format = sweep.Format,
                    LargestComponent = sweep.LargestComponent,
                },
                note)),
    ];

    public Graph Build(bool randomPorts, ulong seed)
    {
        if (Loaded?.Graph is { } loaded)
        {
            return randomPorts ? loaded.WithRandomPorts(seed) : loaded;
        }

        var graph = (Request with { RandomPorts = randomPorts }).Load(seed).Graph;
        if (_maxDegrees.Count < MostDegreesKept)
        {
            _maxDegrees.GetOrAdd(seed, _ => MaxDegreeOf(graph));
        }

        return graph;
    }

    /// <summary>The largest degree of the graph that this seed gives.</summary>
    public int MaxDegree(ulong seed) => _maxDegrees.GetOrAdd(seed, _ => MaxDegreeOf(Build(randomPorts: false, seed)));

    /// <summary>What <c>gather run --graph</c> takes for this very graph; null if there is no such text.</summary>
    public string? NameForRun(bool randomPorts) =>
        Loaded is null ? Request.Source
        : Index is null && Request.IsInRegularFile && !(randomPorts && Loaded.HasPorts)
            ? Path.GetRelativePath(".", Request.File!)
        : null;

    private static int MaxDegreeOf(Graph graph) => (int)Sizes.Of(graph, Sizes.MaxDegree);

    private static IEnumerable<SweptGraph> Load(string family, GraphRequest request, Action<string> note)
    {
        var graphs = GraphSource.LoadAll(request.Source!, request.Options(GraphOptions.DefaultSeed))
            .Take(SweepPlan.MostRuns + 1)
            .ToList();
        foreach (var line in graphs.SelectMany(graph => graph.Notes))
        {
            note(line);
        }

        return graphs.Select((graph, index) => new SweptGraph(
            family, request, graph.Graph.Recipe is null ? graph : null, graphs.Count > 1 ? index + 1 : null));
    }
}
