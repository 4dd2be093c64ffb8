using System.CommandLine;
using System.IO.Compression;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Graphs.Parts;

namespace Gathering.Host;

/// <summary>Describes a graph, connected or not, and converts it.</summary>
internal sealed class GraphCommand : GatherCommand
{
    private readonly Argument<string> _source =
        new("graph") { Description = "A file, - for standard input, or a generator such as torus:32x32" };
    private readonly Switch _json = new("--json", "Print the description as one line of JSON");
    private readonly Flag _out =
        new("--out", "FILE", "Write the graph with its names and ports, as .graphml, .dot or a scenario's .json");
    private readonly Switch _certify =
        new("--certify", "Find the most moves that EXPLO's walk needs to visit every node, over all starts");
    private readonly SplitFlags _split;
    private readonly GraphFlags _graph;
    private readonly SeedFlag _seed;

    public GraphCommand()
        : base("graph", "Describe a graph, write it in another format, or split it for workers")
    {
        Arguments.Add(_source);
        Options.Add(_json);
        Options.Add(_out);
        Options.Add(_certify);
        _split = Include(new SplitFlags());
        _graph = Include(new GraphFlags());
        _seed = Include(new SeedFlag());
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather graph roads.csv",
        "gather graph network.gml --largest-component --out network.graphml",
        "gather graph web.txt.gz --largest-component --split web-parts",
        "gather graph random:1000,3000 --ports random --seed 7 --json",
        "gather graph grid:8x8 --certify",
    ];

    public override Task<int> ExecuteAsync(Invocation call)
    {
        var request = _graph.Read(call, call.Parsed.GetValue(_source));
        var options = request.Options(_seed.ReadOrDefault(call)) with { AllowDisconnected = true };

        if (call.IsGiven(_out) && call.IsGiven(_split.Split))
        {
            throw new InputException("give either --out or --split");
        }

        // A wrong --out shows before a large file is read.
        var write = call.Get(_out, GraphWriter.For);
        using var file = call.Get(_out, path => request.File is { } input
            && FilePath.Identity(input) == FilePath.Identity(path)
            ? throw new InputException($"{Wording.Quote(path)} is the file being read, whose other data would be lost")
            : new OutputFile(call.Outputs.Claim(_out.Name, path)));

        var loaded = _split.SplitIfAsked(call, request.Source!, options) ?? Load(request.Source!, options);
        foreach (var note in loaded.Notes)
        {
            call.Note(note);
        }

        var certificate = call.Has(_certify) ? Certifying.WithProgress(call, loaded.Graph) : null;
        if (file is not null)
        {
            Save(
                loaded.Graph,
                write!,
                file,
                isPacked: call.Get(_out)!.EndsWith(".gz", StringComparison.OrdinalIgnoreCase));
        }

        var description = new GraphDescription(loaded, GraphSummary.Of(loaded.Graph)) { Certificate = certificate };
        if (call.Has(_json))
        {
            description.WriteJson(call.Terminal.OutBytes);
        }
        else
        {
            Summary.Write(call.Out, description.Lines(options));
        }

        return Task.FromResult(ExitStatus.Success);
    }

    // Describing a split graph is the way to check a copy of it.
    private static LoadedGraph Load(string source, GraphOptions options)
    {
        var loaded = GraphSource.Load(source, options);
        (loaded.Graph as SplitGraph)?.CheckParts();
        return loaded;
    }

    private static void Save(Graph graph, Action<Graph, Stream> write, OutputFile file, bool isPacked)
    {
        // Such a file could not be read back.
        if (graph.NodeCount > GraphLimits.TableNodes || graph.EdgeCount > GraphLimits.TableEdges)
        {
            throw new InputException($"--out: {GraphLimits.RefuseTable(graph.NodeCount, graph.EdgeCount)} for a file");
        }

        using (var packed = isPacked ? new GZipStream(file.Stream, CompressionLevel.Optimal, leaveOpen: true) : null)
        {
            write(graph, packed ?? file.Stream);
        }

        file.Commit();
    }
}
