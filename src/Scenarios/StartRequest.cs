using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>An agent as a file lists it. Its node is a name, if the graph has that, and else a number from 0.</summary>
internal sealed record ListedAgent(BigInteger Label, int? Node, string? NodeName, BigInteger? Wake, ulong? Seed)
{
    public string? Strategy { get; init; }
}

/// <summary>Who starts where and when. What is not said is drawn from a seed, the same way in every release.</summary>
internal sealed record StartRequest
{
    // Each choice has a stream of its own, so that changing one leaves the others as they were.
    private const ulong PlacementStream = 101;
    private const ulong WakeStream = 102;
    private const ulong AgentSeedStream = 103;

    /// <summary>The agents one by one; an alternative to <see cref="Team"/>.</summary>
    public IReadOnlyList<ListedAgent>? Agents { get; init; }

    public TeamPattern? Team { get; init; }

    /// <summary>
    /// The name of each agent's node, or of the one node of a shared start; or <see cref="Clusters"/>.
    /// </summary>
    public IReadOnlyList<string>? At { get; init; }

    public WakePlan? Wake { get; init; }

    /// <summary>These choices, and the other's where these are silent.</summary>
    public StartRequest Over(StartRequest other) => new()
    {
        Agents = Team is null ? Agents ?? other.Agents : null,
        Team = Agents is null ? Team ?? other.Team : null,
        At = At ?? other.At,
        Wake = Wake ?? other.Wake,
    };

    /// <summary>The scenario of these starts on a graph. To ask for clusters is to allow shared starts.</summary>
    /// <exception cref="InputException">The agents do not fit, a node is unknown, or the bound is no round.</exception>
    public Scenario On(Graph graph, Rules rules, ulong seed, RoundBound? maxRounds)
    {
        var setting = new Setting(graph, Place(graph, rules, seed));
        var inForce = ClustersOn(graph) is null ? rules : rules with { SharedStarts = true };
        return new Scenario(setting, inForce, maxRounds?.In(setting));
    }

    /// <summary>Puts the agents on a graph, in memory that grows with the team and not with the graph.</summary>
    /// <exception cref="InputException">They do not fit, or a node is unknown.</exception>
    public AgentSpec[] Place(Graph graph, Rules rules, ulong seed)
    {
        var (team, clusters) = (Team?.On(graph), ClustersOn(graph));
        var count = Agents?.Count ?? team?.Size
            ?? throw new InputException("there are no agents; give 'agents' or 'team', or --team on the command line");
        var nodeCount = graph.NodeCount;
        if (count == 0)
        {
            throw new InputException(Team is null
                ? "agents: at least one is needed"
                : $"team: {Wording.Quote(Team.Text)} has no agent on a graph of {Wording.Count(nodeCount, "node")}");
        }

        if (count > nodeCount && !rules.SharedStarts && clusters is null)
        {
            throw new InputException(
                $"agents: {count:N0} agents do not fit on {Wording.Count(nodeCount, "distinct node")}");
        }

        BigInteger[] labels = [.. Agents?.Select(agent => agent.Label) ?? team!.Labels()];
        var random = new SeededRandom(seed, PlacementStream);
        var nodes = clusters is not null ? InClusters(graph, clusters, labels, rules, random)
            : WordOn(graph) == Clusters.Scattered ? Scattered(nodeCount, labels, rules, random)
            : At is not null ? Named(graph, At, count, rules.SharedStarts)
            : Agents is not null ? [.. Agents.Select((agent, index) => NodeOf(graph, agent, $"agents[{index}]"))]
            : Scattered(nodeCount, labels, rules, random);
        var wakes = Wake is null && Agents is not null
            ? [.. Agents.Select(agent => agent.Wake)]
            : (Wake ?? WakePlan.All).Rounds(count, new SeededRandom(seed, WakeStream));
        var seeds = new SeededRandom(seed, AgentSeedStream);
        return [.. labels.Select((label, index) =>
        {
            ulong? drawn = rules.Protocol.IsRandomised ? seeds.NextUInt64() : null;
            return new AgentSpec(label, nodes[index], wakes[index], Agents?[index].Seed ?? drawn)
            {
                Strategy = Agents?[index].Strategy,
            };
        })];
    }

    private static int[] InClusters(
        Graph graph, Clusters clusters, BigInteger[] labels, Rules rules, SeededRandom random)
    {
        if (clusters.Count > graph.NodeCount)
        {
            throw new InputException($"at: {clusters.Count:N0} clusters do not fit on {graph.NodeCount:N0} nodes");
        }

        var draw = new NodeDraw(graph.NodeCount, random);
        int[] nodes = clusters.Root is { } root
            ? [Find(graph, root, "at")]
            : [.. Enumerable.Range(0, clusters.Count).Select(_ => draw.Next())];
        return Array.ConvertAll(clusters.Split(labels, rules.Protocol.IsRandomised, random), cluster => nodes[cluster]);
    }

    private static int[] Named(Graph graph, IReadOnlyList<string> names, int count, bool sharedStarts) =>
        names.Count == count ? [.. names.Select(name => Find(graph, name, "at"))]
        : names.Count == 1 && sharedStarts ? [.. Enumerable.Repeat(Find(graph, names[0], "at"), count)]
        : throw new InputException(
            $"at: {Wording.Count(names.Count, "node")} for {Wording.Count(count, "agent")}; "
            + "name one node for each agent, or write rooted, rooted:NODE or clusters:C");

    private static int NodeOf(Graph graph, ListedAgent agent, string place) =>
        Scenarios.Place.Within(place, () => new NodeReference(agent.Node, agent.NodeName).Find(graph));

    private static int Find(Graph graph, string name, string place) =>
        Scenarios.Place.Within(place, () => NodeReference.Named(name).Find(graph));

    // With shared starts each label has a draw of its own. Randomised homonyms share nodes once they have filled all.
    private static int[] Scattered(int nodes, BigInteger[] labels, Rules rules, SeededRandom random)
    {
        var draw = new NodeDraw(nodes, random);
        return Array.ConvertAll(labels, label =>
        {
            var group = rules.SharedStarts ? label : 0;
            return !draw.IsExhausted(group) ? draw.Next(group)
                : rules.Protocol.IsRandomised ? random.NextInt(nodes)
                : throw new InputException(
                    $"agents: those with the label {label} do not fit on {nodes:N0} distinct nodes");
        });
    }

    // A graph's file may call a node "rooted", and then that node is meant.
    private string? WordOn(Graph graph) => At is [var word] && !graph.TryFindNode(word, out _) ? word : null;

    private Clusters? ClustersOn(Graph graph) =>
        WordOn(graph) is { } word ? Scenarios.Place.Within("at", () => Clusters.Parse(word)) : null;
}
