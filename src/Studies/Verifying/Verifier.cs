using System.Diagnostics;
using System.Numerics;
using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>What a verification covered and found.</summary>
/// <param name="Plan">What was asked for.</param>
/// <param name="Source">The counts of graphs and port numberings.</param>
/// <param name="Tally">The counts of runs.</param>
/// <param name="IsComplete">Whether every setting of the plan was run.</param>
/// <param name="Counterexample">The smallest failure, shrunk.</param>
/// <param name="Seconds">The wall time of the runs, without the shrinking.</param>
internal sealed record Verification(
    VerifyPlan Plan, CaseSource Source, Tally Tally, bool IsComplete, Trial? Counterexample, double Seconds)
{
    /// <summary>Why the workers could not play all the runs.</summary>
    public RunFailedException? Setback { get; init; }

    /// <summary>How the counterexample of a search goes, in a sentence for each stretch of rounds.</summary>
    public IReadOnlyList<string> Course { get; init; } = [];

    public bool Passed => IsComplete && Tally.Runs > 0 && Tally.Passes == Tally.Runs && !Tally.NeverAsked.Any();

    /// <summary>Whether nothing was left to chance: no sample of settings, of ports or of the agents' coins.</summary>
    public bool IsExhaustive =>
        IsComplete && Plan.Samples is null && Source.SampledNumberings == 0 && !Plan.Rules.Protocol.IsRandomised;
}

/// <summary>Runs a protocol on every setting of a plan.</summary>
internal static class Verifier
{
    /// <summary>Verifies. If it is cancelled, it reports the runs that were over.</summary>
    /// <param name="simulator">The engine.</param>
    /// <param name="plan">What to verify.</param>
    /// <param name="progress">Called after each run, one call at a time.</param>
    /// <param name="cancel">Stops the runs, or the shrinking.</param>
    /// <exception cref="Graphs.InputException">The plan is impossible, or its first graph is not usable.</exception>
    public static async Task<Verification> RunAsync(
        Simulator simulator, VerifyPlan plan, Action<Tally>? progress = null, CancellationToken cancel = default)
    {
        plan.Validate();
        var (source, tally, clock) = (new CaseSource(plan, cancel), new Tally(plan), Stopwatch.StartNew());
        var isStopped = false;
        var cases = source.Cases().TakeWhile(
            _ => !(isStopped = cancel.IsCancellationRequested || (plan.StopAtFirstFailure && tally.Failures > 0)));
        var isCutShort = false;
        await Parallel.ForEachAsync(
            cases,
            new ParallelOptions { MaxDegreeOfParallelism = plan.Jobs },
            async (next, _) =>
            {
                var trial = await Trial.RunAsync(simulator, plan, next.Scenario, cancel);
                lock (tally)
                {
                    // How far the search of a file has come is worth telling.
                    var isInterrupted = trial.Verdict == Verdict.CutOff && cancel.IsCancellationRequested;
                    isCutShort |= isInterrupted;
                    if (isInterrupted && plan.Given is null)
                    {
                        return;
                    }

                    tally.Add(next.Number, trial);
                    progress?.Invoke(tally);
                }
            });
        return await ConcludeAsync(
            simulator, plan, source, tally, !isStopped && !isCutShort, clock.Elapsed.TotalSeconds, cancel);
    }

    /// <summary>Shrinks the smallest failure, once no further run is played.</summary>
    public static async Task<Verification> ConcludeAsync(
        Simulator simulator,
        VerifyPlan plan,
        CaseSource source,
        Tally tally,
        bool isEachListedRunPlayed,
        double seconds,
        CancellationToken cancel)
    {
        if (source.Fault is not null && tally.Runs == 0)
        {
            throw source.Fault;
        }

        var counterexample =
            tally.SmallestFailure is { } failure ? await Shrinker.ShrinkAsync(simulator, plan, failure, cancel) : null;
        var isComplete = isEachListedRunPlayed && source is { Fault: null, IsCancelled: false, IsSampleShort: false };
        return new Verification(plan, source, tally, isComplete, counterexample, seconds)
        {
            Course = counterexample is { Search.Failure: not null }
                ? await TellAsync(simulator, counterexample, cancel)
                : [],
        };
    }

    /// <summary>What happens in a run under its script, in plain words.</summary>
    public static async Task<List<string>> TellAsync(Simulator simulator, Trial failure, CancellationToken cancel)
    {
        var narrator = new Narrator(failure.Scenario);
        var options = new RunOptions { Observers = [narrator], DecisionTimeout = TimeSpan.FromSeconds(2) };
        try
        {
            var last = BigInteger.Min(failure.Scenario.MaxRounds ?? Narrator.MostRounds, Narrator.MostRounds);
            _ = await simulator.RunAsync(failure.Scenario with { MaxRounds = last }, options, cancel);
        }
        catch (RunFailedException) when (failure.Result is null)
        {
            // That error is how the run ends.
        }

        return [.. narrator.Sentences];
    }
}
