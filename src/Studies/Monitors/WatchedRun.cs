using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>What all monitors of one run know about it.</summary>
internal sealed class WatchedRun
{
    // About a second, which is all that a run spends on a certificate that it has not asked for.
    private const long MovesOfUnaskedCertificate = 100_000_000;

    private readonly AgentView?[] _partners;
    private readonly int[] _homes;
    private readonly bool[] _isAwake;

    public WatchedRun(World world, Rules rules, Func<AgentView, Memory?> memoryOf)
    {
        (World, Rules, MemoryOf) = (world, rules, memoryOf);
        Options = CertifiedBeta.On(world.Setting.Graph, rules).ResolveOptions();
        Team = world.Setting.Team();
        Nodes = world.Setting.Graph.NodeCount;
        Hg = (rules.Protocol as HgProtocol)?.ConstantsFor(new AgentStart(label: 1, world.Advice, Options));
        Certificate = Premises.AreStatedFor(rules.Protocol)
            ? CoverCertificate.Within(
                world.Setting.Graph, AsksForCertificate(rules) ? long.MaxValue : MovesOfUnaskedCertificate)
            : null;
        _partners = new AgentView?[Team.Size];
        _homes = new int[Team.Size];
        _isAwake = new bool[Team.Size];
        Array.Fill(_homes, -1);
    }

    public World World { get; }

    public Rules Rules { get; }

    public OptionValues Options { get; }

    public Team Team { get; }

    public int Nodes { get; }

    /// <summary>The constants in force; null unless the protocol is HG or a variant of it.</summary>
    public HgConstants? Hg { get; }

    public int Beta => Hg?.Beta ?? Options.Get(ProtocolOption.Beta);

    public bool RestartsTz => AsksForRestartingTz(Rules);

    /// <summary>Null if no premise is about the graph, or it was too large.</summary>
    public CoverCertificate? Certificate { get; }

    public Func<AgentView, Memory?> MemoryOf { get; }

    /// <summary>Whether this round has anything in it that is rare enough for every lemma to be told.</summary>
    public bool HasMilestone { get; private set; }

    /// <summary>The agents that wake in this round.</summary>
    public List<AgentView> Woken { get; } = [];

    /// <summary>The agents that transit to another state in this round.</summary>
    public List<AgentView> Transiting { get; } = [];

    /// <summary>The agents that declare in this round.</summary>
    public List<AgentView> Declaring { get; } = [];

    /// <summary>The executions of EST+ that have started and not ended.</summary>
    public List<Survey> Running { get; } = [];

    /// <summary>Why the lengths of HG's waits are not the paper's; null if they are.</summary>
    public string? WhyWaitsAreNotThePapers =>
        Hg?.WaitFactor is { } factor && factor != HgProtocol.WaitFactor.Default
            ? $"the wait factor is {factor}, not {HgProtocol.WaitFactor.Default}"
            : null;

    public string? WhyNotThePapersModel => Rules switch
    {
        { DroppedIn: true } => "agents are dropped in",
        { SharedStarts: true } => "agents may start on one node",
        _ => WhyAnAdversaryInterferes,
    };

    /// <summary>What the adversary may do, of which the paper's model has nothing; null if it may do nothing.</summary>
    public string? WhyAnAdversaryInterferes => Rules.Rights switch
    {
        { Schedule: not Schedule.Sync } => "rounds are not synchronous",
        { MissingEdges: not MissingEdges.None } => "edges may be missing",
        { Crashes: > 0 } => "agents may crash",
        { Byzantine: > 0 } => "agents may be Byzantine",
        _ => World.Setting.BlackHoles.Count > 0 ? "the graph has a black hole" : null,
    };

    public string? WhyNotGatherable => Team.IsGatherable ? null : "the team is not gatherable";

    public string? WhyBetaIsTooSmall => Beta < CoverCertificate.LeastBetaOfThePaper ? "beta is less than 2" : null;

    public string? WhyAdviceIsTooSmall =>
        Hg?.U <= Team.MultiplicityIndex ? "the advice is too small for the team" : null;

    public string? WhyRepeatsAreTooFew => Hg is not null && Hg.Repeats < BigInteger.Pow(Hg.U, 25 * Hg.Beta)
        ? "there are fewer than U^(25 beta) repeats"
        : null;

    /// <summary>Whether a run under these rules has its graph certified, however long that takes.</summary>
    public static bool AsksForCertificate(Rules rules) =>
        Premises.AreStatedFor(rules.Protocol) && (AsksForRestartingTz(rules) || CertifiedBeta.IsAskedFor(rules));

    public static bool Enters(AgentView agent, string state) => agent.NextState == state && agent.State != state;

    /// <summary>
    /// tok(A) of an explorer and exp(B) of a token: the one born with it. Null if there was not exactly one.
    /// </summary>
    public AgentView? PartnerOf(AgentView agent) => _partners[agent.Index];

    /// <summary>The node on which an agent became an explorer or a token.</summary>
    public int HomeOf(AgentView agent) => _homes[agent.Index];

    public void BeginRound()
    {
        if (HasMilestone)
        {
            Woken.Clear();
            Transiting.Clear();
            Declaring.Clear();
            HasMilestone = false;
        }
    }

    public void NoteMilestone() => HasMilestone = true;

    /// <summary>Takes in an agent, one of those present on a node where somebody was asked in this round.</summary>
    public void NoteDecision(AgentView agent, ReadOnlySpan<AgentView> present)
    {
        if (!_isAwake[agent.Index] && agent.State is not null)
        {
            _isAwake[agent.Index] = true;
            Woken.Add(agent);
        }

        if (agent.Declares)
        {
            Declaring.Add(agent);
        }

        if (agent.NextState != agent.State)
        {
            NoteTransition(agent, present);
        }

        HasMilestone |= Woken.Count + Transiting.Count + Declaring.Count > 0;
    }

    private static bool AsksForRestartingTz(Rules rules) =>
        rules.Options.GetValueOrDefault(ProtocolOption.Tz.Name) == ProtocolOption.Restarting;

    private void NoteTransition(AgentView agent, ReadOnlySpan<AgentView> present)
    {
        Transiting.Add(agent);
        if (agent.NextState is HgNames.Explorer or HgNames.Token)
        {
            var other = agent.NextState == HgNames.Token ? HgNames.Explorer : HgNames.Token;
            _homes[agent.Index] = agent.Node;
            _partners[agent.Index] =
                present.ToArray().Where(peer => Enters(peer, other)).ToList() is [var only] ? only : null;
        }
    }
}
