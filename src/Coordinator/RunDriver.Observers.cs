using System.Numerics;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

// Observers sit in a region that holds the whole graph in this process. Otherwise they sit in the gallery, and all
// regions play each round together, so that nobody is ahead when an observer ends the run.
internal sealed partial class RunDriver
{
    // Null unless this driver shows the run to its observers.
    private Gallery? _gallery;
    private bool _hasShownFailure;

    private LocalCounter[] LocalCounters => _plan.Sums?.Counters ?? [];

    /// <returns>The round that a saved run was to play next, where the regions cannot tell.</returns>
    private BigInteger? SetOutObservers()
    {
        if (_plan.Observers is null)
        {
            _run.SavedState?.Restore(_plan, world: null, BlockKind.Observers, _plan.Watchers);
        }

        var next = _plan is { Observers: not null, IsSaved: true }
            ? _plan.Gallery.SetOut(_run.SavedState, _scheduler?.OwnAdversary)
            : null;
        return _scheduler is null ? null : next;
    }

    private void SaveObservers(Checkpointer checkpointer)
    {
        var blocks = _plan.Observers is not null ? _plan.Gallery.Save(_barrier.NextRound, _scheduler?.OwnAdversary)
            : LocalCounters.Length > 0 ? SavedState.BlocksOf(_plan, world: null, BlockKind.Observers, _plan.Watchers)
            : [];
        foreach (var block in blocks)
        {
            checkpointer.Add(block);
        }
    }

    private void BeginObserving()
    {
        if (_plan.Observers is null || _barrier.HasOneRegionInProcess)
        {
            return;
        }

        _gallery = _plan.Gallery;
        if (_run.SavedState is null)
        {
            _gallery.ShowStart();
        }
    }

    private void Receive(Sighted sighted)
    {
        // Observers are called on this thread, where no region's watchdog looks after them.
        CallWatch.Allow(_plan.Options.DecisionTimeout, _cancellation);
        _plan.Gallery.Take(sighted, _scheduler?.OwnAdversary);
        if (sighted.Answer is { } answer)
        {
            Receive(answer);
        }
        else if (!_hasShownFailure)
        {
            _hasShownFailure = true;
            _plan.Gallery.ShowFailure();
        }
    }

    private void PlayObservedRound()
    {
        var round = OpenRound();
        AskAll<Report>(region => new Grant(round, round, 1, _barrier.BatchesDue(region)), reports =>
        {
            _barrier.ForgetBatches();
            _barrier.CloseWindow(reports);
            ShowRound(reports);
            AtBarrier();
        });
    }

    private BigInteger OpenRound()
    {
        var round = _barrier.OpenRound();
        _gallery?.SkipTo(round - 1);
        return round;
    }

    private void ShowRound(List<Report> reports)
    {
        if (reports.Exists(report => report.Ending is { IsWithinRound: true }))
        {
            _gallery?.AbandonRound();
            return;
        }

        _gallery?.ShowRound();
        _barrier.Ending = _gallery?.Ending;
    }

    private void AddToCounters(BigInteger[] sums)
    {
        foreach (var (counter, sum) in LocalCounters.Zip(sums))
        {
            counter.Add(sum);
        }
    }

    private void RepeatInCounters(Jump jump)
    {
        foreach (var counter in LocalCounters)
        {
            try
            {
                counter.Repeat(jump);
            }
            catch (InvalidOperationException tooLong)
            {
                throw ObserverFaultException.Threw($"{counter}", jump.FirstRound, tooLong);
            }
        }
    }

    /// <returns>The counters of the result.</returns>
    private IReadOnlyList<KeyValuePair<string, BigInteger>> EndObserving(Ending ending, List<FinalPart> parts)
    {
        parts.ForEach(part => AddToCounters(part.Sums));
        return _plan.Sums is not null
            ? [.. LocalCounters.SelectMany(counter => counter.Counters())]
            : _gallery?.ShowEnd(ending) ?? parts[0].Counters;
    }

    /// <summary>Tells the barrier what a region that holds the observers would take into account by itself.</summary>
    private void NoteQuietRound() => _barrier.OwesQuietRound =
        _gallery?.Observation.LastRoundHadTurns == true
        && _scheduler is null
        && _plan.Terms.Allows(Shortcuts.SkipsAndJumps);
}
