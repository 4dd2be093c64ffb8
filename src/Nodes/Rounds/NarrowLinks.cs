using System.Runtime.CompilerServices;
using Gathering.Graphs;

namespace Gathering.Nodes;

/// <summary>A port table at half its size, which keeps that of a middling graph in the processor's second cache.</summary>
internal static class NarrowLinks
{
    private const int PortBits = 8;

    // Beyond this neither form fits the cache, and a copy would only cost memory.
    private const int MostLinks = 1 << 18;

    /// <summary>The copy; empty if the table is too large or has too high a port.</summary>
    public static int[] Of(Link[] links) => links.Length <= MostLinks && Array.TrueForAll(links, link => link.Port < 1 << PortBits)
        ? Array.ConvertAll(links, link => (link.Node << PortBits) | link.Port)
        : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Link Widen(int narrow) => new(narrow >> PortBits, (byte)narrow);
}
