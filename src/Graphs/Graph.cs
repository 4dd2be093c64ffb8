using System.Globalization;

namespace Gathering.Graphs;

/// <summary>Where a port leads: the node behind it, and the port by which that node is entered.</summary>
/// <param name="Node">The node behind the port.</param>
/// <param name="Port">The port of <paramref name="Node"/> that leads back.</param>
public readonly record struct Link(int Node, int Port);

/// <summary>An immutable, simple, undirected graph whose nodes and ports are numbered from 0.</summary>
public abstract class Graph
{
    private protected Graph()
    {
    }

    /// <summary>The number of nodes.</summary>
    public abstract int NodeCount { get; }

    /// <summary>The number of edges.</summary>
    public abstract long EdgeCount { get; }

    /// <summary>The number of ports of a node.</summary>
    public abstract int Degree(int node);

    /// <summary>Where a port of a node leads.</summary>
    public abstract Link Follow(int node, int port);

    /// <summary>The name that the graph's file gives a node, or else its number. No agent sees it.</summary>
    public virtual string NameOf(int node) => node.ToString(CultureInfo.InvariantCulture);

    /// <summary>Finds a node by the name that <see cref="NameOf"/> gives it.</summary>
    public virtual bool TryFindNode(string name, out int node) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out node) && node < NodeCount;
}
