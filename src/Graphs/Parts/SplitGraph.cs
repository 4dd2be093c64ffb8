using Microsoft.Win32.SafeHandles;

namespace Gathering.Graphs.Parts;

/// <summary>
/// A graph whose ports stay in the files of its parts. A region loads its own through <see cref="SplitPartition"/>, and
/// whoever else asks for a port has it read from the disk. Each file is checked when it is first needed.
/// </summary>
internal sealed class SplitGraph : Graph
{
    private readonly Lazy<SafeFileHandle>[] _files;
    private readonly Lazy<NodeNames> _names;

    /// <exception cref="InputException">Its list of parts is not usable.</exception>
    public SplitGraph(string directory)
    {
        Manifest = PartsManifest.Read(directory);
        Reference = new PartsReference(Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory)), Manifest.Digest);
        int nodes = 0;
        Parts = new NodeRanges([0, .. Manifest.Parts.Select(part => nodes += part.Nodes)]);
        EdgeCount = Manifest.Parts.Sum(part => (long)part.Ports) / 2;
        _files = [.. Enumerable.Range(0, Parts.Count).Select(part => new Lazy<SafeFileHandle>(() => OpenPart(part)))];
        _names = new(() => Manifest.Names is { } names
            ? new StoredNames(Path.Combine(Reference.Directory, PartsManifest.NamesFileName), names, NodeCount)
            : NodeNames.CountingFrom(Manifest.FirstName, NodeCount));
    }

    public PartsManifest Manifest { get; }

    public PartsReference Reference { get; }

    public NodeRanges Parts { get; }

    /// <exception cref="InputException">Their file is missing or altered.</exception>
    public NodeNames Names => _names.Value;

    /// <summary>Whether any node is called something else than its number.</summary>
    public bool HasNames => Manifest.FirstName != 0
        || (Manifest.Names is not null && Enumerable.Range(0, NodeCount).Any(node => Names[node] != $"{node}"));

    public override int NodeCount => Parts.NodeCount;

    public override long EdgeCount { get; }

    /// <summary>Whether a path is a directory that is meant to hold a split graph.</summary>
    public static bool IsAt(string path) => Directory.Exists(path)
        && (File.Exists(Path.Combine(path, PartsManifest.FileName))
            || File.Exists(Path.Combine(path, PartsManifest.NameOfPart(0))));

    /// <summary>Opens it as the graph of a run.</summary>
    /// <exception cref="InputException">It is not usable, or the options do not fit.</exception>
    public static LoadedGraph Load(string directory, GraphOptions options)
    {
        if (InputFiles.Current is not null)
        {
            throw new InputException(
                $"{Wording.OneLine(directory)}: a study with workers or a checkpoint takes a graph's file, not its "
                + "parts, since each of its runs is played whole in one process");
        }

        var graph = new SplitGraph(directory);

        // A result names nodes, and should not fail for that after the run.
        _ = graph.Names;
        return new LoadedGraph(options.RandomPorts ? graph.WithRandomPorts(options.Seed) : graph)
        {
            Format = "parts",
            HasPorts = true,
        };
    }

    public override int Degree(int node) => Locate(node).Degree;

    public override Link Follow(int node, int port)
    {
        var (part, offset, degree) = Locate(node);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)port, (uint)degree, nameof(port));
        return RawFile.Item<Link>(_files[part].Value, LinksPosition(part), offset + port);
    }

    public override string NameOf(int node) => Names[node];

    public override bool TryFindNode(string name, out int node) => (node = Names.Find(name)) >= 0;

    /// <exception cref="InputException">A part is missing or altered.</exception>
    public void CheckParts() => Enumerable.Range(0, Parts.Count).ToList().ForEach(part => OpenPart(part).Dispose());

    /// <summary>Reads a whole part: where the ports of each node start among its links, and those links.</summary>
    /// <exception cref="InputException">It is missing or altered.</exception>
    public void ReadPart(int part, Span<int> offsets, Span<Link> links)
    {
        using var file = OpenPart(part);
        RawFile.Read(file, 0, offsets);
        RawFile.Read(file, LinksPosition(part), links);
    }

    private protected override Graph ShufflePorts(ulong seed) => throw new InputException(
        $"{Wording.OneLine(Reference.Directory)}: the ports of a split graph are fixed; for random ones, "
        + $"split its file with --ports random --seed {seed}");

    private SafeFileHandle OpenPart(int part) => RawFile.OpenChecked(
        Path.Combine(Reference.Directory, PartsManifest.NameOfPart(part)), Manifest.Parts[part].Sha256);

    private long LinksPosition(int part) => sizeof(int) * (Parts.SizeOf(part) + 1L);

    private (int Part, int Offset, int Degree) Locate(int node)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)NodeCount, nameof(node));
        int part = Parts.Find(node);
        Span<int> ends = stackalloc int[2];
        RawFile.Read(_files[part].Value, sizeof(int) * (long)(node - Parts.First(part)), ends);
        return (part, ends[0], ends[1] - ends[0]);
    }
}
