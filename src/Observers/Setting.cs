using System.Collections.ObjectModel;
using System.Numerics;
using Gathering.Graphs;

namespace Gathering.Observers;

/// <summary>Where and when one agent starts.</summary>
/// <param name="Label">Its label, at least 1.</param>
/// <param name="Node">Its node.</param>
/// <param name="Wake">The round in which it is woken, or null if it sleeps until visited.</param>
/// <param name="Seed">The seed of its private generator, which a randomised protocol needs.</param>
public sealed record AgentSpec(BigInteger Label, int Node, BigInteger? Wake = null, ulong? Seed = null)
{
    /// <summary>If it is Byzantine, the name of the <see cref="Protocols.Strategy"/> that it runs.</summary>
    public string? Strategy { get; init; }
}

/// <summary>The initial setting: the graph, and where and when each agent starts.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Agents">The agents.</param>
public sealed record Setting(Graph Graph, IReadOnlyList<AgentSpec> Agents)
{
    /// <summary>The nodes that destroy whoever enters. None is a start.</summary>
    public IReadOnlyList<int> BlackHoles { get; init; } = [];

    /// <summary>What stands on whiteboards at the start, by node.</summary>
    public IReadOnlyDictionary<int, int> Boards { get; init; } = ReadOnlyDictionary<int, int>.Empty;

    /// <summary>The pebbles that lie on nodes at the start, by node.</summary>
    public IReadOnlyDictionary<int, int> Pebbles { get; init; } = ReadOnlyDictionary<int, int>.Empty;

    /// <summary>Works out the multiset of the agents' labels.</summary>
    public Team Team() => new(Agents.Select(agent => agent.Label));
}
