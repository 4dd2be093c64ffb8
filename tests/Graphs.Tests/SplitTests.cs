using System.Text;
using Gathering.Graphs.Parts;

namespace Gathering.Graphs.Tests;

/// <summary>A split graph must be the graph of its file. Few ports are kept in memory at a time.</summary>
public sealed class SplitTests : IDisposable
{
    private readonly string _root = Directory.CreateTempSubdirectory("gather-").FullName;
    private int _splits;

    public void Dispose() => Directory.Delete(_root, recursive: true);

    [Fact]
    public void Edges_with_loops_repeats_and_stray_components_give_the_ports_names_and_notes_of_the_whole_file()
    {
        var (refused, trimmed) = (0, 0);
        for (ulong seed = 0; seed < 150; seed++)
        {
            var random = new SeededRandom(seed);
            int nodes = 2 + random.NextInt(30);
            string Node() => random.NextInt(4) == 0 ? "0" : $"{(seed % 2 == 0 ? "" : "é")}{random.NextInt(nodes)}";
            string text =
                string.Concat(Enumerable.Range(0, 1 + random.NextInt(2 * nodes)).Select(_ => $"{Node()} {Node()}\n"));
            var options = new GraphOptions
            {
                Format = "edgelist",
                LargestComponent = seed % 5 > 0,
                RandomPorts = seed % 3 == 0,
                Seed = seed,
            };
            var loaded = Compare("g.txt", Encoding.UTF8.GetBytes(text), options, random);
            (refused, trimmed) = (refused + (loaded is null ? 1 : 0), trimmed + Math.Sign(loaded?.DroppedNodes ?? 0));
        }

        Assert.True(refused > 3 && trimmed > 20, $"{refused} refused, {trimmed} trimmed");
    }

    [Theory]
    [MemberData(nameof(Spellings.Extensions), MemberType = typeof(Spellings))]
    public void Every_format_is_split_as_it_is_read(string extension)
    {
        var graph = new GraphRecipe("random:25,60", RandomPorts: true).Build();
        Assert.NotNull(Compare($"g.{extension}", Spellings.Bytes(graph, extension), new(), new SeededRandom(1)));
    }

    [Theory]
    [InlineData("g.graphml")]
    [InlineData("g.dot")]
    [InlineData("g.json")]
    public void The_ports_that_a_file_gives_are_kept_or_shuffled(string name)
    {
        using var file = new MemoryStream();
        GraphWriter.For(name)(new GraphRecipe("random:25,60", RandomPorts: true).Build(), file);

        Assert.True(Compare(name, file.ToArray(), new(), new SeededRandom(2))!.HasPorts);
        Assert.NotNull(Compare(name, file.ToArray(), new() { RandomPorts = true }, new SeededRandom(3)));
    }

    [Theory]
    [InlineData("g.graph", "3 2\n2 3\n1\n2\n")]
    [InlineData("g.dot", "graph { a -- b [sourceport=0, targetport=0]; a -- c [sourceport=0, targetport=0] }")]
    [InlineData("g.dot", "graph { a -- b [sourceport=0, targetport=4] }")]
    [InlineData("g.txt", "3 2\n1 2\n2 3\n")]
    public void A_file_is_refused_in_the_same_words(string name, string text) =>
        Assert.Null(Compare(name, Encoding.UTF8.GetBytes(text), new(), new SeededRandom(4)));

    [Fact]
    public void A_second_name_finds_its_node()
    {
        const string Text =
            "graph [ node [ id 7 label \"Ada\" ] node [ id 9 label \"Bo\" ] edge [ source 7 target 9 ] ]";
        var graph = Split(Write("g.gml", Encoding.UTF8.GetBytes(Text)), new(), parts: 2, portsInMemory: 4).Graph;

        Assert.Equal(
            [0, 1, 0, 1, -1, -1],
            "Ada Bo 7 9 8 ".Split(' ').Select(name => graph.TryFindNode(name, out int node) ? node : -1));
    }

