using Gathering.Files;
using Gathering.Graphs;
using Gathering.Graphs.Generators;
using Gathering.Graphs.Parts;
using Gathering.Protocols;

namespace Gathering.Scenarios;

/// <summary>What a file or a command line says of the graph. Null is what it leaves unsaid.</summary>
internal sealed record GraphRequest
{
    public static IReadOnlyList<string> PortOrders { get; } = ["natural", "random"];

    /// <summary>A graph that was spelled out; an alternative to <see cref="Source"/>.</summary>
    public Graph? Given { get; init; }

    /// <summary>A file or a generator.</summary>
    public string? Source { get; init; }

    /// <summary>Where a relative path starts.</summary>
    public string? BaseDirectory { get; init; }

    public string? Format { get; init; }

    public bool? LargestComponent { get; init; }

    /// <summary>What <see cref="FingerprintOf"/> gave for the file when the scenario was saved.</summary>
    public string? Fingerprint { get; init; }

    public bool? RandomPorts { get; init; }

    /// <summary>The full path of the graph's file, if it has one.</summary>
    public string? File =>
        Source is null or "" or TextFile.StandardInput || Source.Contains('\0') || Generator.IsSpec(Source)
            ? null
            : Path.GetFullPath(Path.Combine(BaseDirectory ?? "", Source));

    /// <summary>Whether the graph can be read again, as it cannot from a pipe.</summary>
    public bool IsInRegularFile =>
        File is { } path && new FileInfo(FilePath.Real(path)) is { Exists: true, Length: > 0 };

    public static bool IsRandomOrder(string text) =>
        PortOrders.Contains(text)
            ? text == "random"
            : throw new InputException(Spelling.Unknown("order of ports", text, PortOrders));

    /// <summary>A digest of every port. It notices a changed file, and is no defence against a forged one.</summary>
    public static string FingerprintOf(Graph graph)
    {
        if (graph is SplitGraph split)
        {
            return split.Manifest.Digest[..16];
        }

        var digest = 0UL;
        for (var node = 0; node < graph.NodeCount; node++)
        {
            for (var port = 0; port < graph.Degree(node); port++)
            {
                digest = PrivateRandom.Output(digest, ((long)node << 32) | (uint)graph.Follow(node, port).Node);
            }
        }

        return digest.ToString("x16");
    }

    /// <summary>
    /// This request, and the other's where this one is silent. How to read one file says nothing of another.
    /// </summary>
    public GraphRequest Over(GraphRequest other) => Source is not null || Given is not null
        ? this with { RandomPorts = RandomPorts ?? other.RandomPorts }
        : other with
        {
            Format = Format ?? other.Format,
            LargestComponent = LargestComponent ?? other.LargestComponent,
            RandomPorts = RandomPorts ?? other.RandomPorts,
            Fingerprint = RandomPorts is null ? other.Fingerprint : null,
        };

    public GraphOptions Options(ulong seed) => new()
    {
        Format = Format,
        LargestComponent = LargestComponent ?? false,
        RandomPorts = RandomPorts ?? false,
        Seed = seed,
        BaseDirectory = BaseDirectory,
    };

    /// <exception cref="InputException">There is no usable graph.</exception>
    public LoadedGraph Load(ulong seed)
    {
        if (Given is not null)
        {
            var graph = LargestComponent == true && Given is PortGraph table ? table.LargestComponent() : Given;
            return new LoadedGraph(RandomPorts == true ? graph.WithRandomPorts(seed) : graph) { HasPorts = true };
        }

        var loaded = GraphSource.Load(
            Source ?? throw new InputException("there is no graph; give 'graph', or --graph on the command line"),
            Options(seed));
        return Fingerprint is null || Fingerprint == FingerprintOf(loaded.Graph)
            ? loaded
            : throw new InputException(
                $"graph.fingerprint: {Wording.Quote(Source)} is not the graph that this scenario was saved with; "
                + "remove the key to run on it anyway");
    }
}
