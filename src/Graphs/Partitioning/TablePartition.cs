namespace Gathering.Graphs.Partitioning;

/// <summary>A port table with a region for each node.</summary>
internal sealed class TablePartition : Partition
{
    private readonly PortGraph graph;
    private readonly int[] regionOf;
    private readonly int[] localIndexOf;
    private readonly int[][] members;
    private readonly int[][] neighbours;

    public TablePartition(PortGraph graph, int regions, int[] regionOf)
        : base(regions)
    {
        (this.graph, this.regionOf) = (graph, regionOf);
        localIndexOf = new int[regionOf.Length];
        var sizes = new int[regions];
        for (int node = 0; node < regionOf.Length; node++)
        {
            localIndexOf[node] = sizes[regionOf[node]]++;
        }

        members = Array.ConvertAll(sizes, size => new int[size]);
        var touched = Array.ConvertAll(sizes, _ => new HashSet<int>());
        long cutPorts = 0;
        for (int node = 0; node < regionOf.Length; node++)
        {
            members[regionOf[node]][localIndexOf[node]] = node;
            foreach (var link in LinksOf(node))
            {
                if (regionOf[link.Node] != regionOf[node])
                {
                    touched[regionOf[node]].Add(regionOf[link.Node]);
                    cutPorts++;
                }
            }
        }

        neighbours = Array.ConvertAll(touched, others => others.Order().ToArray());
        CutEdges = cutPorts / 2;
    }

    public override long CutEdges { get; }

    public override int RegionOf(int node) => regionOf[node];

    public override int LocalIndexOf(int node) => localIndexOf[node];

    public override int NodeAt(int region, int local) => members[region][local];

    public override int SizeOf(int region) => members[region].Length;

    public override IReadOnlyList<int> NeighboursOf(int region) => neighbours[region];

    public override GraphPiece Piece(int region)
    {
        int[] nodes = members[region];
        var offsets = new int[nodes.Length + 1];
        for (int local = 0; local < nodes.Length; local++)
        {
            offsets[local + 1] = offsets[local] + graph.Degree(nodes[local]);
        }

        var links = new Link[offsets[^1]];
        var exits = new List<Exit>();
        int next = 0;
        foreach (int node in nodes)
        {
            foreach (var (other, entry) in LinksOf(node))
            {
                int target = localIndexOf[other];
                if (regionOf[other] != region)
                {
                    exits.Add(new Exit(regionOf[other], target));
                    target = ~(exits.Count - 1);
                }

                links[next++] = new Link(target, entry);
            }
        }

        return new GraphPiece(offsets, links, [.. exits], globalNodes: nodes);
    }

    private ReadOnlySpan<Link> LinksOf(int node) => graph.Links.AsSpan(graph.Offsets[node], graph.Degree(node));
}
