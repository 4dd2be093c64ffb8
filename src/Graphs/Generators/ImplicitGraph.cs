namespace Gathering.Graphs.Generators;

/// <summary>The edges from v to v + Step, for each v with v mod Period &lt; Width whose far end exists.</summary>
internal readonly record struct EdgeFamily(long Step, long Period = 1, long Width = 1)
{
    /// <summary>How many of the edges go from one range of nodes to another; each excludes its end.</summary>
    public long Between(long fromFirst, long fromEnd, long toFirst, long toEnd)
    {
        long first = Math.Max(fromFirst, toFirst - Step), end = Math.Min(fromEnd, toEnd - Step);
        return end > first ? StartsBelow(end) - StartsBelow(first) : 0;
    }

    private long StartsBelow(long node) => (node / Period * Width) + Math.Min(node % Period, Width);
}

/// <summary>A connected graph of small degree whose links are computed from the numbers of its nodes.</summary>
internal abstract class ImplicitGraph(int nodeCount, int maxDegree, EdgeFamily[] families) : Graph
{
    public sealed override int NodeCount => nodeCount;

    public sealed override long EdgeCount => families.Sum(family => family.Between(0, nodeCount, 0, nodeCount));

    public int MaxDegree => maxDegree;

    /// <summary>Every edge, once, in a form that can be counted without walking the graph.</summary>
    public EdgeFamily[] Families => families;

    public override int Degree(int node) => maxDegree;

    public sealed override Link Follow(int node, int port)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)nodeCount, nameof(node));
        Span<Link> links = stackalloc Link[maxDegree];
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)port, (uint)WriteLinks(node, links), nameof(port));
        return links[port];
    }

    /// <summary>Writes the links of a node in the order of its ports, and returns its degree.</summary>
    public abstract int WriteLinks(int node, Span<Link> links);

    private protected override Graph ShufflePorts(ulong seed) => new ShuffledGraph(this, seed);
}
