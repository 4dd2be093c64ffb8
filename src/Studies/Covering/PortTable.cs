using System.Runtime.CompilerServices;

namespace Gathering.Studies;

/// <summary>
/// A small simple graph that a search edits in place. A port may be open: it exists, but leads nowhere yet.
/// </summary>
internal sealed class PortTable
{
    private const int Width = Turns.MostNodes;
    private const int Open = -1;

    // A port of a node is node * Width + port, and its entry here is the port at the other end of its edge.
    private readonly int[] _otherEnds = [.. Enumerable.Repeat(Open, Width * Width)];
    private readonly int[] _neighbours = new int[Width];

    public int[] Degrees { get; } = new int[Width];

    public bool IsOpen(int node, int port) => _otherEnds[(node * Width) + port] == Open;

    public bool AreAdjacent(int node, int other) => (_neighbours[node] & (1 << other)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Node, int Port) Follow(int node, int port)
    {
        var end = _otherEnds[(node * Width) + port];
        return (end / Width, end % Width);
    }

    public void Join(int node, int port, int other, int otherPort)
    {
        _otherEnds[(node * Width) + port] = (other * Width) + otherPort;
        _otherEnds[(other * Width) + otherPort] = (node * Width) + port;
        _neighbours[node] |= 1 << other;
        _neighbours[other] |= 1 << node;
    }

    /// <summary>Removes an edge, and leaves its two ports open.</summary>
    public void Cut(int node, int port)
    {
        var (other, otherPort) = Follow(node, port);
        _otherEnds[(node * Width) + port] = _otherEnds[(other * Width) + otherPort] = Open;
        _neighbours[node] &= ~(1 << other);
        _neighbours[other] &= ~(1 << node);
    }

    public int[][] ToAdjacency(int nodes) =>
    [
        .. Enumerable.Range(0, nodes)
            .Select(node => Enumerable.Range(0, Degrees[node]).Select(port => Follow(node, port).Node).ToArray()),
    ];
}
