using System.Collections;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>A checked scenario, cut into regions and ready to start.</summary>
internal sealed class RunPlan
{
    // Below these sizes a barrier between regions costs more than a second core gives.
    public const int LeastNodesToCut = 100_000;
    private const int LeastAgentsPerRegion = 4_000;

    private readonly Lazy<ILookup<int, int>> _agentsByRegion;
    private readonly Lazy<bool> _marksCycles;
    private Partition? _partition;

    /// <param name="scenario">The scenario.</param>
    /// <param name="options">How it is run.</param>
    /// <param name="sumsLocally">Whether local goals and counters may be left to a <see cref="RunDriver"/>.</param>
    /// <exception cref="InputException">The scenario or the options are wrong.</exception>
    /// <exception cref="RunFailedException">The oracle threw.</exception>
    public RunPlan(Scenario scenario, RunOptions options, bool sumsLocally = false)
    {
        scenario.Validate();
        scenario = scenario with { Rules = CertifiedBeta.On(scenario.Setting.Graph, scenario.Rules) };
        (Scenario, Options) = (scenario, options);
        var (setting, rules, _) = scenario;
        if (options.MeasureMemory && rules.Protocol.UsesMemories)
        {
            throw new InputException(
                $"the memory of protocol {rules.Protocol.Name} cannot be counted in bits: it sets UsesMemories, "
                + "so each agent keeps its whole past, of which the engine holds only a digest");
        }

        Goal = rules.ResolveGoal();
        Adversary = scenario.NeedsOwnClocks || options.WantsOwnClocks ? scenario.SetUpAdversary() : null;
        Observer[] observers = [.. rules.Observers.Select(make => make()), .. options.Observers];
        var isWatched = IsObserved(rules, options) || scenario.AdversarySeesWorld;
        Sums = sumsLocally && isWatched && !scenario.AdversarySeesWorld
            && Goal is BuiltInGoal or LocalGoal && observers.All(observer => observer is LocalCounter)
                ? new SumsSetup([.. observers.Cast<LocalCounter>()], Goal as LocalGoal)
                : null;
        Terms = TermsOf(scenario, options, Adversary, isObserved: isWatched && Sums is null);
        Observers = Terms.IsObserved ? new ObserverSetup(setting, observers, Goal is BuiltInGoal ? null : Goal) : null;
        _marksCycles = new(() => Terms.Codec.Reach().Calls(typeof(Decision).GetMethod(nameof(Decision.Marking))!));
        _agentsByRegion =
            new(() => Enumerable.Range(0, TeamSize).ToLookup(agent => Partition.RegionOf(setting.Agents[agent].Node)));
    }

    public Scenario Scenario { get; }

    public RunOptions Options { get; }

    public Goal Goal { get; }

    public Terms Terms { get; }

    public ObserverSetup? Observers { get; }

    /// <summary>Takes the place of <see cref="Observers"/> if they are all local.</summary>
    public SumsSetup? Sums { get; }

    /// <summary>What regions tell of each round, if the observers look at a mirror. Null if there are none.</summary>
    public LookoutSetup? Lookout => Observers is null ? null : field ??= Scenario.LookoutFor(Observers);

    /// <summary>What regions need beside that, if Byzantine agents may look at the world in their turns.</summary>
    public SpyglassSetup? Spyglass => Adversary?.Spies is [_, ..] ? field ??= Scenario.SetUpSpyglass() : null;

    /// <summary>Where the observers then sit.</summary>
    public Gallery Gallery => field ??= new Gallery(this);

    /// <summary>The observers whose fields a checkpoint holds.</summary>
    public IReadOnlyList<object> Watchers => Observers?.Observers ?? Sums?.Counters ?? [];

    public WatcherStore WatcherStore => field ??= new(Terms.Protocol, [.. Watchers, .. Scenario.OwnAdversaries()]);

    /// <summary>Whether the run writes checkpoints or goes on from one.</summary>
    public bool IsSaved { get; private set; }

    public AdversarySetup? Adversary { get; }

    /// <summary>Tells the regions whether the run should stop. The run sets it before they start.</summary>
    public Func<Halt?> FindHalt { get; set; } = () => null;

    public Partition Partition => _partition ?? CutFor(processes: 1, Environment.ProcessorCount);

    public int TeamSize => Scenario.Setting.Agents.Count;

    /// <summary>
    /// A joint window would put off a jump, so it is not for a protocol that is seen to mark cycles. Should a mark come
    /// all the same, no result may depend on where the jump began, as memories would.
    /// </summary>
    public bool AllowsJointWindows =>
        Terms.Allows(Shortcuts.JointWindows)
        && Goal == BuiltInGoal.None
        && Observers is null
        && Sums is null
        && Partition.RegionCount > 1
        && !Terms.UsesMemories
        && !_marksCycles.Value;

    /// <summary>The states inside a jump are never made, so their memory could not be counted.</summary>
    public bool AllowsJumps => !Options.MeasureMemory && !Terms.HasOwnClocks;

