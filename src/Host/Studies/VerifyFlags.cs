using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>What a verification ranges over.</summary>
internal sealed class VerifyFlags : FlagGroup
{
    private const int MostDraws = 1_000_000;
    private const int MostNotes = 10;
    private const string AllPorts = "all";

    private readonly RulesFlags _rules = new();
    private readonly Flag _maxNodes = new(
        "--max-nodes",
        "N",
        $"The largest graphs; 4 unless given, and at most {SmallGraphs.MostNodes} without --sample");
    private readonly Flag _minNodes = new("--min-nodes", "N", "The smallest graphs; 2 unless given");
    private readonly Flag _graphs = new(
        "--graphs", "FILE", "Take every graph of a file, of stdin (-), or a generator's, in place of all small ones");
    private readonly GraphFlags _graph = new();
    private readonly Flag _portSamples = new(
        "--port-samples",
        "N",
        "Port numberings to draw for each graph of a file that has none; "
            + $"{VerifyPlan.DefaultPortSamples} unless given");
    private readonly StartSpaceFlags _starts = new();
    private readonly Flag _sample =
        new("--sample", "M", "Draw M settings, for each graph if --graphs is given, in place of taking all");
    private readonly Flag _trials =
        new("--trials", "N", "Runs of a randomised protocol on each setting; 1 unless given");
    private readonly SeedFlag _seed = new();
    private readonly BudgetFlags _budgets = BudgetFlags.WithFormulas();
    private readonly Flag _within = new(
        "--within", "N", "A run fails unless it reaches its goal by round N, a number or a formula like '3*n-5'");

    private readonly Switch _failFast = new("--fail-fast", "Stop at the first failure");
    private readonly Switch _noCheck = new("--no-check", "Turn the lemma monitors off");
    private readonly EngineFlags _engine = new();
    private readonly ExhaustionFlags _exhaustion = new();

    public VerifyFlags()
    {
        _graph.Ports.Description =
            "natural keeps each graph's numbering, all takes every one, random draws some, as for a file without ports";
        _graph.Ports.CompletionSources.Add(AllPorts);
        _rules.Option.Description = "Values of an option, like help=0,1 or beta=2..4; each is run on every setting";
    }

    public JobsFlag Jobs { get; } = new();

