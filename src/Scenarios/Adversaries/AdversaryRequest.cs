using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>
/// What a file or a command line says of the adversary, and of what lies on the nodes. Null is what it leaves unsaid.
/// </summary>
internal sealed record AdversaryRequest
{
    // It follows the streams of StartRequest.
    private const ulong SeedStream = 104;

    public Schedule? Schedule { get; init; }

    public bool? EdgeMeetings { get; init; }

    public MissingRule? Missing { get; init; }

    public bool? SeeEdges { get; init; }

    public int? Crashes { get; init; }

    public CrashKind? CrashKind { get; init; }

    public int? Byzantine { get; init; }

    /// <summary>The names of the strategies that the adversary may give to the agents that it picks.</summary>
    public IReadOnlyList<string>? Strategies { get; init; }

    /// <summary>The black holes one by one; an alternative to <see cref="BlackHoleCount"/>.</summary>
    public IReadOnlyList<NodeReference>? BlackHoles { get; init; }

    /// <summary>How many black holes the adversary picks.</summary>
    public int? BlackHoleCount { get; init; }

    public MarkList? Boards { get; init; }

    public MarkList? Pebbles { get; init; }

    /// <summary>Who chooses; an alternative to <see cref="Script"/>.</summary>
    public string? Name { get; init; }

    /// <summary>The adversary's own seed; drawn from the scenario's unless given.</summary>
    public ulong? Seed { get; init; }

    /// <summary>The entries, which are read once the graph is there to give its names.</summary>
    public Field? Script { get; init; }

    public int? LoopFrom { get; init; }

    /// <summary>The rights, with their defaults.</summary>
    public Rights Rights => new()
    {
        Schedule = Schedule ?? default,
        EdgeMeetings = EdgeMeetings ?? false,
        MissingEdges = Missing?.Kind ?? default,
        MostMissing = Missing?.Most,
        SeeEdges = SeeEdges ?? false,
        Crashes = Crashes ?? 0,
        CrashKind = CrashKind ?? default,
        Byzantine = Byzantine ?? 0,
    };

    /// <summary>Who chooses if nobody is named: the random adversary once a flag has given it a right.</summary>
    public string DefaultName =>
        Script is null && Rights.LeaveAChoice && Flags is { Rights.LeaveAChoice: true } or { BlackHoleCount: > 0 }
            ? AdversaryNames.Random
            : AdversaryNames.None;

    /// <summary>The nodes that it names, apart from those of the script.</summary>
    public IEnumerable<NodeReference> Nodes => [.. BlackHoles ?? [], .. Boards?.Nodes ?? [], .. Pebbles?.Nodes ?? []];

    /// <summary>The part that flags have given, since a few keys mean more there than in a file.</summary>
    private AdversaryRequest? Flags { get; init; }

    /// <summary>This request, as one that was made by flags.</summary>
    public AdversaryRequest AsFlags() => this with { Flags = this };

    /// <summary>This request, and the other's where this one is silent. To name an adversary drops a script.</summary>
    public AdversaryRequest Over(AdversaryRequest other) => new()
    {
        Schedule = Schedule ?? other.Schedule,
        EdgeMeetings = EdgeMeetings ?? (Schedule is null or Observers.Schedule.Async ? other.EdgeMeetings : null),
        Missing = Missing ?? other.Missing,
        SeeEdges = SeeEdges ?? other.SeeEdges,
        Crashes = Crashes ?? other.Crashes,
        CrashKind = CrashKind ?? other.CrashKind,
        Byzantine = Byzantine ?? other.Byzantine,
        Strategies = Strategies ?? other.Strategies,
        BlackHoles = BlackHoleCount is null ? BlackHoles ?? other.BlackHoles : null,
        BlackHoleCount = BlackHoles is null ? BlackHoleCount ?? other.BlackHoleCount : null,
        Boards = Boards ?? other.Boards,
        Pebbles = Pebbles ?? other.Pebbles,
        Name = Name ?? other.Name,
        Seed = Seed ?? other.Seed,
        Script = Name is null ? Script ?? other.Script : null,
        LoopFrom = Name is null ? LoopFrom ?? other.LoopFrom : null,
        Flags = Flags ?? other.Flags,
    };