    private bool TracksVisits => Observers is not null || Goal is BuiltInGoal { NeedsVisits: true };

    /// <summary>
    /// Makes a plan. Code of the user's that had to be stopped, or a lack of memory, fails just this run.
    /// </summary>
    public static RunPlan For(Scenario scenario, RunOptions options, bool sumsLocally = false)
    {
        try
        {
            return new RunPlan(scenario, options, sumsLocally);
        }
        catch (Exception thrown) when (thrown is not RunFailedException && RunawayException.In(thrown) is { } stop)
        {
            throw new RunFailedException(stop.Message, thrown);
        }
        catch (Exception thrown) when (MemoryShortage.IsBehind(thrown))
        {
            throw new InputException(MemoryShortage.Describe(thrown), thrown);
        }
    }

    /// <summary>Whether such a run has observers, or a goal of the user's own.</summary>
    public static bool IsObserved(Rules rules, RunOptions options) =>
        rules.Observers.Count > 0 || rules.ResolveGoal() is not BuiltInGoal || options.Observers.Count > 0;

    /// <summary>The terms of a run, from what the coordinator has worked out.</summary>
    public static Terms TermsOf(Rules rules, Advice advice, RunOptions options, AdversarySetup? adversary) =>
        new(rules.Protocol, advice, rules.ResolveOptions())
        {
            Shortcuts = options.Shortcuts & (adversary is null ? Shortcuts.All : Shortcuts.WithOwnClocks),
            HasOwnClocks = adversary is not null,
            SeesEdges = rules.Rights.SeeEdges,
            Strategies = [.. rules.Strategies, .. Strategy.Bundled],
            Codec = rules.Strategies.Aggregate(
                StateCodec.For(rules.Protocol.GetType()), (codec, make) => codec.Including(make().GetType())),
            MeasureEveryState = options.MeasureEveryState,
            MeasureMemory = options.MeasureMemory,
            RoundTripState = options.RoundTripState,
        };

    /// <summary>
    /// Cuts the graph for some processes, each with that many cores, unless the options fix the regions.
    /// </summary>
    public Partition CutFor(int processes, int cores)
    {
        // An asynchronous round is one agent's, so a second region in a process would only add barriers.
        cores = Scenario.Rules.Rights.Schedule == Schedule.Async ? 1 : cores;
        var graph = Scenario.Setting.Graph;

        // Within one process, to keep a mirror costs more than further regions give.
        var regions = Options.Regions
            ?? (graph.NodeCount < LeastNodesToCut || (Observers is not null && processes == 1)
                ? 1
                : processes * Math.Clamp(TeamSize / processes / LeastAgentsPerRegion, 1, cores));
        return _partition = _partition?.RegionCount == regions ? _partition : Partition.Cut(graph, regions);
    }

    /// <summary>Readies it for a run that writes checkpoints or goes on from one.</summary>
    /// <exception cref="InputException">An observer or the adversary has a field that cannot be saved.</exception>
    public void RequireSavable()
    {
        IsSaved = true;
        _ = Observers is null && Sums is null ? null : WatcherStore;
    }

    /// <summary>Gives what builds each region in this process, at the start of the run or from a checkpoint.</summary>
    public Func<int, RegionSetup> RegionsFrom(SavedState? saved)
    {
        if (saved is null)
        {
            return SetUp;
        }

        var blocks = Enumerable.Range(0, Partition.RegionCount).Select(_ => new List<SnapshotBlock>()).ToArray();
        Deal(saved, (region, block) => blocks[region].Add(block));
        return region =>
            (WithoutAgents(region) with { Round = saved.History.Round })
                .Restore(Interlocked.Exchange(ref blocks[region], []));
    }

    /// <summary>Builds a region's share of the graph and of the agents, as they are before the first round.</summary>
    private RegionSetup SetUp(int region) => WithoutAgents(region) with
    {
        Travellers =
        [
            .. _agentsByRegion.Value[region].Select(
                agent => Starting(agent, Partition.LocalIndexOf(Scenario.Setting.Agents[agent].Node))),
        ],
        Visited = TracksVisits ? BlackHolesIn(region) : null,
        Marks = [.. Scenario.StartingMarks.Where(marks => Partition.RegionOf(marks.Node) == region).Select(Local)],
    };

    // Nobody has to stand on a black hole, so it counts as visited from the start.
    private BitArray BlackHolesIn(int region)
    {
        var holes = new BitArray(Partition.SizeOf(region));
        foreach (var node in Scenario.Setting.BlackHoles.Where(node => Partition.RegionOf(node) == region))
        {
            holes[Partition.LocalIndexOf(node)] = true;
        }

        return holes;
    }

    private NodeMarks Local(NodeMarks marks) => marks with { Node = Partition.LocalIndexOf(marks.Node) };

