using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>A <see cref="Tally"/> as plain data, as a worker sends it and a checkpoint keeps it.</summary>
internal sealed record TallyData(
    long Passes,
    long Failures,
    long CutOff,
    Dictionary<string, long> Outcomes,
    long Confusions,
    long RunsWithConfusions,
    long RunsWithBrokenPremises,
    MonitorData[] Monitors,
    CounterData[] Counters,
    InvariantData[] Invariants,
    long[][] Variants,
    TrialData[] Leaders)
{
    public long States { get; init; }

    public long RunsWithinPremises { get; init; }

    public Dictionary<string, long> FailedPremises { get; init; } = [];
}

internal sealed record MonitorData(
    string Name, string Source, bool IsPremise, long Applied, long Broken, Dictionary<string, long> Skipped);

internal sealed record CounterData(string Name, BigInteger Sum, BigInteger Most);

internal sealed record InvariantData(string Name, long Times, long Runs);

/// <summary>What a report tells of one trial, but for its scenario, which follows from its number.</summary>
internal sealed record TrialData(
    long Number,
    Verdict Verdict,
    Outcome? Outcome,
    BigInteger Round,
    BigInteger Moves,
    string? Reason,
    Violation? Violation)
{
    public Searched? Search { get; init; }

    public static TrialData Of(long number, Trial trial) => new(
        number,
        trial.Verdict,
        trial.Result?.Outcome,
        trial.Result?.Round ?? 0,
        trial.Result?.Moves ?? 0,
        trial.Reason,
        trial.Checks?.Violation)
    {
        Search = trial.Search,
    };

    public Trial ToTrial(Scenario scenario) => new(
        Search?.Failure?.In(scenario) ?? scenario,
        Verdict,
        Outcome is { } outcome
            ? new RunResult
            {
                Outcome = outcome,
                Succeeded = Verdict == Verdict.Passed,
                Round = Round,
                Moves = Moves,
                Reason = Reason,
            }
            : null,
        Reason,
        Violation is null
            ? null
            : new CheckReport([new(Violation.Monitor, "", IsPremise: false, 1, 1, null, Violation)], 0, 0, 0))
    {
        Search = Search,
    };
}
