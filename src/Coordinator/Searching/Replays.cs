using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Turns what a search has found into scenarios, and plays each counterexample as any run is played, so that no failure
/// rests on the search alone.
/// </summary>
/// <param name="scenario">What is searched. Its script, if any, is how each run begins.</param>
/// <param name="options">The search's options.</param>
internal sealed class Replays(Scenario scenario, SearchOptions options)
{
    // A lasso's run goes round often enough for a reader to see that it repeats.
    private const int LoopsPlayed = 3;
    private const int MostRoundsInShrinking = 200_000;

    private readonly IReadOnlyList<ScriptEntry> _beginning = scenario.Script?.Entries ?? [];
    private readonly RunOptions _run = new() { Regions = 1, DecisionTimeout = options.DecisionTimeout };

    /// <summary>The rounds that were given, before the adversary is free.</summary>
    public int RoundsGiven => _beginning.Count;

    public Counterexample Play(Scenario run, RunOptions? with = null, CancellationToken cancellation = default)
    {
        try
        {
            using var played = new Run(RunPlan.For(run, with ?? _run), from: null);
            var result = played.PlayDirectlyAsync(cancellation).GetAwaiter().GetResult();
            return new Counterexample(run) { Result = result };
        }
        catch (RunFailedException failure)
        {
            return new Counterexample(run) { Error = failure.Message };
        }
    }

    /// <summary>The scenario of a run that ends by itself in the last of these rounds.</summary>
    public Scenario Ending(IEnumerable<ScriptEntry> entries)
    {
        List<ScriptEntry> all = [.. _beginning, .. entries];
        var needed = Math.Max(all.FindLastIndex(entry => !entry.IsEmpty) + 1, RoundsGiven);
        return scenario with { Script = needed == 0 ? null : new Script(all[..needed]) };
    }

    /// <summary>The run that fails in the last of these rounds, with no choice that it can do without.</summary>
    public Counterexample Failure(List<ScriptEntry> entries)
    {
        // A run is not stuck in the round of its limit.
        var limit = RoundsGiven + entries.Count + 1;
        var failure = Play(Ending(entries) with { MaxRounds = limit });
        if (!HasFailed(failure))
        {
            throw Unrepeatable(failure.Scenario, HasFailed);
        }

        var triesLeft = failure.Error?.Contains("has not returned", StringComparison.Ordinal) == true
            ? 0
            : MostRoundsInShrinking / limit;
        for (var round = entries.Count - 1; round >= 0; round--)
        {
            foreach (var simplify in Simplifications(entries[round]).TakeWhile(_ => triesLeft-- > 0))
            {
                List<ScriptEntry> simpler = [.. entries];
                simpler[round] = simplify(entries[round]);
                if (TryPlay(Ending(simpler) with { MaxRounds = limit }) is { } run && IsAlike(run, failure))
                {
                    (entries, failure) = (simpler, run);
                }
            }
        }

        return failure with { Scenario = failure.Scenario with { MaxRounds = null } };
    }

    /// <summary>The run that has not reached its goal after these rounds.</summary>
    public Counterexample Late(List<ScriptEntry> entries)
    {
        // At a limit a goal of the user's sees the states of the next round, in which it is really reached.
        var run = Play(Ending(entries) with { MaxRounds = RoundsGiven + entries.Count });
        return run.Result is { Succeeded: true }
            ? Play(run.Scenario with { MaxRounds = run.Scenario.MaxRounds + 1 })
            : run;
    }

    /// <summary>The run that comes back to the configuration after the stem with each pass of the loop.</summary>
    public Counterexample Lasso(List<ScriptEntry> stem, List<ScriptEntry> loop)
    {
        var rounds = RoundsGiven + stem.Count + (LoopsPlayed * loop.Count);
        var script = new Script([.. _beginning, .. stem, .. loop]) { LoopFrom = RoundsGiven + stem.Count + 1 };

        // It may end in an error at its limit, since a search asks no agent for its report.
        var played = Play(scenario with { Script = script, MaxRounds = rounds });
        return HasEnded(played) ? throw Unrepeatable(played.Scenario, again => !HasEnded(again)) : played;

        static bool HasEnded(Counterexample lasso) => lasso.Result is { Outcome: not Outcome.RoundLimit };
    }

    private static bool HasFailed(Counterexample run) =>
        run.Result is null or { Succeeded: false, Outcome: not (Outcome.RoundLimit or Outcome.Unfinished) };

    private static bool IsAlike(Counterexample run, Counterexample failure) =>
        run.Result?.Outcome == failure.Result?.Outcome
        && (run.Result is null ? run.Error == failure.Error : run.Result.Round <= failure.Result!.Round);

    private IEnumerable<Func<ScriptEntry, ScriptEntry>> Simplifications(ScriptEntry entry)
    {
        foreach (var agent in entry.Crash)
        {
            yield return each => each with { Crash = [.. each.Crash.Except([agent])] };
        }

        foreach (var edge in entry.Missing)
        {
            yield return each => each with { Missing = [.. each.Missing.Except([edge])] };
        }

        if (entry.Choices.Count > 0)
        {
            yield return each => each with { Choices = ScriptEntry.Empty.Choices };
        }

        if (entry.Active is not null && scenario.Rules.Rights.Schedule == Schedule.SemiSync)
        {
            yield return each => each with { Active = null };
        }
    }

    // A changed run may offer a Byzantine agent fewer choices than the rest of the script takes.
    private Counterexample? TryPlay(Scenario run)
    {
        try
        {
            return Play(run);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Names the cause for which a run does not go as it went in the search.</summary>
    private InputException Unrepeatable(Scenario run, Func<Counterexample, bool> isAsFound)
    {
        var slow = Play(run, _run with { Without = Shortcuts.SkipsAndJumps });
        var ending = slow.Error ?? slow.Result!.Reason ?? slow.Result.Outcome.Name();
        return new InputException(isAsFound(slow)
            ? $"the search has found a run that fails only if its idle rounds are played too ({ending}); a goal or an "
                + "observer depends on those rounds, which a run skips, so let an observer take them in with OnSkip"
            : "the search has found a run that fails, but it goes differently when it is played again; a goal or an "
                + "observer depends on something outside the run, such as a static field, a file or the time");
    }
}
