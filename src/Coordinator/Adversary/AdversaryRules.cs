using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>What a scenario says of marks and of its adversary: the checks, and the parts made from it.</summary>
internal static class AdversaryRules
{
    extension(Scenario scenario)
    {
        public bool HasPebbles => scenario.Rules.Protocol.Pebbles > 0 || scenario.Setting.Pebbles.Count > 0;

        /// <summary>
        /// Whether its agents need clocks of their own. Memories do to take in marks and missing edges.
        /// </summary>
        public bool NeedsOwnClocks =>
            scenario.Rules.Rights.LeaveAChoice
            || scenario.Setting.BlackHoles.Count > 0
            || scenario.Adversary is not (AdversaryNames.None or AdversaryNames.Random)
            || (scenario.Rules.Protocol is { UsesMemories: true } protocol
                && (protocol.UsesBoards || scenario.HasPebbles));

        /// <summary>Whether an adversary or a strategy of the user's own must be shown the world.</summary>
        public bool AdversarySeesWorld =>
            scenario.Adversary is not (AdversaryNames.None or AdversaryNames.Random) || scenario.SeesWorldInTurns;

        /// <summary>Whether a strategy, or the adversary that it draws from, may look in a Byzantine turn.</summary>
        public bool SeesWorldInTurns => scenario.Rules.Rights.Byzantine > 0
            && scenario.Setting.Agents.Any(agent => agent.Strategy is not null)
            && (scenario.OwnStrategies().Any(strategy => scenario.Rules.MayCall(strategy.GetType(), "get_World"))
                || scenario.OwnAdversaries().Any(Chooses));

        /// <summary>A new one of the user's adversary, if the scenario names one.</summary>
        public IEnumerable<Adversary> OwnAdversaries() =>
            scenario.Adversary is AdversaryNames.None or AdversaryNames.Random
                ? []
                : scenario.Rules.Adversaries.Select(make => make())
                    .Where(own => own.Name == scenario.Adversary)
                    .Take(1);

        /// <summary>A new one of each strategy of the user's that an agent runs.</summary>
        public IEnumerable<Strategy> OwnStrategies() => scenario.Rules.Strategies.Select(make => make())
            .Where(own => scenario.Setting.Agents.Any(agent => agent.Strategy == own.Name));

        public AdversarySetup SetUpAdversary() => new(scenario.Rules.Rights, [.. scenario.Setting.BlackHoles])
        {
            Spies = scenario.SeesWorldInTurns
                ? [.. scenario.Setting.Agents.Index().Where(at => at.Item.Strategy is not null).Select(at => at.Index)]
                : [],
        };

        public SpyglassSetup SetUpSpyglass() =>
            new(scenario.Setting, scenario.OwnAdversaries().Any(Chooses) ? scenario.OwnAdversaries().First : null);

        public LookoutSetup LookoutFor(ObserverSetup setup)
        {
            var (rules, adversaries) = (scenario.Rules, scenario.OwnAdversaries().ToList());
            object?[] watchers = [.. setup.Observers, setup.Goal, .. adversaries, .. scenario.OwnStrategies()];
            return new LookoutSetup(
                rules.Protocol.UsesMemories || setup.Observers.Any(observer => observer.NeedsMemories),
                watchers.Any(watcher => watcher is not null && rules.MayReadMinds(watcher.GetType())),
                adversaries.Exists(adversary => rules.MayCall(adversary.GetType(), nameof(AgentView.Intends))));
        }

        /// <summary>What lies on the nodes at the start, by node.</summary>
        public IEnumerable<NodeMarks> StartingMarks => scenario.Setting.Boards.Keys
            .Union(scenario.Setting.Pebbles.Keys)
            .Order()
            .Select(node => new NodeMarks(
                node,
                scenario.Setting.Boards.TryGetValue(node, out var board) ? board : null,
                scenario.Setting.Pebbles.GetValueOrDefault(node)));

        public Scheduler MakeScheduler(bool keepsScript)
        {
            var (setting, rights) = (scenario.Setting, scenario.Rules.Rights);
            var who = scenario.Adversary == AdversaryNames.None ? "the script" : $"adversary {scenario.Adversary}";
            var referee = new Referee(who, setting, rights);
            Chooser chooser = scenario.Adversary switch
            {
                AdversaryNames.None => new ScriptChooser(scenario.Script ?? new Script([])),
                AdversaryNames.Random => new RandomChooser(scenario.AdversarySeed, setting, rights, scenario.MaxRounds),
                _ => new ClassChooser(scenario.OwnAdversaries().First(), referee),
            };
            return new Scheduler(setting, rights, chooser, referee, keepsScript);
        }

