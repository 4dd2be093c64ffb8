using System.CommandLine;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Graphs.Parts;

namespace Gathering.Host;

/// <summary>Whether a graph is cut into parts, and where they go.</summary>
internal sealed class SplitFlags : FlagGroup
{
    private readonly Flag _parts =
        new("--parts", "N", "How many parts --split makes; from 16 to 256, by the graph's size, unless given");

    public Flag Split { get; } =
        new("--split", "DIR", "Cut the graph into parts in a new directory, of which each worker loads only its own");

    public override IEnumerable<Option> Flags => [Split, _parts];

    /// <summary>Splits the graph and returns it as it is then; null if that is not asked for.</summary>
    public LoadedGraph? SplitIfAsked(Invocation call, string source, GraphOptions options)
    {
        var parts = (int?)call.GetWhole(_parts, 1, GraphLimits.Parts);
        if (call.Get(Split, OutputPaths.RequireName) is not { } path)
        {
            return parts is null ? null : throw new InputException("--parts needs --split DIR");
        }

        using var directory = new OutputDirectory(path);
        OutputFile.Check(Path.Combine(path, PartsManifest.FileName));
        using var scratch = new ScratchFiles(path);
        var loaded = new Splitter(scratch, directory.Write) { Parts = parts }
            .Split(source, options with { AllowDisconnected = false });
        directory.Commit();
        return loaded with { Graph = new SplitGraph(path) };
    }
}
