using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Counterexamples;

/// <summary>An entry of a script on which a run hangs.</summary>
/// <param name="Round">A round that plays it.</param>
/// <param name="Otherwise">What the run does without it; null if it needs no choice at all.</param>
internal sealed record Choice(int Round, Sequel? Otherwise);

/// <summary>What a run does, and in which round if that matters. The page spells the round.</summary>
internal sealed record Sequel(string Words, string? Round = null);

/// <summary>What a script has to do with a run that misses its goal. It is found by playing other scripts.</summary>
internal sealed record Diagnosis(Choice? Choice, Lasso? Lasso)
{
    /// <summary>The most rounds of one trial, times the agents and the nodes that can hold marks.</summary>
    public const int MostWork = 2_000_000;

    private const int MostTrials = 64;
    private const int SpareRounds = 1000;

    /// <param name="scenario">The scenario that was run.</param>
    /// <param name="outcome">How it ended; null if it failed.</param>
    /// <param name="lastRound">The last round of its recording.</param>
    /// <returns>Null if there is nothing to tell, or the run is too large to play again and again.</returns>
    public static async Task<Diagnosis?> OfAsync(Scenario scenario, Outcome? outcome, BigInteger lastRound)
    {
        if (scenario.Script is not { Entries.Count: > 0 } script || outcome is Outcome.Gathered or Outcome.GoalReached)
        {
            return null;
        }

        var isOpen = outcome is Outcome.RoundLimit or Outcome.Unfinished;
        return isOpen && script.LoopFrom is not null ? await OfLoopAsync(scenario, lastRound)
            : isOpen && scenario.Rules.ResolveGoal().Name is GoalNames.None or GoalNames.Patrol ? null
            : await OfEndAsync(scenario, outcome, lastRound);
    }

    private static bool IsAffordable(Scenario scenario, BigInteger rounds)
    {
        var (setting, rules, _) = scenario;
        return rounds * (setting.Agents.Count + (Scene.HasMarks(setting, rules) ? setting.Graph.NodeCount : 0))
            <= MostWork;
    }

    // The point of no return: with the choices up to it the run ends as it did, and with one less it does not.
    private static async Task<Diagnosis?> OfEndAsync(Scenario scenario, Outcome? outcome, BigInteger lastRound)
    {
        if (outcome == Outcome.Unfinished || !IsAffordable(scenario, (2 * lastRound) + SpareRounds))
        {
            return null;
        }

        var played = Enumerable.Range(1, (int)lastRound).Select(round => scenario.Script!.EntryOf(round)).ToList();
        var rounds = Enumerable.Range(1, played.Count).Where(round => !played[round - 1].IsEmpty).Prepend(0).ToList();
        Task<Trial?> PlayAsync(int choices) => Trial.PlayAsync(
            scenario with { Script = new Script(played[..rounds[choices]]) },
            (2 * played.Count) + SpareRounds,
            observer: null);
        bool EndsAlike(Trial? trial) => trial is not null && trial.Outcome == outcome;

        // An observer that the command line added may have ended the run, and trials lack it.
        if (rounds.Count == 1 || !EndsAlike(await PlayAsync(rounds.Count - 1)))
        {
            return null;
        }

        var (otherwise, low, high) = (await PlayAsync(0), 0, rounds.Count - 1);
        if (EndsAlike(otherwise))
        {
            return new Diagnosis(new Choice(rounds[1], null), null);
        }

        for (var trials = 0; high - low > 1; trials++)
        {
            var middle = trials < MostTrials ? high - 1 : (low + high) / 2;
            var trial = await PlayAsync(middle);
            (low, high, otherwise) = EndsAlike(trial) ? (low, middle, otherwise) : (middle, high, trial);
        }

        return otherwise is null ? null : new Diagnosis(new Choice(rounds[high], otherwise.Sequel), null);
    }

    private static async Task<Diagnosis?> OfLoopAsync(Scenario scenario, BigInteger lastRound)
    {
        var script = scenario.Script!;
        var horizon = (2L * Lasso.LeastPasses * script.Entries.Count) + SpareRounds;
        if (!IsAffordable(scenario, horizon))
        {
            return null;
        }

        async Task<(Trial? Trial, Course Course)> PlayAsync(Script played)
        {
            var course = new Course(scenario.Rules);
            var trial = await Trial.PlayAsync(
                scenario with { Script = played, MaxRounds = horizon }, horizon + 1, course);
            return (trial, course);
        }

        var (own, course) = await PlayAsync(script);
        if (own is not { IsOpen: true }
            || Lasso.Find(scenario.Setting, script, course.Steps) is not { } lasso
            || lasso.To > lastRound)
        {
            return null;
        }

        // One that the loop needs comes before one that leads to it, and one without which the run ends before both.
        Choice? choice = null;
        var (start, stride) = (script.LoopFrom!.Value, script.Entries.Count - script.LoopFrom.Value + 1);
        foreach (var round in Enumerable.Range(lasso.From, stride).Concat(Enumerable.Range(1, start - 1).Reverse())
            .Where(round => !script.EntryOf(round).IsEmpty)
            .Take(MostTrials))
        {
            var entries = script.Entries.ToList();
            entries[(round < start ? round : start + ((round - start) % stride)) - 1] = ScriptEntry.Empty;
            var (trial, other) = await PlayAsync(script with { Entries = entries });
            if (trial is { IsOpen: false })
            {
                return new Diagnosis(new Choice(round, trial.Sequel), lasso);
            }

            choice ??= trial is null || other.IsSameAs(course) ? null : new Choice(round, new("takes another course"));
        }

        return new Diagnosis(choice, lasso);
    }
}