    /// <summary>The same party, seen from that end of its edge which keeps it under this cut.</summary>
    private Traveller Anchored(Traveller party)
    {
        if (party.Inside is not { } spot)
        {
            return party;
        }

        var far = Scenario.Setting.Graph.Follow(party.Node, spot.Port);
        return (Partition.RegionOf(far.Node), far.Node).CompareTo((Partition.RegionOf(party.Node), party.Node)) > 0
            ? party
            : party with { Node = far.Node, Inside = new EdgeSpot(far.Port, !spot.IsInbound), Seat = -party.Seat };
    }

    /// <summary>Builds a region's share of the graph, with nobody on it yet.</summary>
    private RegionSetup WithoutAgents(int region) => new(region, Partition.Piece(region), Terms, TeamSize, [])
    {
        Observers = Partition.RegionCount > 1 || Observers is null ? null
            : IsSaved ? Observers with { Lent = Gallery.Observation }
            : Observers,
        Lookout = Partition.RegionCount > 1 || IsSaved ? Lookout : null,
        Spyglass = Partition.RegionCount > 1 ? Spyglass : null,
        Sums = Sums,
        Adversary = Adversary,
        Replicas = Options.RoundTripState ? [] : null,
        DecisionTimeout = Options.DecisionTimeout,
        FindHalt = FindHalt,
    };

    /// <summary>Deals the agents and the visits out to the regions, as a stream of blocks.</summary>
    /// <param name="saved">The checkpoint that they come from, or null for the start of the run.</param>
    /// <param name="deal">Takes a region's number and a block for it.</param>
    public void Deal(SavedState? saved, Action<int, SnapshotBlock> deal)
    {
        var partition = Partition;
        var packers = Enumerable.Range(0, partition.RegionCount)
            .Select(region => new TravellerPacker(Terms.Codec, saved?.History.Round ?? 0, bytes =>
                deal(region, new SnapshotBlock(BlockKind.Travellers, bytes))))
            .ToList();
        saved?.ForEachTraveller(this, party => Pack(Anchored(party)));
        for (var agent = 0; saved is null && agent < TeamSize; agent++)
        {
            Pack(Starting(agent, Scenario.Setting.Agents[agent].Node));
        }

        packers.ForEach(packer => packer.Flush());
        foreach (var share in (saved?.Marks(this) ?? Scenario.StartingMarks).GroupBy(RegionOf, Local))
        {
            foreach (var block in MarksCodec.Pack(share, Terms.Codec))
            {
                deal(share.Key, block);
            }
        }

        var visited = TracksVisits ? saved?.Visited(Scenario.Setting.Graph.NodeCount) : null;
        for (var region = 0; TracksVisits && region < partition.RegionCount; region++)
        {
            var nodes = visited is null
                ? Scenario.Setting.BlackHoles.Where(node => partition.RegionOf(node) == region)
                    .Select(partition.LocalIndexOf)
                    .Order()
                : Enumerable.Range(0, partition.SizeOf(region))
                    .Where(local => visited[partition.NodeAt(region, local)]);
            deal(region, new SnapshotBlock(BlockKind.Visits, Snapshot.PackVisits(nodes)));
        }

        int RegionOf(NodeMarks marks) => partition.RegionOf(marks.Node);

        void Pack(Traveller traveller) => packers[partition.RegionOf(
            traveller.Node)].Add(traveller with { Node = partition.LocalIndexOf(traveller.Node) });
    }

    private static Terms TermsOf(Scenario scenario, RunOptions options, AdversarySetup? adversary, bool isObserved)
    {
        var rules = scenario.Rules;
        try
        {
            // A round in which edges come and go is not idle for whoever sees them.
            var seesEdges = isObserved || (rules.Rights.SeeEdges && rules.Protocol.UsesMemories);
            var without = seesEdges && rules.Rights.MissingEdges != MissingEdges.None ? Shortcuts.SkipsAndJumps : 0;
            options = options with { Without = options.Without | without };
            return TermsOf(rules, rules.AdviceFor(scenario.Setting), options, adversary) with
            {
                IsObserved = isObserved,
            };
        }
        catch (UnsupportedStateException unsupported)
        {
            throw new InputException($"protocol {rules.Protocol.Name}: {unsupported.Message}");
        }
        catch (Exception thrown) when (thrown is not InputException && rules.Oracle is { } oracle)
        {
            throw new RunFailedException($"oracle {oracle.Name} {Thrown.Tell(thrown)}", thrown);
        }
    }

    /// <summary>An agent as it is before the first round.</summary>
    public Traveller Starting(int index, int node)
    {
        var agent = Scenario.Setting.Agents[index];
        var record = new AgentRecord(index, agent.Label, agent.Seed, agent.Wake, isAbsent: Scenario.Rules.DroppedIn)
        {
            Activity = Terms.HasOwnClocks ? new Activity(agent.Strategy) : null,
        };
        return Traveller.Starting(node, record);
    }
}
