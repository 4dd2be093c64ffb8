namespace Gathering.Graphs.Parts;

/// <summary>Cuts a graph into parts. For a file, that takes memory for its nodes and none for its edges.</summary>
/// <param name="scratch">Where the edges wait meanwhile.</param>
/// <param name="make">Makes each file of the result.</param>
internal sealed class Splitter(ScratchFiles scratch, FileMaker make)
{
    /// <summary>How many parts to make; by default that follows the graph's size.</summary>
    public int? Parts { get; init; }

    /// <summary>Writes the graph that <see cref="GraphSource.Load"/> would give.</summary>
    /// <returns>What was done to the file. Its graph is of no further use.</returns>
    /// <exception cref="InputException">The source gives no connected graph.</exception>
    public LoadedGraph Split(string source, GraphOptions options)
    {
        if (GraphSource.FileOf(source, options) is not { } path)
        {
            var whole = GraphSource.Load(source, options);
            new PartsWriter(ContentOf(whole.Graph), make).Write(Parts);
            return whole;
        }

        using var input = TextFile.Open(path, GraphLimits.SplitFileBytes);
        input.Scratch = scratch;
        var loaded = GraphSource.ReadUnfitted(input, options, firstOnly: true).First().Loaded;
        ModelFit.RequireUsable(loaded.Graph, options, input.Name);
        var content = ((SpilledGraph)loaded.Graph).LargestComponent(options.RandomPorts ? options.Seed : null);
        new PartsWriter(content, make).Write(Parts);
        return ModelFit.WithNotes(loaded, content.Nodes, content.Edges, input.Name);
    }

    private static GraphContent ContentOf(Graph graph)
    {
        if (GraphLimits.RefuseSplit(graph.NodeCount, graph.EdgeCount) is { } refusal)
        {
            throw new InputException($"--split: {refusal}");
        }

        var links = Enumerable.Range(0, graph.NodeCount)
            .SelectMany(node => Enumerable.Range(0, graph.Degree(node)), graph.Follow)
            .Chunk(1 << 16)
            .Select(chunk => new ArraySegment<Link>(chunk));
        var names = (graph as SplitGraph)?.Names ?? NodeNames.CountingFrom(0, graph.NodeCount);
        return new GraphContent(graph.NodeCount, graph.Degree, links, names);
    }
}