        /// <exception cref="InputException">A combination has no meaning, or the script exceeds the rights.</exception>
        public void ValidateAdversary()
        {
            var (setting, rules) = (scenario.Setting, scenario.Rules);
            rules.Rights.Validate();
            var fault = FaultOfMarks(setting, rules.Protocol)
                ?? FaultOfBlackHoles(setting)
                ?? FaultOfStrategies(setting, rules)
                ?? FaultOfChooser(scenario);
            if (fault is not null)
            {
                throw new InputException(fault);
            }

            if (scenario.Script is { } script)
            {
                new Referee("the script", setting, rules.Rights).Check(script);
            }
        }
    }

    /// <exception cref="InputException">The rights have no meaning together.</exception>
    public static void Validate(this Rights rights)
    {
        if (FaultOf(rights) is { } fault)
        {
            throw new InputException(fault);
        }
    }

    private static bool Chooses(Adversary adversary) =>
        adversary.GetType().GetMethod(nameof(Adversary.Choose), [typeof(World), typeof(int), typeof(int)])!
            .DeclaringType != typeof(Adversary);

    private static List<string> NamesOf(IEnumerable<Func<Strategy>> strategies) =>
        [.. strategies.Select(make => make().Name)];

    private static string? FaultOf(Rights rights) => rights switch
    {
        { EdgeMeetings: true, Schedule: not Schedule.Async } =>
            "edge-meetings: agents are inside edges only under the schedule async",
        { MostMissing: not null, MissingEdges: not MissingEdges.Connected } =>
            "missing-edges: only edges that leave the graph connected can be limited to a number",
        { MostMissing: < 0 } => $"missing-edges: a number of edges cannot be {rights.MostMissing}",
        { Crashes: < 0 } => $"crashes: a number of agents cannot be {rights.Crashes}",
        { Byzantine: < 0 } => $"byzantine: a number of agents cannot be {rights.Byzantine}",
        _ => null,
    };

    private static string? FaultOfMarks(Setting setting, Protocol protocol) =>
        setting.Boards.Count > 0 && !protocol.UsesBoards
            ? $"boards: protocol {protocol.Name} uses no whiteboards; it would have to override UsesBoards"
        : protocol.Pebbles < 0 ? $"protocol {protocol.Name}: an agent cannot start with {protocol.Pebbles} pebbles"
        : setting.Pebbles.Values.Append(0).Min() is < 0 and var count ? $"pebbles: a node cannot hold {count}"
        : FaultOfNodes("boards", setting.Boards.Keys, setting.Graph)
            ?? FaultOfNodes("pebbles", setting.Pebbles.Keys, setting.Graph);

    private static string? FaultOfBlackHoles(Setting setting)
    {
        if (setting.BlackHoles.Count == 0)
        {
            return null;
        }

        var holes = setting.BlackHoles.ToHashSet();
        return FaultOfNodes("black-holes", holes, setting.Graph)
            ?? (holes.Count < setting.BlackHoles.Count ? "black-holes: a node is listed twice"
                : setting.Agents.FirstOrDefault(agent => holes.Contains(agent.Node)) is { } agent
                    ? $"black-holes: node {setting.Graph.NameOf(agent.Node)} is the start of an agent"
                : null);
    }

    private static string? FaultOfNodes(string key, IEnumerable<int> nodes, Graph graph) => nodes
        .Where(node => (uint)node >= (uint)graph.NodeCount)
        .Select(node => $"{key}: node {node} is not in the graph, whose nodes are 0 to {graph.NodeCount - 1}")
        .FirstOrDefault();

    private static string? FaultOfStrategies(Setting setting, Rules rules)
    {
        var named = setting.Agents.Select(agent => agent.Strategy).OfType<string>().ToList();
        if (named.Count == 0)
        {
            return null;
        }

        var known = NamesOf(rules.Strategies.Concat(Strategy.Bundled));
        return named.Count > rules.Rights.Byzantine
            ? $"byzantine: {named.Count} of the agents name a strategy, but it allows {rules.Rights.Byzantine}"
            : named.Find(name => !known.Contains(name)) is { } unknown
                ? $"unknown strategy {Wording.Quote(unknown)}; there are {string.Join(", ", known)}"
                : null;
    }

    private static string? FaultOfChooser(Scenario scenario)
    {
        if (scenario.Adversary == AdversaryNames.None)
        {
            return null;
        }

        string[] known =
            [AdversaryNames.None, AdversaryNames.Random, .. scenario.Rules.Adversaries.Select(make => make().Name)];
        return !known.Contains(scenario.Adversary)
            ? $"unknown adversary {Wording.Quote(scenario.Adversary)}; there are {string.Join(", ", known)}"
            : scenario.Script is not null
                ? $"adversary: a script holds all the choices, so {scenario.Adversary} would have none to make"
                : null;
    }
}
