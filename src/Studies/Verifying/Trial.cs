using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Studies;

internal enum Verdict
{
    Passed,
    Failed,
    CutOff,
}

/// <summary>One setting, run or searched, and judged.</summary>
/// <param name="Scenario">What was run.</param>
/// <param name="Verdict">What it counts as.</param>
/// <param name="Result">The result; null if the protocol threw or broke a rule, or a search did not fail.</param>
/// <param name="Reason">Why it failed or was cut off, where the outcome does not say it all.</param>
/// <param name="Checks">What the monitors saw, if they were on.</param>
internal sealed record Trial(Scenario Scenario, Verdict Verdict, RunResult? Result, string? Reason, CheckReport? Checks)
{
    /// <summary>The outcome of a run that had none.</summary>
    public const string Error = "error";

    public string Outcome => Result?.Outcome.Name() ?? Verdict switch
    {
        Verdict.Passed => "passed",
        Verdict.CutOff => Observers.Outcome.Unfinished.Name(),
        _ => Error,
    };

    /// <summary>How often each of the user's invariants was asked. A search only tells whether it was, as 1.</summary>
    public IEnumerable<(string Name, long TimesAsked)> Invariants { get; private init; } = [];

    /// <summary>Null unless it was searched. A failure's scenario and result are then those of one run.</summary>
    public Searched? Search { get; init; }

    /// <summary>The rounds of a pass, or the most that it can have.</summary>
    public Worst? Rounds => Search is null ? new Worst(Result!.Round, null) : Search.Rounds;

    public Worst? Moves => Search is null ? new Worst(Result!.Moves, null) : Search.Moves;

    /// <summary>What two failures share if they fail in the same way.</summary>
    public string Kind =>
        $"{Outcome} {Checks?.Violation?.Monitor}{(Search?.Failure?.LoopFrom is null ? "" : "loop")}";

    public static async Task<Trial> RunAsync(
        Simulator simulator, VerifyPlan plan, Scenario scenario, CancellationToken cancel)
    {
        if (plan.Search is { } search)
        {
            return await SearchAsync(scenario, search with { Deadline = scenario.MaxRounds }, cancel);
        }

        var watch = plan.Monitors ? new LemmaWatch(scenario.Rules) : null;
        var (played, invariants) = KeepingInvariants(scenario);
        try
        {
            var result = await simulator.RunAsync(
                played, watch is null ? plan.Options : plan.Options with { Observers = [watch] }, cancel);
            var verdict = result switch
            {
                { Succeeded: true } => Verdict.Passed,
                { Outcome: Observers.Outcome.Unfinished } => Verdict.CutOff,
                { Outcome: Observers.Outcome.RoundLimit } when !plan.LimitIsDeadline => Verdict.CutOff,
                _ => Verdict.Failed,
            };
            return new Trial(scenario, verdict, result, result.Reason, watch?.Report()) { Invariants = invariants };
        }
        catch (RunFailedException failure)
        {
            return new Trial(scenario, Verdict.Failed, null, failure.Message, null) { Invariants = invariants };
        }
    }

    private static async Task<Trial> SearchAsync(Scenario scenario, SearchOptions options, CancellationToken cancel)
    {
        try
        {
            var found = await ModelChecker.SearchAsync(scenario, options, cancel);
            var trial = found.Counterexample is { Result: var result } run
                ? new Trial(run.Scenario, Verdict.Failed, result, run.Error ?? result!.Reason, null)
                : new Trial(
                    scenario,
                    found.Verdict == SearchVerdict.Passed ? Verdict.Passed : Verdict.CutOff,
                    Result: null,
                    found.CutOffBecause,
                    Checks: null);
            return trial with
            {
                Search = Searched.Of(found),
                Invariants = [.. found.Invariants.Select(each => (each.Key, each.Value ? 1L : 0))],
            };
        }
        catch (RunFailedException failure)
        {
            return new Trial(scenario, Verdict.Failed, null, failure.Message, null) { Search = new Searched(0, []) };
        }
    }

    /// <summary>The same scenario, and what counts its invariants once the engine has made them.</summary>
    private static (Scenario Played, IEnumerable<(string, long)> Invariants) KeepingInvariants(Scenario scenario)
    {
        if (scenario.Rules.Observers.Count == 0)
        {
            return (scenario, []);
        }

        var invariants = new List<Invariant>();
        Func<Observer> Keeping(Func<Observer> make) => () =>
        {
            var observer = make();
            invariants.AddRange(observer is Invariant invariant ? [invariant] : []);
            return observer;
        };
        var rules = scenario.Rules with { Observers = [.. scenario.Rules.Observers.Select(Keeping)] };
        return (scenario with { Rules = rules }, invariants.Select(each => (each.Name, each.TimesAsked)));
    }
}
