using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>A scenario as a file or a command line gives it, before anything is loaded or drawn.</summary>
internal sealed record ScenarioRequest
{
    /// <summary>The name of the file, which starts each complaint; null for the command line.</summary>
    public string? Name { get; init; }

    /// <summary>The path of that file.</summary>
    public string? File { get; init; }

    /// <summary>What the scenario shows, in its author's words.</summary>
    public string? Description { get; init; }

    public GraphRequest Graph { get; init; } = new();

    public StartRequest Starts { get; init; } = new();

    public RulesRequest Rules { get; init; } = new();

    public AdversaryRequest Adversary { get; init; } = new();

    public ulong? Seed { get; init; }

    public RoundBound? MaxRounds { get; init; }

    /// <summary>
    /// This request, and the other's where this one is silent. A new seed draws the agents' own seeds again, and
    /// the adversary's.
    /// </summary>
    public ScenarioRequest Over(ScenarioRequest other) => other with
    {
        Graph = Graph.Over(Seed is not null && other.Graph.RandomPorts == true
            ? other.Graph with { Fingerprint = null }
            : other.Graph),
        Starts = Starts.Over(Seed is null
            ? other.Starts
            : other.Starts with { Agents = other.Starts.Agents?.Select(agent => agent with { Seed = null }).ToList() }),
        Rules = Rules.Over(other.Rules),
        Adversary = Adversary.Over(Seed is null ? other.Adversary : other.Adversary with { Seed = null }),
        Seed = Seed ?? other.Seed,
        MaxRounds = MaxRounds ?? other.MaxRounds,
    };

    /// <summary>Loads the protocol and the graph, places the agents and checks the whole.</summary>
    /// <exception cref="InputException">The result is no scenario of the model.</exception>
    public LoadedScenario Load(ProtocolResolver? resolver = null) => Place.Within(Name, () =>
    {
        var seed = Seed ?? GraphOptions.DefaultSeed;
        var notes = new List<string>();
        var rules = Rules.Resolve(resolver, notes.Add);
        var graph = Graph.Load(seed);
        var scenario = Adversary.ApplyTo(Starts.On(graph.Graph, rules, seed, MaxRounds), seed);
        scenario.Validate();
        if (rules.UnmetIn(scenario.Setting) is { } unmet)
        {
            notes.Add($"the precondition {unmet.Name} does not hold, so the protocol is not meant for this setting");
        }

        notes.AddRange(NumberThatIsAlsoAName(graph.Graph).Take(1));
        notes.AddRange(MarkedNumberThatIsAlsoAName(graph.Graph).Take(1));
        return new LoadedScenario(scenario, this, [.. graph.Notes, .. notes]);
    });

    // Files often number their nodes from 1, and then "node": 5 is not the node that the file calls 5.
    private IEnumerable<string> NumberThatIsAlsoAName(Graph graph) =>
        from agent in Graph.Source is not null && Starts.At is null ? Starts.Agents ?? [] : []
        where agent.Node is { } node && graph.TryFindNode($"{node}", out var named) && named != node
        select $"'node' counts from 0, so node {agent.Node} is the one that the graph's file calls "
            + $"{Wording.Quote(graph.NameOf(agent.Node!.Value))}; write 'node-name' to use the file's names";

    private IEnumerable<string> MarkedNumberThatIsAlsoAName(Graph graph) =>
        from node in Graph.Source is not null ? Adversary.Nodes : []
        where node is { Number: { } number, Name: null } && graph.TryFindNode($"{number}", out var named)
            && named != number
        select $"black holes, boards, pebbles and a script count nodes from 0, so node {node} is the one that the "
            + $"graph's file calls {Wording.Quote(graph.NameOf(node.Number!.Value))}";
}

/// <summary>A checked scenario.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Request">What it was made from.</param>
/// <param name="Notes">Lines to show the user: what was dropped, and what was assumed.</param>
internal sealed record LoadedScenario(Scenario Scenario, ScenarioRequest Request, IReadOnlyList<string> Notes);