    /// <summary>This request without what the adversary would draw, for one who tries each pick.</summary>
    public AdversaryRequest Undrawn() => this with
    {
        Name = AdversaryNames.None,
        BlackHoleCount = null,
        Strategies = null,

        // Flags that choose the strategies anew free the agents that a file has named.
        Flags = Flags is { Byzantine: 0 } or { Strategies: not null } ? new AdversaryRequest { Byzantine = 0 } : null,
    };

    /// <summary>The name of who chooses, as the rules spell it.</summary>
    /// <exception cref="InputException">The rules have no such adversary.</exception>
    public string NameUnder(Rules rules) =>
        Name is null ? DefaultName : Spelling.Known("adversary", Name, KnownNames.OfAdversaries(rules));

    /// <summary>The strategies that the adversary may give out: those that are named, or else all.</summary>
    /// <exception cref="InputException">One is unknown, or no agent may be Byzantine.</exception>
    public IReadOnlyList<string> StrategiesUnder(Rules rules)
    {
        var known = KnownNames.OfStrategies(rules);
        return Strategies is null ? known
            : Byzantine is null ? throw new InputException("strategies: give 'byzantine', or --byzantine F, too")
            : [.. Strategies.Select(name => Spelling.Known("strategy", name, known)).Distinct()];
    }

    /// <summary>A scenario with all this in it. What is left to the adversary before the run is drawn.</summary>
    /// <param name="scenario">The graph, the agents and the protocol.</param>
    /// <param name="seed">The seed of the scenario.</param>
    /// <exception cref="InputException">A name or a node is unknown, or there are too few to pick from.</exception>
    public Scenario ApplyTo(Scenario scenario, ulong seed)
    {
        var (setting, name) = (scenario.Setting, NameUnder(scenario.Rules));
        var (graph, own) = (setting.Graph, Seed ?? new SeededRandom(seed, SeedStream).NextUInt64());
        return scenario with
        {
            Rules = scenario.Rules with { Rights = Rights },
            Setting = setting with
            {
                Agents = WithStrategies(setting.Agents, scenario.Rules, name, own),
                BlackHoles = Place.Within<IReadOnlyList<int>>("black-holes", () => BlackHoleCount is { } count
                    ? new AdversaryDraw(own).BlackHoles(setting, count)
                    : [.. (BlackHoles ?? []).Select(node => node.In(graph)).Distinct()]),
                Boards = Place.Within("boards", () => Boards?.On(graph)) ?? setting.Boards,
                Pebbles = Place.Within("pebbles", () => Pebbles?.On(graph)) ?? setting.Pebbles,
            },
            Script = Script is null ? null : ScriptReader.Read(Script, graph) with { LoopFrom = LoopFrom },
            Adversary = name,
            AdversarySeed = name == AdversaryNames.Random ? own : 0,
        };
    }

    private IReadOnlyList<AgentSpec> WithStrategies(
        IReadOnlyList<AgentSpec> agents, Rules rules, string adversary, ulong seed)
    {
        var areNamed = agents.Any(agent => agent.Strategy is not null);
        if (!areNamed && Byzantine is null && Strategies is null)
        {
            return agents;
        }

        var (known, offered) = (KnownNames.OfStrategies(rules), StrategiesUnder(rules));
        var draw = new AdversaryDraw(seed);
        AgentSpec[] team =
        [
            .. agents.Select((agent, index) => agent.Strategy is not { } named ? agent : agent with
            {
                Strategy = Flags?.Byzantine == 0 ? null
                    : Flags?.Strategies is not null ? draw.Strategy(offered)
                    : Place.Within($"agents[{index}]", () => Spelling.Known("strategy", named, known)),
            }),
        ];
        var picks = Flags?.Byzantine > 0
            || (!areNamed && (adversary == AdversaryNames.Random || Strategies is not null));
        if (picks && offered.Count > 0)
        {
            draw.MakeByzantine(team, Rights.Byzantine, offered);
        }

        return team;
    }
}
