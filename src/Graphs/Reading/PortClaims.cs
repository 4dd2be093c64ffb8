using Gathering.Graphs.Parts;

namespace Gathering.Graphs.Reading;

/// <summary>The ports that a file gives. Each node must use 0 to its degree less one, once each.</summary>
/// <param name="input">The file.</param>
/// <param name="areGiven">
/// Whether the author chose the ports, rather than just listing neighbours in some order.
/// </param>
internal sealed class PortClaims(TextInput input, bool areGiven)
{
    private const string Remedy = "; correct the ports, or set them aside with --ports random";

    private readonly List<Claim> _claims = [];
    private readonly BucketFile<Claim>? _spilled = input.Scratch?.Sequence<Claim>();

    // Many papers count ports from 1.
    private int _firstPort = 1;

    public bool AreGiven => areGiven;

    public void Add(int node, int port, int neighbour, long line)
    {
        _firstPort = Math.Min(_firstPort, port);
        if (_spilled is null)
        {
            _claims.Add(new Claim(node, port, neighbour, line));
        }
        else
        {
            _spilled.Add(0, new Claim(node, port, neighbour, line));
        }
    }

    /// <summary>Renumbers the ports. Where they are positions in lists, a gap means that the lists disagree.</summary>
    public PortGraph Apply(PortGraph graph, long graphLine, bool areListPositions) =>
        graph.WithPorts(new Judge(input, _firstPort, graph.NodeCount, graph.NameOf, graphLine, areListPositions)
            .PortsOf(new NodeLists(0, graph.Offsets, graph.Links), _claims, _claims));

    /// <summary>Gives what does the same to the lists of one range of nodes, in a graph that is being split.</summary>
    public Action<int, NodeLists> ApplyBy(NodeRanges ranges, NodeNames names, long graphLine, bool areListPositions)
    {
        var all = _spilled!.Read(0).SelectMany(chunk => chunk);
        var sizes = new long[ranges.Count];
        foreach (var claim in all)
        {
            sizes[ranges.Find(claim.Node)]++;
        }

        var byRange = input.Scratch!.Buckets<Claim>(sizes);
        foreach (var claim in all)
        {
            byRange.Add(ranges.Find(claim.Node), claim);
        }

        var judge = new Judge(input, _firstPort, ranges.NodeCount, node => names[node], graphLine, areListPositions);
        return (range, lists) =>
            lists.Renumber(judge.PortsOf(lists, byRange.Read(range).SelectMany(chunk => chunk), all));
    }

    private readonly record struct Claim(int Node, int Port, int Neighbour, long Line);

    private sealed class Judge(
        TextInput input, int firstPort, int nodes, Func<int, string> nameOf, long graphLine, bool areListPositions)
    {
        private const int Nobody = -1;

        private readonly (int NodePlusOne, int Port)[] _portTo = new (int, int)[nodes];
        private readonly ReusedArray<int> _claimed = new(), _ports = new();

        /// <summary>The new number of each port of some nodes.</summary>
        /// <param name="lists">Their neighbours.</param>
        /// <param name="own">Their claims.</param>
        /// <param name="all">The claims of all nodes, for the line of a complaint.</param>
        public int[] PortsOf(NodeLists lists, IEnumerable<Claim> own, IEnumerable<Claim> all)
        {
            int[] claimed = ClaimedNeighbours(lists, own), ports = _ports.AtLeast(lists.Ports);
            for (int node = lists.First; node < lists.First + lists.Count; node++)
            {
                var (offset, end) = (lists.Offsets[node - lists.First], lists.Offsets[node - lists.First + 1]);
                for (int i = offset; i < end; i++)
                {
                    if (claimed[i] != Nobody)
                    {
                        _portTo[claimed[i]] = (node + 1, i - offset);
                    }
                }

                for (int i = offset; i < end; i++)
                {
                    var (holder, port) = _portTo[lists.Links[i].Node];
                    ports[i] = holder == node + 1 ? port : throw Missing(node, lists.Links[i].Node, all);
                }
            }

            return ports;
        }

        private int[] ClaimedNeighbours(NodeLists lists, IEnumerable<Claim> claims)
        {
            int[] claimed = _claimed.AtLeast(lists.Ports);
            Array.Fill(claimed, Nobody);
            foreach (var (node, port, neighbour, line) in claims)
            {
                if (lists.Of(node).Length is var degree && port - firstPort >= degree)
                {
                    throw input.Error(
                        line,
                        $"node {Name(node)} has {Wording.Count(degree, "neighbour")}, "
                            + $"so it has no port {port}{Remedy}");
                }

                ref int holder = ref claimed[lists.Offsets[node - lists.First] + port - firstPort];
                holder = holder == Nobody || holder == neighbour
                    ? neighbour
                    : throw input.Error(line, $"two edges take port {port} of node {Name(node)}{Remedy}");
            }

            return claimed;
        }

        private string Name(int node) => Wording.Quote(nameOf(node));

        private InputException Missing(int node, int other, IEnumerable<Claim> all) => input.Error(
            Math.Max(graphLine, all.FirstOrDefault(claim => claim.Node == other && claim.Neighbour == node).Line),
            areListPositions
                ? $"the adjacency is not symmetric: node {Name(other)} lists node {Name(node)}, which does not list it"
                : $"the file gives ports, but none from node {Name(node)} to node {Name(other)}{Remedy}");
    }
}