    public Argument<string[]> Files { get; } = new("scenario")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "Scenario files, each searched for every choice of its adversary, in place of all small settings",
    };

    public override IEnumerable<Option> Flags =>
    [
        .. _rules.Flags, _maxNodes, _minNodes, _graphs, .. _graph.Flags, _portSamples, .. _starts.Flags,
        .. _exhaustion.Flags, _sample, _trials, .. _seed.Flags, .. _budgets.Flags, _within, _failFast,
        _noCheck, _engine.EveryMove, _engine.EveryRound, .. Jobs.Flags,
    ];

    public VerifyPlan Read(Invocation call)
    {
        var adversary = _exhaustion.ReadAdversary(call);
        var variants = ReadVariants(call).ConvertAll(rules => rules with { Rights = adversary.Rights });
        var hazards = ExhaustionFlags.HazardsOf(adversary, variants[0]);
        var plan = new VerifyPlan(variants[0]) { Seed = _seed.ReadOrDefault(call) };
        RefuseClashes(call);
        var (limit, deadline) = (_budgets.ReadBound(call), call.Get(_within, RoundBound.Parse));
        var options = _budgets.Limit(call, _engine.Read(call));
        var isLimited =
            options.MaxPlayedRounds is not null || options.Timeout is not null || (limit ?? deadline) is not null;
        return plan with
        {
            Starts = _starts.Read(call, plan.Starts),
            Variants = variants,
            Hazards = hazards,
            Search = _exhaustion.AskForSearch(call, plan.Rules, hazards)
                ? ReadSearch(call) with { Shared = new() }
                : null,
            EveryNumbering = call.Get(_graph.Ports) == AllPorts,
            MaxNodes = Whole(call, _maxNodes, 2, Sampler.MostNodes) ?? plan.MaxNodes,
            MinNodes = Whole(call, _minNodes, 2, Sampler.MostNodes) ?? plan.MinNodes,
            Graphs = call.IsGiven(_graphs) ? Requests(call).SelectMany(each => Load(call, each, plan.Seed)) : null,
            PortSamples = Whole(call, _portSamples, 1, MostDraws) ?? plan.PortSamples,
            Samples = call.GetWhole(_sample, 1),
            Trials = Whole(call, _trials, 1, MostDraws) ?? plan.Trials,
            Options = isLimited ? options : options with { MaxPlayedRounds = plan.Options.MaxPlayedRounds },
            MaxRounds = limit ?? deadline,
            LimitIsDeadline = deadline is not null,
            Monitors = !call.Has(_noCheck),
            StopAtFirstFailure = call.Has(_failFast),
            Jobs = Jobs.Read(call),
        };
    }

    /// <summary>A checked plan for each scenario file, with the flags laid over it.</summary>
    public List<(LoadedScenario File, VerifyPlan Plan)> ReadFiles(Invocation call)
    {
        Option[] ofSpaces = [_maxNodes, _minNodes, _graphs, .. _graph.Flags, _portSamples, .. _starts.Flags, _sample];
        if (Array.Find(ofSpaces, call.IsGiven) is { } idle)
        {
            throw new InputException($"{idle.Name} is about a space of settings, and a scenario file is one setting");
        }

        var (search, deadline) = (ReadSearch(call), call.Get(_within, RoundBound.Parse));
        var flags = new ScenarioRequest
        {
            Rules = _rules.Read(call),
            Adversary = _exhaustion.ReadAdversary(call),
            Seed = _seed.Read(call),
        };
        return [.. call.Parsed.GetRequiredValue(Files).Select(ScenarioFlags.ReadFile).Select(flags.Over).Select(Plan)];

        (LoadedScenario, VerifyPlan) Plan(ScenarioRequest request)
        {
            var loaded =
                (request with { Adversary = request.Adversary.Undrawn() }).Load(ProtocolFiles.ResolverFor(call));
            var (setting, rules, _) = loaded.Scenario;
            return Place.Within(request.Name, () =>
            {
                var plan = new VerifyPlan(rules)
                {
                    Given = loaded.Scenario.Script is null ? setting : throw new InputException(
                        "it has a script, and verify makes the adversary's choices itself; remove 'script' and "
                        + "'loop-from', or replay it with gather run"),
                    Hazards =
                        ExhaustionFlags.HazardsOf(request.Adversary with { Boards = null, Pebbles = null }, rules),
                    Search = search with { Jobs = Jobs.Read(call) },
                    Jobs = 1,
                    MaxRounds = deadline,
                    LimitIsDeadline = deadline is not null,
                    StopAtFirstFailure = call.Has(_failFast),
                };
                ModelChecker.Validate(loaded.Scenario, plan.Search with { Deadline = deadline?.In(setting) });
                return (loaded, plan);
            });
        }
    }

    /// <summary>The files that the plan reads.</summary>
    public IReadOnlyList<string?> Inputs(Invocation call, VerifyPlan plan) =>
        [plan.Rules.ProtocolFile, .. Requests(call).Select(request => request.File)];

    /// <summary>The files of graphs, as they are spelt. The plan reads them only as it goes.</summary>
    public IEnumerable<string> GraphFiles(Invocation call) => Requests(call)
        .Select(request => request.Source!)
        .Where(source => source == TextFile.StandardInput || TextFile.Exists(source));

    /// <summary>The flags that decide which runs there are, and how each ends.</summary>
    public IEnumerable<Option> Decisive => Flags.Except([_failFast, .. Jobs.Flags]);

    // Braces hold a list, as in a sweep, unless they are part of a file's name.
    private List<GraphRequest> Requests(Invocation call) => call.Get(_graphs) is { } source
        ? (TextFile.Exists(source) ? [source] : ValueList.Expand(source)).ConvertAll(each => Request(call, each))
        : [];

    private GraphRequest Request(Invocation call, string source) =>
        _graph.Read(call, source, readsPorts: call.Get(_graph.Ports) != AllPorts);

    private SearchOptions ReadSearch(Invocation call)
    {
        Option[] ofRuns = [_budgets.MaxRounds, _budgets.MaxPlayed, _engine.EveryMove, _engine.EveryRound, _trials];
        return Array.Find(ofRuns, call.IsGiven) is { } idle
            ? throw new InputException(
                $"{idle.Name} is about single runs, and a search follows all runs to their ends; "
                + "it takes --within, --max-states and --timeout")
            : _exhaustion.ReadOptions(call, _budgets.Limit(call, new RunOptions()).Timeout);
    }

    private static int? Whole(Invocation call, Flag flag, int least, int most) =>
        (int?)call.GetWhole(flag, least, most);

    // --ports settles whether a graph keeps the numbering that it comes with.
    private static IEnumerable<LoadedGraph> Load(Invocation call, GraphRequest request, ulong seed)
    {
        var notes = 0;
        foreach (var loaded in GraphSource.LoadAll(
            request.Source!, (request with { RandomPorts = null }).Options(seed)))
        {
            foreach (var note in loaded.Notes.TakeWhile(_ => notes++ <= MostNotes))
            {
                call.Note(notes <= MostNotes ? note : "the notes on further graphs are left out");
            }

            yield return loaded with { HasPorts = !request.RandomPorts ?? loaded.HasPorts };
        }
    }

    // One of the words of a choice may hold a comma, and is then no list.
    private static IReadOnlyList<string> ValuesOf(Rules rules, string option, string text)
    {
        try
        {
            _ = (rules with { Options = new Dictionary<string, string> { [option] = text } }).ResolveOptions();
            return [text];
        }
        catch (InputException)
        {
            return [.. Place.Within(option, () => ValueList.Parse(text)).Distinct()];
        }
    }

    /// <summary>The rules, once for each combination of the options' values.</summary>
    private List<Rules> ReadVariants(Invocation call)
    {
        var request = _rules.Read(call);
        request = _starts.AreClustered(call) ? request with { SharedStarts = true } : request;
        var source = ProtocolFiles.ResolverFor(call)(request.Protocol ?? RulesRequest.DefaultProtocol, null);
        var values = request.Options
            .Select(option => KeyValuePair.Create(option.Key, ValuesOf(source.Rules, option.Key, option.Value)));
        return
        [
            .. OptionGrid.Combinations([.. values])
                .Select(options => (request with { Options = options }).Resolve((_, _) => source)),
        ];
    }

    private void RefuseClashes(Invocation call)
    {
        Option[] needGraphs = [.. _graph.Flags, _portSamples];
        var fault = call.IsGiven(_within) && call.IsGiven(_budgets.MaxRounds)
            ? "give either --within, past which a run has failed, or --max-rounds, past which it is cut off"
            : call.IsGiven(_graphs) && (call.IsGiven(_maxNodes) || call.IsGiven(_minNodes))
                ? "give either --graphs, or --max-nodes and --min-nodes"
            : !call.IsGiven(_graphs) && Array.Find(needGraphs, call.IsGiven) is { } idle
                ? $"{idle.Name} is about the graphs of --graphs, which is not given"
            : call.IsGiven(_portSamples) && call.Get(_graph.Ports) == AllPorts
                ? "give either --ports all, or --port-samples to draw some"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
