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

    /// <summary>What builds this very graph again; null if no generator does.</summary>
    public GraphRecipe? Recipe { get; internal set; }

    /// <summary>The family that the graph was generated from, which suggests how to draw it.</summary>
    public GraphShape Shape { get; internal set; } = GraphShape.General;

    /// <summary>Whether links are computed on demand, so that the graph takes no memory whatever its size.</summary>
    public bool IsImplicit => this is ImplicitGraph;

    /// <summary>The number of ports of a node.</summary>
    public abstract int Degree(int node);

    /// <summary>Where a port of a node leads.</summary>
    public abstract Link Follow(int node, int port);

    /// <summary>The name that the graph's file gives a node, or else its number. No agent sees it.</summary>
    public virtual string NameOf(int node) => node.ToString(CultureInfo.InvariantCulture);

    /// <summary>Finds a node by the name that <see cref="NameOf"/> gives it.</summary>
    public virtual bool TryFindNode(string name, out int node) =>
        int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out node) && node < NodeCount;

    /// <summary>The number of nodes of each connected component, largest first.</summary>
    public virtual IReadOnlyList<int> Components() => [NodeCount];

    /// <summary>Checks that the graph is connected, as the model requires.</summary>
    /// <exception cref="InputException">It is not; the message gives the sizes of the components.</exception>
    public void RequireConnected()
    {
        if (Components() is { Count: > 1 } sizes)
        {
            throw new InputException(ComponentMap.Complaint(sizes));
        }
    }

    /// <summary>The same nodes and edges, with the ports of each node shuffled by a seed.</summary>
    public Graph WithRandomPorts(ulong seed)
    {
        var shuffled = ShufflePorts(seed);
        shuffled.Shape = Shape;

        // A recipe has one seed, so it cannot describe edges drawn from one and ports from another.
        bool edgesAreDrawn = Shape.Kind is GraphKind.Tree or GraphKind.Random or GraphKind.Regular;
        if (Recipe is { } recipe && (IsImplicit || !recipe.RandomPorts) && (!edgesAreDrawn || recipe.Seed == seed))
        {
            shuffled.Recipe = recipe with { RandomPorts = true, Seed = seed };
        }

        return shuffled;
    }

    private protected abstract Graph ShufflePorts(ulong seed);
}
