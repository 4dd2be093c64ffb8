using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>What a search looks for. It ranges over what a verification does, with the same flags.</summary>
internal sealed class SearchFlags : FlagGroup
{
    private static readonly string[] OfSpace =
    [
        "--max-nodes", "--min-nodes", "--graphs", "--format", "--largest-component", "--ports", "--labels",
        "--min-agents", "--max-agents", "--teams", "--team", "--at", "--max-delay", "--wake",
    ];

    private static readonly string[] Limits = ["--max-rounds", "--max-played-rounds", "--timeout", "--within"];
    private static readonly string[] OfRuns = ["--seed", .. Limits, "--no-check", "--every-move", "--every-round"];

    private static readonly string[] Failures =
    [
        Outcome.FalseDeclaration.Name(), Outcome.Stuck.Name(), Outcome.GoalFailed.Name(),
        Outcome.InvariantViolated.Name(), Outcome.RoundLimit.Name(), Trial.Error,
    ];

    private readonly VerifyFlags _verify = new();
    private readonly AdversaryFlags _adversary = new();
    private readonly string[] _ofRules = [.. new RulesFlags().Flags.Select(flag => flag.Name)];
    private readonly Flag _measure = new(
        "--measure", "NAME", "What to make as large as it can: rounds, epochs, moves, ..., or a counter of the file")
    {
        Choices = () => Measure.BuiltIn.Select(measure => measure.Name),
    };

    private readonly Flag _for = new("--for", "OUTCOMES", "Stop only at these failures, like stuck,false-declaration")
    {
        Choices = () => Failures,
    };

    private readonly Flag _runs =
        new("--runs", "N", $"Stop after N runs; with no budget, after {HuntPlan.DefaultRuns:N0} or a minute");
    private readonly Flag _time = new("--time", "TIME", "Stop after this long, like 30s, 5m or 2h");
    private readonly Flag _climbers = new(
        "--climbers", "N", $"Lines of ascent, of which each can use a core; {HuntPlan.DefaultClimbers} unless given");

    public SearchFlags()
    {
        Named("--max-nodes").Description = "The largest graphs; 4 unless given";
        Named("--graphs").Description =
            "Keep to the graphs of a file, of stdin (-), or of a generator; tree:12 stands for all trees of 12 nodes";
        Named("--ports").Description =
            "natural keeps each graph's numbering; random or all changes it, as for a file without ports";
        Named("--option").Description = "Values of an option, like help=0,1 or beta=2..4, among which it searches";
    }

    public Argument<string?> File { get; } = new("scenario")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A scenario without a script, to search only among the adversary's choices in it",
    };

    public JobsFlag Jobs => _verify.Jobs;

    public override IEnumerable<Option> Flags =>
    [
        .. _ofRules.Concat(OfSpace).Select(Named), .. _adversary.WithoutChooser, _measure, _for, _runs, _time,
        _climbers, .. OfRuns.Select(Named), .. Jobs.Flags,
    ];

    /// <exception cref="InputException">The flags are wrong, or ask for what is impossible.</exception>
    public HuntPlan Read(Invocation call)
    {
        var (space, adversary) = (_verify.Read(call), _adversary.Read(call));
        if (space.EveryNumbering)
        {
            space = space with { Graphs = space.Graphs?.Select(graph => graph with { HasPorts = false }) };
        }

        var (runs, time) = (call.GetWhole(_runs, 1), call.Get<TimeSpan?>(_time, text => Duration.Parse(text)));
        var plan = new HuntPlan(space)
        {
            Adversary = adversary,
            Sought = call.Get(
                _for, text => text.Split(',').Select(each => Spelling.Known("failure", each, Failures)).ToList()),
            Runs = runs ?? (time is null ? HuntPlan.DefaultRuns : long.MaxValue),
            Time = time ?? (runs is null ? HuntPlan.DefaultTime : null),
            Climbers = (int?)call.GetWhole(_climbers, 1, HuntPlan.MostClimbers) ?? HuntPlan.DefaultClimbers,
        };
        plan = call.Parsed.GetValue(File) is { } path ? plan.Within(Load(call, path, adversary)) : plan;
        if (plan.Watches && !Limits.Select(Named).Any(call.IsGiven) && plan.Given?.MaxRounds is null)
        {
            plan = plan.WithPlayedRounds(HuntPlan.DefaultWatchedRounds);
        }

        plan = plan with { Asked = call.Get(_measure, name => Measure.Find(name, plan.Space.Rules)) };
        plan.Validate();
        return plan;
    }

    /// <summary>The files that the plan reads.</summary>
    public IReadOnlyList<string?> Inputs(Invocation call, HuntPlan plan) =>
        [call.Parsed.GetValue(File), .. _verify.Inputs(call, plan.Space)];

    private Option Named(string name) => _verify.Flags.First(flag => flag.Name == name);

    private Scenario Load(Invocation call, string path, AdversaryRequest adversary)
    {
        if (_ofRules.Concat(OfSpace).Select(Named).FirstOrDefault(call.IsGiven) is { } idle)
        {
            throw new InputException(
                $"give either a scenario, which fixes the protocol and the setting, or {idle.Name}");
        }

        var request = ScenarioReader.ReadFile(path);
        var loaded = (request with { Adversary = adversary.Over(request.Adversary) })
            .Load(ProtocolFiles.ResolverFor(call));
        loaded.Notes.ToList().ForEach(call.Note);
        return loaded.Scenario;
    }
}
