using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Turns what a hunt has found into scenarios that replay without it, and makes a failure small.</summary>
internal sealed class Keeper(HuntPlan plan, GraphFamily family) : IDisposable
{
    private const int MostIdleRuns = 1_000;
    private const long MostPlayedRounds = 2_000_000;

    // No climb has this number.
    private const ulong Stream = ulong.MaxValue;

    private readonly Simulator _simulator = Simulator.WithoutActors();

    // A run that has ended once will end again, but perhaps not within the same wall time.
    private readonly VerifyPlan _unlimited =
        plan.Space with { Options = plan.Space.Options with { MaxPlayedRounds = null, Timeout = null } };

    private long _playedRounds;

    public void Dispose() => _simulator.Dispose();

    /// <summary>The run of a find that has ended, as its script alone gives it.</summary>
    public async Task<Trial?> ReplayAsync(Find? find) =>
        find is null ? null : await ReplayAsync(await AgainAsync(find, _unlimited), _unlimited);

    /// <summary>The same for one that was cut off, which gets its last round as a limit.</summary>
    public async Task<Trial?> ReplayCutOffAsync(Find? find)
    {
        if (find is null)
        {
            return null;
        }

        var limit = RoundBound.Parse($"{BigInteger.Max(1, find.Round)}");
        var space = _unlimited with { MaxRounds = limit, LimitIsDeadline = false };
        return await ReplayAsync(await AgainAsync(find, space), space);
    }

    public async Task<Trial?> ShrinkAsync(Find? find, CancellationToken cancel)
    {
        if (find is null)
        {
            return null;
        }

        var failure = await AgainAsync(find, _unlimited);
        if (plan.IsPlain)
        {
            return await Shrinker.ShrinkAsync(_simulator, plan.Space, failure.Trial, cancel);
        }

        var smallest = await ReplayAsync(await DescendAsync(failure, cancel), _unlimited);
        return await WithShorterScriptAsync(smallest, cancel);
    }

    public async Task<IReadOnlyList<string>> TellAsync(Trial? trial, CancellationToken cancel) =>
        trial is { Scenario.Script.Entries.Count: > 0 } ? await Verifier.TellAsync(_simulator, trial, cancel) : [];

    private Task<Attempt> AgainAsync(Find find, VerifyPlan space) =>
        Attempt.RunAsync(_simulator, plan with { Space = space }, family, find.Candidate, CancellationToken.None);

    private async Task<Trial> ReplayAsync(Attempt attempt, VerifyPlan space)
    {
        var found = attempt.Trial;
        var again = plan.Watches ? await Trial.RunAsync(_simulator, space, found.Scenario, default) : found;
        return again.Kind == found.Kind && again.Result?.Round == found.Result?.Round
            ? again
            : throw new RunFailedException(
                $"a run that ended as {found.Outcome} ends otherwise when its script is replayed; "
                + "the protocol's goals and invariants must depend on nothing but the run");
    }

    /// <summary>Makes the changes of a hunt, and keeps those that fail in the same way and are no larger.</summary>
    private async Task<Attempt> DescendAsync(Attempt failure, CancellationToken cancel)
    {
        var candidates = new Candidates(plan, family, new SeededRandom(plan.Space.Seed, Stream));
        for (var idle = 0; idle < MostIdleRuns && HasTime(cancel); idle++)
        {
            var attempt = await Attempt.RunAsync(
                _simulator,
                plan with { Space = NoLongerThan(failure.Trial, failure.Round) },
                family,
                candidates.Near(failure.Candidate, failure.Round),
                cancel);
            _playedRounds += attempt.Trial.Result?.PlayedRounds ?? (long)attempt.Round;
            if (attempt.Verdict == Verdict.Failed && attempt.Trial.Kind == failure.Trial.Kind
                && attempt.Size.CompareTo(failure.Size) is <= 0 and var order)
            {
                (failure, idle) = (attempt, order < 0 ? 0 : idle);
            }
        }

        return failure;
    }

    /// <summary>Empties each entry that the failure does not need, the last first.</summary>
    private async Task<Trial> WithShorterScriptAsync(Trial failure, CancellationToken cancel)
    {
        _playedRounds = 0;
        for (var at = (failure.Scenario.Script?.Entries.Count ?? 0) - 1; at >= 0 && HasTime(cancel); at--)
        {
            List<ScriptEntry> entries = [.. failure.Scenario.Script!.Entries];

            // The answers to a Byzantine agent are valid only in the run that asked for them.
            if (at >= entries.Count || entries[at].IsEmpty || entries[(at + 1)..].Exists(HasChoices))
            {
                continue;
            }

            entries[at] = ScriptEntry.Empty;
            var script = new Script(entries[..(entries.FindLastIndex(entry => !entry.IsEmpty) + 1)]);
            var trial = await Trial.RunAsync(
                _simulator, NoLongerThan(failure, entries.Count), failure.Scenario with { Script = script }, cancel);
            _playedRounds += trial.Result?.PlayedRounds ?? entries.Count;
            if (trial.Verdict == Verdict.Failed && trial.Kind == failure.Kind
                && !(trial.Result?.Round > failure.Result?.Round))
            {
                failure = trial;
            }
        }

        return failure;

        static bool HasChoices(ScriptEntry entry) => entry.Choices.Count > 0;
    }

    private bool HasTime(CancellationToken cancel) =>
        _playedRounds < MostPlayedRounds && !cancel.IsCancellationRequested;

    // Most changes of a failure run for ever, and none that is much longer is wanted.
    private VerifyPlan NoLongerThan(Trial failure, BigInteger rounds)
    {
        var options = plan.Space.Options;
        var played = failure.Result?.PlayedRounds ?? (plan.Watches ? (long?)rounds : null);
        var most = new[] { (4 * played) + 100, options.MaxPlayedRounds }.Min();
        return plan.WithPlayedRounds(most).Space;
    }
}
