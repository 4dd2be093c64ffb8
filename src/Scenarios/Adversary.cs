using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>An agent as a file lists it. Its node is a name, if it has one, and else a number from 0.</summary>
internal sealed record ListedAgent(BigInteger Label, int? Node, string? NodeName, BigInteger? Wake, ulong? Seed);

/// <summary>Who starts where and when. What is not said is drawn from a seed, the same way in every release.</summary>
internal sealed record Adversary
{
    // Each choice has a stream of its own, so that changing one leaves the others as they were.
    private const ulong PlacementStream = 101;
    private const ulong WakeStream = 102;
    private const ulong AgentSeedStream = 103;

    /// <summary>The agents one by one; an alternative to <see cref="Team"/>.</summary>
    public IReadOnlyList<ListedAgent>? Agents { get; init; }

    public TeamText? Team { get; init; }

    /// <summary>The name of each agent's node, or of the one node of a shared start.</summary>
    public IReadOnlyList<string>? At { get; init; }

    public WakePlan? Wake { get; init; }

    /// <summary>These choices, and the other's where these are silent.</summary>
    public Adversary Over(Adversary other) => new()
    {
        Agents = Team is null ? Agents ?? other.Agents : null,
        Team = Agents is null ? Team ?? other.Team : null,
        At = At ?? other.At,
        Wake = Wake ?? other.Wake,
    };

    /// <summary>Puts the agents on a graph, in memory that grows with the team and not with the graph.</summary>
    /// <exception cref="InputException">They do not fit, or a node is unknown.</exception>
    public AgentSpec[] Place(Graph graph, Rules rules, ulong seed)
    {
        var count = Agents?.Count ?? Team?.Size ?? throw new InputException("there are no agents; give 'agents' or 'team', or --team on the command line");
        if (count < 2 || (count > graph.NodeCount && !rules.SharedStarts))
        {
            throw new InputException(count < 2
                ? $"agents: at least two are needed, not {count}"
                : $"agents: {count:N0} agents do not fit on {Wording.Count(graph.NodeCount, "distinct node")}");
        }

        BigInteger[] labels = [.. Agents?.Select(agent => agent.Label) ?? Team!.Labels()];
        var nodes = At is not null ? Named(graph, At, count, rules.SharedStarts)
            : Agents is not null ? [.. Agents.Select((agent, index) => agent.Node ?? Find(graph, agent.NodeName!, $"agents[{index}]"))]
            : Draw(graph, labels, rules.SharedStarts, new SeededRandom(seed, PlacementStream));
        var wakes = Wake is null && Agents is not null
            ? [.. Agents.Select(agent => agent.Wake)]
            : (Wake ?? WakePlan.All).Rounds(count, new SeededRandom(seed, WakeStream));
        var seeds = new SeededRandom(seed, AgentSeedStream);
        return [.. labels.Select((label, index) =>
        {
            ulong? drawn = rules.Protocol.IsRandomised ? seeds.NextUInt64() : null;
            return new AgentSpec(label, nodes[index], wakes[index], Agents?[index].Seed ?? drawn);
        })];
    }

    private static int[] Named(Graph graph, IReadOnlyList<string> names, int count, bool sharedStarts) =>
        names.Count == count ? [.. names.Select(name => Find(graph, name, "at"))]
        : names.Count == 1 && sharedStarts ? [.. Enumerable.Repeat(Find(graph, names[0], "at"), count)]
        : throw new InputException($"at: {Wording.Count(names.Count, "node")} for {count:N0} agents; name one node for each agent");

    private static int Find(Graph graph, string name, string place) => graph.TryFindNode(name, out var node)
        ? node
        : throw new InputException(
            $"{place}: the graph has no node {Wording.Quote(name)}; its first is {Wording.Quote(graph.NameOf(0))} and its last {Wording.Quote(graph.NameOf(graph.NodeCount - 1))}");

    // A Fisher-Yates shuffle of the nodes that stores only what it has displaced. With shared starts each label has its own.
    private static int[] Draw(Graph graph, BigInteger[] labels, bool sharedStarts, SeededRandom random)
    {
        var taken = new Dictionary<BigInteger, int>();
        var displaced = new Dictionary<(BigInteger Group, int Slot), int>(labels.Length);
        return Array.ConvertAll(labels, label =>
        {
            var group = sharedStarts ? label : 0;
            var next = taken.GetValueOrDefault(group);
            taken[group] = next < graph.NodeCount
                ? next + 1
                : throw new InputException($"agents: those with the label {label} do not fit on {graph.NodeCount:N0} distinct nodes");
            var slot = next + random.NextInt(graph.NodeCount - next);
            var node = displaced.GetValueOrDefault((group, slot), slot);
            displaced[(group, slot)] = displaced.GetValueOrDefault((group, next), next);
            return node;
        });
    }
}
