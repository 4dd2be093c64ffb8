using System.Numerics;

namespace Gathering.Graphs.Parts;

/// <summary>A split graph whose regions are runs of whole parts. Only <see cref="Piece"/> reads a part.</summary>
internal sealed class SplitPartition : Partition
{
    private readonly SplitGraph _graph;
    private readonly PartEntry[] _parts;

    // Here the "nodes" of each range are parts.
    private readonly NodeRanges _partsOf;
    private readonly NodeRanges _nodesOf;

    public SplitPartition(SplitGraph graph, int regions)
        : base(regions)
    {
        (_graph, _parts) = (graph, graph.Manifest.Parts);
        _partsOf = NodeRanges.Even(regions, _parts.Length, part => (long)_parts[part].Nodes + _parts[part].Ports);
        _nodesOf = new([.. Enumerable.Range(0, regions + 1).Select(_partsOf.First).Select(graph.Parts.First)]);
    }

    public override long CutEdges => Enumerable.Range(0, _parts.Length)
        .Sum(part => _parts[part].EdgesToEarlier.Take(_partsOf.First(_partsOf.Find(part))).Sum());

    public override int RegionOf(int node) => _nodesOf.Find(node);

    public override int LocalIndexOf(int node) => node - _nodesOf.First(RegionOf(node));

    public override int NodeAt(int region, int local) => _nodesOf.First(region) + local;

    public override int SizeOf(int region) => _nodesOf.SizeOf(region);

    public override IReadOnlyList<int> NeighboursOf(int region) =>
    [
        .. Enumerable.Range(0, _parts.Length)
            .Where(other => _partsOf.Find(other) != region && _partsOf.NodesOf(region)
                .Any(own => _parts[Math.Max(own, other)].EdgesToEarlier[Math.Min(own, other)] > 0))
            .Select(_partsOf.Find)
            .Distinct(),
    ];

    public override GraphPiece Piece(int region)
    {
        int first = _nodesOf.First(region), size = SizeOf(region);
        long ports = _partsOf.NodesOf(region).Sum(part => (long)_parts[part].Ports);
        string? refusal = ports > Array.MaxLength
            ? $"has {ports:N0} ports, more than the limit of {Array.MaxLength:N0}"
            : GraphLimits.RefuseMemory((4L * size) + (8 * ports));
        if (refusal is not null)
        {
            throw new InputException(
                $"{Wording.OneLine(_graph.Reference.Directory)}: a region of {size:N0} nodes {refusal}; "
                + "spread the graph over more workers");
        }

        var (offsets, links) = (new int[size + 1], GC.AllocateUninitializedArray<Link>((int)ports));
        int portsBefore = 0;
        foreach (int part in _partsOf.NodesOf(region))
        {
            var ownOffsets = offsets.AsSpan(_graph.Parts.First(part) - first, _parts[part].Nodes + 1);
            _graph.ReadPart(part, ownOffsets, links.AsSpan(portsBefore, _parts[part].Ports));
            foreach (ref int offset in ownOffsets)
            {
                offset += portsBefore;
            }

            portsBefore += _parts[part].Ports;
        }

        return new GraphPiece(offsets, links, Localise(links, first, size), first);
    }

    /// <summary>
    /// Rewrites links as a piece holds them. All links to one node share its exit, since a file's order may leave most
    /// edges cut. A bit for each node of the graph finds those, and the bits before it give its exit's number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Exit[] Localise(Link[] links, int first, int size)
    {
        var reached = new ulong[(_graph.NodeCount / 64) + 1];
        foreach (var link in links)
        {
            if ((uint)(link.Node - first) >= (uint)size)
            {
                reached[link.Node / 64] |= 1UL << link.Node;
            }
        }

        var (exits, exitsBefore) = (new Exit[reached.Sum(BitOperations.PopCount)], new int[reached.Length]);
        for (int word = 0, next = 0; word < reached.Length; word++)
        {
            exitsBefore[word] = next;
            for (ulong bits = reached[word]; bits != 0; bits &= bits - 1)
            {
                int node = (64 * word) + BitOperations.TrailingZeroCount(bits);
                exits[next++] = new Exit(RegionOf(node), LocalIndexOf(node));
            }
        }

        foreach (ref var link in links.AsSpan())
        {
            int node = link.Node;
            int target = (uint)(node - first) < (uint)size
                ? node - first
                : ~(exitsBefore[node / 64] + BitOperations.PopCount(reached[node / 64] & ((1UL << node) - 1)));
            link = new Link(target, link.Port);
        }

        return exits;
    }
}
