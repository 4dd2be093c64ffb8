using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>
/// The graphs that a hunt may visit: all of some sizes, or the user's own. A random generator stands for all that it
/// can make, so <c>tree:12</c> is every tree of 12 nodes.
/// </summary>
internal sealed class GraphFamily
{
    public const int MostGraphs = 100_000;

    /// <summary>A graph that changes is copied for each run.</summary>
    public const int MostChangingEdges = 100_000;

    private readonly VerifyPlan _space;
    private readonly List<LoadedGraph>? _given;

    /// <exception cref="InputException">A graph of the user's is not usable, or there are too many.</exception>
    public GraphFamily(VerifyPlan space)
    {
        (_space, _given) = (space, space.Graphs?.Take(MostGraphs + 1).ToList());
        var fault = _given switch
        {
            null => null,
            [] => "there is no graph",
            { Count: > MostGraphs } => $"a search takes at most {MostGraphs:N0} graphs; gather verify takes any number",
            _ when _given.FindIndex(each => each.Graph.NodeCount < 2) is >= 0 and var index =>
                $"graph {index + 1} has one node, and a graph needs two",
            _ when _given.Exists(each => Changes(each) && each.Graph.EdgeCount > MostChangingEdges) =>
                $"a search changes only graphs of up to {MostChangingEdges:N0} edges; "
                + "give a file or a generator that draws nothing, with --ports natural",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException($"--graphs: {fault}");
        }
    }

    private enum Freedom
    {
        None,
        KeepsSizes,
        KeepsDegrees,
    }

    /// <summary>The number of the user's graphs; null for all graphs of some sizes.</summary>
    public int? Given => _given?.Count;

    /// <summary>Whether any graph's ports change.</summary>
    public bool ChangesPorts => _given?.Exists(Changes) ?? true;

    /// <summary>Whether any graph's edges change.</summary>
    public bool ChangesEdges => _given?.Exists(each => FreedomOf(each) != Freedom.None) ?? true;

    public Graph GraphOf(FamilyMember member)
    {
        var origin = _given?[member.Origin].Graph;
        return member.Adjacency is not { } lists
            ? origin!
            : PortGraph.FromAdjacency(lists, origin is { Recipe: null } ? [.. NamesOf(origin)] : null);
    }

    /// <summary>One of the user's graphs, with fresh edges and ports as far as those may change.</summary>
    public FamilyMember Draw(SeededRandom random)
    {
        var origin = random.NextInt(_given!.Count);
        var (loaded, seed) = (_given[origin], random.NextUInt64());
        var graph =
            FreedomOf(loaded) == Freedom.None ? loaded.Graph : (loaded.Graph.Recipe! with { Seed = seed }).Build();
        return new FamilyMember(origin, Changes(loaded) ? Adjacency.Of(graph.WithRandomPorts(seed)) : null);
    }

    /// <summary>
    /// A graph near this one, which may be disconnected; null if the change that was drawn is not possible. If a node
    /// goes, the last takes its number.
    /// </summary>
    public FamilyMember? Change(FamilyMember member, SeededRandom random, out int? goneNode)
    {
        goneNode = null;
        if (_given?.Count > 1 && (member.Adjacency is null || random.OneIn(8)))
        {
            return Draw(random);
        }

        if (member.Adjacency is null)
        {
            return null;
        }

        var edit = new GraphEdit(member.Adjacency, random);
        var isDone = (_given is null ? null : (Freedom?)FreedomOf(_given[member.Origin]), random.NextInt(10)) switch
        {
            (Freedom.None, _) or (_, < 3) => edit.SwapPorts(),
            (Freedom.KeepsDegrees, _) or (_, 3) => edit.SwapEnds(),
            (Freedom.KeepsSizes, < 7) or (null, 4) => edit.MoveEnd(),
            (Freedom.KeepsSizes, _) => edit.RemoveEdge() && edit.AddEdge(),
            (_, 5 or 6) => edit.AddEdge(),
            (_, 7) => edit.RemoveEdge(),
            (_, 8) => edit.Lists.Count < _space.MaxNodes && edit.AddNode(),
            _ => edit.Lists.Count > _space.MinNodes && edit.RemoveNode(out goneNode),
        };
        return isDone ? member with { Adjacency = edit.Lists } : null;
    }

    private static IEnumerable<string> NamesOf(Graph graph) =>
        Enumerable.Range(0, graph.NodeCount).Select(graph.NameOf);

    private static bool Changes(LoadedGraph loaded) => !loaded.HasPorts || FreedomOf(loaded) != Freedom.None;

    private static Freedom FreedomOf(LoadedGraph loaded) => loaded.Graph.Recipe?.Spec.Split(':')[0] switch
    {
        "tree" or "random" => Freedom.KeepsSizes,
        "regular" => Freedom.KeepsDegrees,
        _ => Freedom.None,
    };
}
