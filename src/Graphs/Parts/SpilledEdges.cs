namespace Gathering.Graphs.Parts;

/// <summary>
/// Collects edges on the disk. It makes of them what <see cref="EdgeTable"/> does, for one range of nodes at a time.
/// </summary>
internal sealed class SpilledEdges(ScratchFiles scratch)
{
    private readonly BucketFile<Arc> _edges = scratch.Sequence<Arc>();
    private readonly ReusedArray<Link> _links = new();

    public long Count => _edges.CountOf(0);

    /// <summary>Adds an edge between two different nodes.</summary>
    public void Add(int from, int to) => _edges.Add(0, new Arc(from, to));

    /// <summary>Lists each node's neighbours in the order of its edges. Of parallel edges, the first is kept.</summary>
    /// <param name="nodes">The number of nodes.</param>
    /// <param name="names">Their names.</param>
    /// <param name="ordering">Given the ranges, what puts the lists of each in the order of the file's ports.</param>
    public SpilledGraph ToGraph(int nodes, NodeNames names, Func<NodeRanges, Action<int, NodeLists>>? ordering)
    {
        var (arcCounts, components) = Survey(nodes);
        var ranges = NodeRanges.Below(scratch.PortsInMemory, nodes, node => arcCounts[node] + 1);
        long[] sizes = ranges.Sums(node => arcCounts[node]);
        using var arcs = Distribute(ranges, sizes);
        var order = ordering?.Invoke(ranges);
        var (neighbours, degrees, listedBy) = (scratch.Buckets<int>(sizes), new int[nodes], new int[nodes]);
        for (int range = 0; range < ranges.Count; range++)
        {
            var lists = ranges.SizeOf(range) == 1
                ? ListOfOne(ranges.First(range), arcs.Read(range), listedBy)
                : WithoutRepeats(Sort(ranges, range, arcs.Read(range), arcCounts), listedBy);
            order?.Invoke(range, lists);
            foreach (int node in ranges.NodesOf(range))
            {
                degrees[node] = lists.Of(node).Length;
                foreach (var link in lists.Of(node))
                {
                    neighbours.Add(range, link.Node);
                }
            }
        }

        return new SpilledGraph(scratch, ranges, neighbours, degrees, names, components.ToMap(degrees));
    }

    private NodeLists Sort(NodeRanges ranges, int range, IEnumerable<ArraySegment<Arc>> arcs, long[] arcCounts)
    {
        var lists = NodeLists.Empty(ranges.First(range), ranges.SizeOf(range), node => (int)arcCounts[node], _links);
        int[] next = [.. lists.Offsets];
        foreach (var chunk in arcs)
        {
            foreach (var (from, to) in chunk.AsSpan())
            {
                lists.Links[next[from - lists.First]++] = new Link(to, 0);
            }
        }

        return lists;
    }

    // It rewrites the lists in place.
    private static NodeLists WithoutRepeats(NodeLists lists, int[] listedBy)
    {
        var (first, offsets, links) = lists;
        for (int local = 0, read = 0, kept = 0; local < lists.Count; offsets[++local] = kept)
        {
            for (; read < offsets[local + 1]; read++)
            {
                if (IsNew(first + local, links[read].Node, listedBy))
                {
                    links[kept++] = links[read];
                }
            }
        }

        return lists;
    }

    // One node may have any number of parallel edges, so its repeats go before they take memory.
    private static NodeLists ListOfOne(int node, IEnumerable<ArraySegment<Arc>> arcs, int[] listedBy)
    {
        Link[] links =
        [
            .. from chunk in arcs
               from arc in chunk
               where IsNew(node, arc.To, listedBy)
               select new Link(arc.To, 0),
        ];
        return new NodeLists(node, [0, links.Length], links);
    }

    private static bool IsNew(int node, int neighbour, int[] listedBy)
    {
        bool isNew = listedBy[neighbour] != node + 1;
        listedBy[neighbour] = node + 1;
        return isNew;
    }

    private (long[] ArcCounts, ComponentFinder Components) Survey(int nodes)
    {
        var (arcCounts, components) = (new long[nodes], new ComponentFinder(nodes));
        foreach (var chunk in _edges.Read(0))
        {
            foreach (var (from, to) in chunk.AsSpan())
            {
                arcCounts[from]++;
                arcCounts[to]++;
                components.Join(from, to);
            }
        }

        return (arcCounts, components);
    }

    private BucketFile<Arc> Distribute(NodeRanges ranges, long[] sizes)
    {
        var arcs = scratch.Buckets<Arc>(sizes);
        foreach (var chunk in _edges.Read(0))
        {
            foreach (var (from, to) in chunk.AsSpan())
            {
                arcs.Add(ranges.Find(from), new Arc(from, to));
                arcs.Add(ranges.Find(to), new Arc(to, from));
            }
        }

        _edges.Dispose();
        return arcs;
    }

    private readonly record struct Arc(int From, int To);
}
