using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>What lies on a node, and whether it has been stood on.</summary>
internal sealed record NodeState(int Number, object? Board, int Pebbles, bool IsVisited);

/// <summary>What the observers have tracked, and the round if somebody reads it.</summary>
internal sealed record WatchState(int Number, byte[] Bytes, BigInteger Round);

/// <summary>
/// What the numbers of a configuration stand for. It has one for each agent, then one for each node if nodes can
/// differ, then one for the observers if there are any. All threads of a search share this.
/// </summary>
internal sealed class ConfigurationSpace
{
    // A protocol with many states brings few sites back, and theirs would fill the memory.
    private const int MostSites = 1 << 18;
    private const int MostAgentsWithLoneSites = 1 << 13;
    private const int MostNodeStatesOfLoneSites = 8;

    private readonly Interner<Circumstances> _circumstances = new();
    private readonly BuiltInGoal? _builtInGoal;

    public ConfigurationSpace(RunPlan plan, Past kept, SharedParts? shared)
    {
        (var rules, _builtInGoal) = (plan.Scenario.Rules, plan.Goal as BuiltInGoal);
        (Plan, Graph, Rights, Piece) = (plan, plan.Scenario.Setting.Graph, rules.Rights, plan.Partition.Piece(0));
        Observers = plan.Terms.IsObserved ? new ObserverStates(plan) : null;
        var keepsMemories = plan.Terms.UsesMemories || Observers?.Make().Any(each => each.NeedsMemories) == true;
        Kept = kept
            | (Observers is not null || keepsMemories ? Past.LastMove | Past.Places : 0)
            | (keepsMemories ? Past.Clocks : 0)
            | (Observers is { ReadLastRound: true } ? Past.Round : 0)
            | (_builtInGoal is { NeedsVisits: true } ? Past.Visits : 0);
        HasNodeStates = Kept.HasFlag(Past.Visits) || plan.Terms.UsesBoards || plan.Scenario.HasPebbles;
        Parts = (Observers is null ? shared?.For(plan, Kept) : null) ?? new KnownParts(plan.TeamSize);
        (Agents, NodeStates) = (Parts.Agents, Parts.NodeStates);
        Length = plan.TeamSize + (HasNodeStates ? Graph.NodeCount : 0) + (Observers is null ? 0 : 1);
    }

    public RunPlan Plan { get; }

    public Graph Graph { get; }

    public Rights Rights { get; }

    public GraphPiece Piece { get; }

    public Past Kept { get; }

    /// <summary>Null unless somebody sees the world. A round then has one site, the whole configuration.</summary>
    public ObserverStates? Observers { get; }

    public bool HasNodeStates { get; }

    /// <summary>The numbers in a configuration.</summary>
    public int Length { get; }

    public KnownParts Parts { get; }

    public Interner<PlacedAgent>[] Agents { get; }

    public Interner<NodeState> NodeStates { get; }

    public Interner<WatchState> WatchStates => Parts.WatchStates;

    public bool IsPatrol => Plan.Goal == BuiltInGoal.Patrol;

    public bool HasCircumstances => IsPatrol || Rights.MissingEdges == MissingEdges.Recurrent;

    public int IndexOfNode(int node) => Agents.Length + node;

    /// <summary>How a round ends the run by a built-in goal, or by leaving nothing to happen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome? Judge(CorrectAgents team, bool hasExplored) =>
        _builtInGoal?.Judge(team.ToStatus(hasExplored)) ?? (team.Busy == 0 ? Outcome.Stuck : null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Site SiteOf(PlacedAgent alone, int agent, ReadOnlySpan<int> configuration)
    {
        var state = HasNodeStates ? configuration[IndexOfNode(alone.Node)] : 0;
        return state >= MostNodeStatesOfLoneSites || alone.Number >= MostAgentsWithLoneSites
            ? SiteOf(1UL << agent, alone.Node, configuration)
            : alone.LoneSites?[state] ?? AddLoneSite(alone, agent, state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Site SiteOf(ulong members, int node, ReadOnlySpan<int> configuration)
    {
        Span<int> key = stackalloc int[4 + BitOperations.PopCount(members)];
        (key[0], key[1]) = (node, HasNodeStates ? configuration[IndexOfNode(node)] : 0);
        (key[2], key[3]) = ((int)members, (int)(members >> 32));
        var length = 4;
        foreach (var agent in new Bits(members))
        {
            key[length++] = configuration[agent];
        }

        return Parts.Sites.Find(MemoryMarshal.AsBytes(key)) ?? AddSite(MemoryMarshal.AsBytes(key), members, node);
    }

    public Circumstances CircumstancesOf(List<Edge> missing, List<int> guarded)
    {
        Span<int> key = stackalloc int[1 + (2 * missing.Count) + guarded.Count];
        key[0] = missing.Count;
        MemoryMarshal.Cast<Edge, int>(CollectionsMarshal.AsSpan(missing)).CopyTo(key[1..]);
        guarded.CopyTo(key[^guarded.Count..]);
        return _circumstances.Find(MemoryMarshal.AsBytes(key))
            ?? AddCircumstances(MemoryMarshal.AsBytes(key), new Circumstances([.. missing], [.. guarded]));
    }

    private Circumstances AddCircumstances(ReadOnlySpan<byte> key, Circumstances circumstances) =>
        _circumstances.Intern(key, (_, _) => circumstances);

    private static Site AddLoneSite(PlacedAgent alone, int agent, int state) =>
        (alone.LoneSites ??= new Site[MostNodeStatesOfLoneSites])[state] ??= new Site(1UL << agent, alone.Node);

    private Site AddSite(ReadOnlySpan<byte> key, ulong members, int node)
    {
        if (Parts.Sites.Count >= MostSites)
        {
            Parts.Sites = new Interner<Site>();
        }

        return Parts.Sites.Intern(key, (_, _) => new Site(members, node));
    }
}