    [Fact]
    public void A_region_needs_only_its_own_parts_and_names_one_that_is_missing_or_altered()
    {
        var graph = (SplitGraph)Split("ring:40", new(), parts: 4, portsInMemory: 100).Graph;
        string PathOf(int part) => Path.Combine(graph.Reference.Directory, $"part-000{part}.bin");
        File.Delete(PathOf(0));
        byte[] bytes = File.ReadAllBytes(PathOf(1));
        bytes[^1] ^= 1;
        File.WriteAllBytes(PathOf(1), bytes);

        Assert.Equal((2, 4), (Partition.Cut(graph, 2).CutEdges, Partition.Cut(graph, 4).CutEdges));
        Assert.Equal(20, Partition.Cut(graph, 2).Piece(1).NodeCount);
        Assert.Equal(
            $"{PathOf(0)}: this file of the split graph is missing",
            GraphAssert.Refusal(() => Partition.Cut(graph, 4).Piece(0)));
        Assert.StartsWith($"{PathOf(1)}: this is not the", GraphAssert.Refusal(() => Partition.Cut(graph, 4).Piece(1)));
        Assert.StartsWith(PathOf(1), GraphAssert.Refusal(() => graph.Follow(10, 0)));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "it is of version 2")]
    [InlineData("\"max_degree\":2", "\"max_degree\":3", "it has been altered")]
    [InlineData("\"parts\":[", "\"parts\":[null,", "it has been altered")]
    [InlineData("\"ports\"", "\"port\"", "it is damaged")]
    [InlineData("}\n", "", "it is damaged")]
    public void An_altered_list_of_parts_is_refused(string text, string other, string cause)
    {
        string directory = ((SplitGraph)Split("ring:9", new(), parts: 2, portsInMemory: 100).Graph).Reference.Directory;
        string list = Path.Combine(directory, "parts.json");
        File.WriteAllText(list, File.ReadAllText(list).Replace(text, other, StringComparison.Ordinal));

        Assert.StartsWith($"{list}: {cause}", GraphAssert.Refusal(() => GraphSource.Load(directory)));
    }

    /// <summary>Reads a file whole and splits it, which must come to the same. Null if both refuse it.</summary>
    private LoadedGraph? Compare(string name, byte[] bytes, GraphOptions options, SeededRandom random)
    {
        string path = Write(name, bytes);
        LoadedGraph SplitIt() => Split(path, options, 1 + random.NextInt(9), 1 + random.NextInt(24));
        if (Record.Exception(() => GraphSource.Load(path, options)) is InputException refusal)
        {
            Assert.Equal(refusal.Message, GraphAssert.Refusal(SplitIt));
            return null;
        }

        var (whole, split) = (GraphSource.Load(path, options), SplitIt());
        Assert.Equal(whole.Graph.Adjacency(), split.Graph.Adjacency());
        Assert.Equal(whole.Graph.Names(), split.Graph.Names());
        Assert.Equal(whole.Notes, split.Notes);
        Assert.Equal(whole, split with { Graph = whole.Graph, Notes = whole.Notes });
        Assert.Equivalent(GraphSummary.Of(whole.Graph), GraphSummary.Of(split.Graph));
        Assert.Equal(
            Enumerable.Range(0, whole.Graph.NodeCount),
            whole.Graph.Names().Select(each => split.Graph.TryFindNode(each, out int node) ? node : -1));
        GraphAssert.IsSound(split.Graph);
        var partition = Partition.Cut(split.Graph, 1 + random.NextInt(7));
        Assert.Equal(
            2 * partition.CutEdges,
            Enumerable.Range(0, partition.RegionCount)
                .Sum(region => PartitionTests.CheckPiece(whole.Graph, partition, region)));
        return split;
    }

    private string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(Path.Combine(_root, name), bytes);
        return Path.Combine(_root, name);
    }

    private LoadedGraph Split(string source, GraphOptions options, int parts, int portsInMemory)
    {
        string directory = Directory.CreateDirectory(Path.Combine(_root, $"parts-{_splits++}")).FullName;
        using var scratch = new ScratchFiles(directory) { PortsInMemory = portsInMemory };
        var loaded = new Splitter(scratch, Make) { Parts = parts }.Split(source, options);
        return loaded with { Graph = GraphSource.Load(directory).Graph };

        void Make(string name, Action<Stream> write)
        {
            using var file = File.Create(Path.Combine(directory, name));
            write(file);
        }
    }
}
