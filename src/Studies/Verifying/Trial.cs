using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Studies;

internal enum Verdict
{
    Passed,
    Failed,
    CutOff,
}

/// <summary>One setting, run and judged.</summary>
/// <param name="Scenario">What was run.</param>
/// <param name="Verdict">What it counts as.</param>
/// <param name="Result">The result; null if the protocol threw or broke a rule of the model.</param>
/// <param name="Reason">Why it failed or was cut off, where the outcome does not say it all.</param>
/// <param name="Checks">What the monitors saw, if they were on.</param>
internal sealed record Trial(Scenario Scenario, Verdict Verdict, RunResult? Result, string? Reason, CheckReport? Checks)
{
    /// <summary>The outcome of a run that had none.</summary>
    public const string Error = "error";

    public string Outcome => Result?.Outcome.Name() ?? Error;

    /// <summary>What two failures share if they fail in the same way.</summary>
    public string Kind => $"{Outcome} {Checks?.Violation?.Monitor}";

    public static async Task<Trial> RunAsync(Simulator simulator, VerifyPlan plan, Setting setting, CancellationToken cancel)
    {
        var scenario = new Scenario(setting, plan.Rules, plan.MaxRounds);
        var watch = plan.Monitors ? new LemmaWatch(plan.Rules) : null;
        try
        {
            var result = await simulator.RunAsync(scenario, watch is null ? plan.Options : plan.Options with { Observers = [watch] }, cancel);
            var verdict = result switch
            {
                { Succeeded: true } => Verdict.Passed,
                { Outcome: Observers.Outcome.Unfinished } => Verdict.CutOff,
                { Outcome: Observers.Outcome.RoundLimit } when !plan.LimitIsDeadline => Verdict.CutOff,
                _ => Verdict.Failed,
            };
            return new Trial(scenario, verdict, result, result.Reason, watch?.Report());
        }
        catch (RunFailedException failure)
        {
            return new Trial(scenario, Verdict.Failed, null, failure.Message, null);
        }
    }
}
