using System.CommandLine;
using System.Numerics;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>What a verification ranges over.</summary>
internal sealed class VerifyFlags : FlagGroup
{
    private const int MostDraws = 1_000_000;
    private const int MostNotes = 10;

    private static readonly string[] TeamKinds = [.. Enum.GetNames<TeamKind>().Select(name => name.ToLowerInvariant())];

    private readonly RulesFlags _rules = new();
    private readonly Flag _maxNodes = new("--max-nodes", "N", $"The largest graphs; 4 unless given, and at most {SmallGraphs.MostNodes} without --sample");
    private readonly Flag _minNodes = new("--min-nodes", "N", "The smallest graphs; 2 unless given");
    private readonly Flag _graphs = new("--graphs", "FILE", "Take every graph of a file, of stdin (-), or a generator's, in place of all small ones");
    private readonly GraphFlags _graph = new();
    private readonly Flag _portSamples = new("--port-samples", "N", $"Port numberings to draw for each graph of a file that has none; {VerifyPlan.DefaultPortSamples} unless given");
    private readonly Flag _labels = new("--labels", "N", "Labels run from 1 to N; 2 unless given");
    private readonly Flag _maxAgents = new("--max-agents", "N", "The largest teams; as many agents as nodes unless given");
    private readonly Flag _teams = new("--teams", "WHICH", "gatherable (the default), distinct (labels; the default for hg-plus) or all") { Choices = () => TeamKinds };
    private readonly Flag _maxDelay = new("--max-delay", "N", "Agents wake in round 1 to 1 + N, or never; 1 unless given");
    private readonly Flag _sample = new("--sample", "M", "Draw M settings, for each graph if --graphs is given, in place of taking all");
    private readonly Flag _trials = new("--trials", "N", "Runs of a randomised protocol on each setting; 1 unless given");
    private readonly SeedFlag _seed = new();
    private readonly BudgetFlags _budgets = new();
    private readonly Flag _within = new("--within", "N", "A run fails unless it reaches its goal by round N");
    private readonly Switch _failFast = new("--fail-fast", "Stop at the first failure");
    private readonly Switch _noCheck = new("--no-check", "Turn the lemma monitors off");
    private readonly EngineFlags _engine = new();
    private readonly JobsFlag _jobs = new();

    public VerifyFlags() => _graph.Ports.Description = "natural keeps each graph's numbering, random draws some; random by default for a file without ports";

    public override IEnumerable<Option> Flags =>
    [
        .. _rules.Flags, _maxNodes, _minNodes, _graphs, .. _graph.Flags, _portSamples, _labels, _maxAgents, _teams, _maxDelay, _sample, _trials, .. _seed.Flags,
        .. _budgets.Flags, _within, _failFast, _noCheck, _engine.EveryMove, _engine.EveryRound, .. _jobs.Flags,
    ];

    public VerifyPlan Read(Invocation call)
    {
        var plan = new VerifyPlan(_rules.Resolve(call)) { Seed = _seed.ReadOrDefault(call) };
        RefuseClashes(call);
        var (limit, deadline) = (_budgets.ReadMaxRounds(call), call.Get<BigInteger?>(_within, text => WholeNumber.Round(text)));
        var options = _budgets.Limit(call, _engine.Read(call));
        var isLimited = options.MaxPlayedRounds is not null || options.Timeout is not null || (limit ?? deadline) is not null;
        return plan with
        {
            Starts = plan.Starts with
            {
                Labels = Whole(call, _labels, 1, StartSpace.MostLabels) ?? plan.Starts.Labels,
                MaxDelay = Whole(call, _maxDelay, 0, StartSpace.MostDelay) ?? plan.Starts.MaxDelay,
                MaxAgents = Whole(call, _maxAgents, 2, TeamText.MostAgents),
                Teams = call.Get<TeamKind?>(_teams, text => TeamKindOf(text)) ?? plan.Starts.Teams,
            },
            MaxNodes = Whole(call, _maxNodes, 2, Sampler.MostNodes) ?? plan.MaxNodes,
            MinNodes = Whole(call, _minNodes, 2, Sampler.MostNodes) ?? plan.MinNodes,
            Graphs = call.Get(_graphs) is { } source ? Load(call, _graph.Read(call, source), plan.Seed) : null,
            PortSamples = Whole(call, _portSamples, 1, MostDraws) ?? plan.PortSamples,
            Samples = call.GetWhole(_sample, 1),
            Trials = Whole(call, _trials, 1, MostDraws) ?? plan.Trials,
            Options = isLimited ? options : options with { MaxPlayedRounds = plan.Options.MaxPlayedRounds },
            MaxRounds = limit ?? deadline,
            LimitIsDeadline = deadline is not null,
            Monitors = !call.Has(_noCheck),
            StopAtFirstFailure = call.Has(_failFast),
            Jobs = _jobs.Read(call),
        };
    }

    /// <summary>The files that the plan reads.</summary>
    public IReadOnlyList<string?> Inputs(Invocation call, VerifyPlan plan) => [plan.Rules.ProtocolFile, _graph.Read(call, call.Get(_graphs)).File];

    private static int? Whole(Invocation call, Flag flag, int least, int most) => (int?)call.GetWhole(flag, least, most);

    private static TeamKind TeamKindOf(string text) =>
        Array.IndexOf(TeamKinds, text) is >= 0 and var index ? (TeamKind)index : throw new InputException(Spelling.Unknown("kind of team", text, TeamKinds));

    // --ports settles whether a graph keeps the numbering that it comes with.
    private static IEnumerable<LoadedGraph> Load(Invocation call, GraphRequest request, ulong seed)
    {
        var notes = 0;
        foreach (var loaded in GraphSource.LoadAll(request.Source!, (request with { RandomPorts = null }).Options(seed)))
        {
            foreach (var note in loaded.Notes.TakeWhile(_ => notes++ <= MostNotes))
            {
                call.Note(notes <= MostNotes ? note : "the notes on further graphs are left out");
            }

            yield return loaded with { HasPorts = !request.RandomPorts ?? loaded.HasPorts };
        }
    }

    private void RefuseClashes(Invocation call)
    {
        Option[] needGraphs = [.. _graph.Flags, _portSamples];
        var fault = call.IsGiven(_within) && call.IsGiven(_budgets.MaxRounds) ? "give either --within, past which a run has failed, or --max-rounds, past which it is cut off"
            : call.IsGiven(_graphs) && (call.IsGiven(_maxNodes) || call.IsGiven(_minNodes)) ? "give either --graphs, or --max-nodes and --min-nodes"
            : !call.IsGiven(_graphs) && Array.Find(needGraphs, call.IsGiven) is { } idle ? $"{idle.Name} is about the graphs of --graphs, which is not given"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
