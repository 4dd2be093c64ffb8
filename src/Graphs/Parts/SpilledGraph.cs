namespace Gathering.Graphs.Parts;

/// <summary>
/// A graph that is being split. Its neighbours lie on the disk, so its links come all in a row and not one by one.
/// </summary>
internal sealed class SpilledGraph(
    ScratchFiles scratch,
    NodeRanges ranges,
    BucketFile<int> neighbours,
    int[] degrees,
    NodeNames names,
    ComponentMap components) : Graph
{
    private const int Dropped = -1;

    private readonly ReusedArray<Link> _links = new(), _farEnds = new();
    private readonly ReusedArray<int> _ports = new();

    public override int NodeCount => degrees.Length;

    public override long EdgeCount { get; } = degrees.Sum(degree => (long)degree) / 2;

    public override int Degree(int node) => degrees[node];

    public override Link Follow(int node, int port) => throw new NotSupportedException("its links are on the disk");

    public override IReadOnlyList<int> Components() => components.Sizes;

    /// <summary>The largest component, whose nodes keep their names and their order.</summary>
    /// <param name="portSeed">The seed that shuffles the ports; null to keep them.</param>
    public GraphContent LargestComponent(ulong? portSeed)
    {
        int[] kept = components.LargestNodes ?? [.. Enumerable.Range(0, NodeCount)];
        int[] numbers = [.. Enumerable.Repeat(Dropped, NodeCount)];
        foreach (var (number, node) in kept.Index())
        {
            numbers[node] = number;
        }

        return new GraphContent(
            kept.Length,
            node => degrees[kept[node]],
            Links(numbers, portSeed),
            components.LargestNodes is null ? names : names.Select(kept));
    }

    private protected override Graph ShufflePorts(ulong seed) =>
        throw new NotSupportedException("its links are on the disk");

    // A link needs the port at its far end, so each node first sends its ports to its neighbours' ranges.
    private IEnumerable<ArraySegment<Link>> Links(int[] numbers, ulong? portSeed)
    {
        using var entries = scratch.Buckets<Entry>(ranges.Sums(node => degrees[node]));
        for (int range = 0; range < ranges.Count; range++)
        {
            Announce(ListsOf(range, numbers, portSeed), entries);
        }

        var portFrom = new int[NodeCount];
        for (int range = 0; range < ranges.Count; range++)
        {
            yield return Join(ListsOf(range, numbers, portSeed), entries.Read(range), numbers, portFrom);
        }
    }

    private NodeLists ListsOf(int range, int[] numbers, ulong? portSeed)
    {
        var lists = NodeLists.Empty(
            ranges.First(range), ranges.SizeOf(range), node => numbers[node] == Dropped ? 0 : degrees[node], _links);
        int next = 0;
        foreach (var chunk in neighbours.Read(range))
        {
            foreach (int neighbour in chunk.AsSpan())
            {
                if (components.LargestNodes is null || numbers[neighbour] != Dropped)
                {
                    lists.Links[next++] = new Link(neighbour, 0);
                }
            }
        }

        if (portSeed is { } seed)
        {
            var ports = _ports.AtLeast(lists.Ports);
            foreach (int node in ranges.NodesOf(range).Where(node => numbers[node] != Dropped))
            {
                PortShuffle.Fill(seed, numbers[node], ports.AsSpan(lists.Offsets[node - lists.First], degrees[node]));
            }

            lists.Renumber(ports);
        }

        return lists;
    }

    private void Announce(NodeLists lists, BucketFile<Entry> entries)
    {
        for (int node = lists.First; node < lists.First + lists.Count; node++)
        {
            int port = 0;
            foreach (var link in lists.Of(node))
            {
                entries.Add(ranges.Find(link.Node), new Entry(link.Node, new Link(node, port++)));
            }
        }
    }

    private ArraySegment<Link> Join(
        NodeLists lists, IEnumerable<ArraySegment<Entry>> entries, int[] numbers, int[] portFrom)
    {
        var farEnds = lists with { Links = _farEnds.AtLeast(lists.Ports) };
        int[] next = [.. lists.Offsets];
        foreach (var chunk in entries)
        {
            foreach (var (node, farEnd) in chunk.AsSpan())
            {
                farEnds.Links[next[node - lists.First]++] = farEnd;
            }
        }

        for (int node = lists.First; node < lists.First + lists.Count; node++)
        {
            foreach (var (neighbour, port) in farEnds.Of(node))
            {
                portFrom[neighbour] = port;
            }

            foreach (ref var link in lists.Of(node))
            {
                link = new Link(numbers[link.Node], portFrom[link.Node]);
            }
        }

        return new ArraySegment<Link>(lists.Links, 0, lists.Ports);
    }

    /// <summary>A port of a neighbour that leads to a node.</summary>
    private readonly record struct Entry(int Node, Link FarEnd);
}
