namespace Gathering.Graphs.Partitioning;

/// <summary>A port table with a region for each node.</summary>
internal sealed class TablePartition : Partition
{
    private readonly PortGraph _graph;
    private readonly int[] _regionOf;
    private readonly int[] _localIndexOf;
    private readonly int[][] _members;
    private readonly int[][] _neighbours;

    public TablePartition(PortGraph graph, int regions, int[] regionOf)
        : base(regions)
    {
        (_graph, _regionOf) = (graph, regionOf);
        _localIndexOf = new int[regionOf.Length];
        var sizes = new int[regions];
        for (int node = 0; node < regionOf.Length; node++)
        {
            _localIndexOf[node] = sizes[regionOf[node]]++;
        }

        _members = Array.ConvertAll(sizes, size => new int[size]);
        var touched = Array.ConvertAll(sizes, _ => new HashSet<int>());
        long cutPorts = 0;
        for (int node = 0; node < regionOf.Length; node++)
        {
            _members[regionOf[node]][_localIndexOf[node]] = node;
            foreach (var link in LinksOf(node))
            {
                if (regionOf[link.Node] != regionOf[node])
                {
                    touched[regionOf[node]].Add(regionOf[link.Node]);
                    cutPorts++;
                }
            }
        }

        _neighbours = Array.ConvertAll(touched, others => others.Order().ToArray());
        CutEdges = cutPorts / 2;
    }

    public override long CutEdges { get; }

    public override int RegionOf(int node) => _regionOf[node];

    public override int LocalIndexOf(int node) => _localIndexOf[node];

    public override int NodeAt(int region, int local) => _members[region][local];

    public override int SizeOf(int region) => _members[region].Length;

    public override IReadOnlyList<int> NeighboursOf(int region) => _neighbours[region];

    public override GraphPiece Piece(int region)
    {
        int[] nodes = _members[region];
        var offsets = new int[nodes.Length + 1];
        for (int local = 0; local < nodes.Length; local++)
        {
            offsets[local + 1] = offsets[local] + _graph.Degree(nodes[local]);
        }

        var links = new Link[offsets[^1]];
        var exits = new List<Exit>();
        int next = 0;
        foreach (int node in nodes)
        {
            foreach (var (other, entry) in LinksOf(node))
            {
                int target = _localIndexOf[other];
                if (_regionOf[other] != region)
                {
                    exits.Add(new Exit(_regionOf[other], target));
                    target = ~(exits.Count - 1);
                }

                links[next++] = new Link(target, entry);
            }
        }

        return new GraphPiece(offsets, links, [.. exits], globalNodes: nodes);
    }

    private ReadOnlySpan<Link> LinksOf(int node) => _graph.Links.AsSpan(_graph.Offsets[node], _graph.Degree(node));
}
