using System.Numerics;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// Takes one run from barrier to barrier: grants, jumps, checkpoints and the verdict. No region plays a round that it
/// has not granted. Each of its steps sends one message to some regions and goes on when it has counted an answer from
/// each. It knows no actor.
/// </summary>
internal sealed partial class RunDriver
{
    private readonly Run _run;
    private readonly RunPlan _plan;
    private readonly Action<int, object> _tellRegion;
    private readonly CancellationToken _cancellation;
    private readonly RoundBarrier _barrier;
    private readonly CycleFinder _cycles;
    private readonly Scheduler? _scheduler;
    private readonly ResultAssembly _assembly;
    private readonly ProgressReporter _progress;
    private readonly int _earlierPeakBytes;
    private readonly long _earlierPeakBits;
    private readonly List<object> _answers = [];
    private int _expectedAnswers;
    private Action _whenAnswered = () => { };
    private BigInteger _lastCensus;
    private BigInteger _roundSaved;

    /// <summary>Readies the run for the first <see cref="Report"/> of each region.</summary>
    /// <param name="run">The run.</param>
    /// <param name="tellRegion">Sends to the region with that number.</param>
    /// <param name="cancellation">Ends the run at the next barrier.</param>
    public RunDriver(Run run, Action<int, object> tellRegion, CancellationToken cancellation)
    {
        (_run, _plan, _tellRegion, _cancellation) = (run, run.Plan, tellRegion, cancellation);
        var ledger = run.SavedState?.Ledger ?? new Ledger(new History(), TimeSpan.Zero, 0, 0);
        (_lastCensus, _roundSaved, _earlierPeakBytes) =
            (ledger.LastCensus, ledger.History.Round, ledger.PeakStateBytes);
        _earlierPeakBits = ledger.PeakMemoryBits;
        var limit = _plan.Scenario.MaxRounds;
        _scheduler = _plan.Terms.HasOwnClocks ? _plan.Scenario.MakeScheduler(_plan.Options.RecordScript) : null;
        run.SavedState?.Restore(_scheduler);
        _barrier = new RoundBarrier(Regions, _plan.TeamSize, _plan.Goal, limit, ledger.History, _plan.Options.Time)
        {
            Scheduler = _scheduler,
            Sums = _plan.Sums,
            SavedNextRound = SetOutObservers(),
            SavedMark = ledger.Next,
        };

        // A release that did not save the next round also kept censuses that had seen other marks.
        var mayBeStale = ledger.Next is null && (_plan.Terms.UsesBoards || _plan.Terms.Pebbles > 0);
        _cycles = new CycleFinder(limit, mayBeStale ? null : run.SavedState?.Censuses());
        _assembly = new ResultAssembly(_plan, _scheduler);
        _progress = new ProgressReporter(_plan.Options, run.WallClock);
        Expect<Report>(Regions, reports =>
        {
            _barrier.Refresh(reports);
            BeginObserving();
            run.WallClock.Start();
            run.Checkpointer?.RestartClock();
            AtBarrier();
        });
    }

    /// <summary>The result, once the run has ended.</summary>
    public RunResult? Result { get; private set; }

    private int Regions => _plan.Partition.RegionCount;

    private bool CanSave =>
        _run.Checkpointer is not null && _barrier.History.Round != _roundSaved && _gallery?.IsCatchingUp != true;

    /// <summary>What the caller of a run is told of an exception that a driver threw.</summary>
    public static Exception Describe(Exception failure) => failure is InputException or RunFailedException
        ? failure
        : MemoryShortage.IsBehind(failure) ? new RunFailedException(MemoryShortage.Describe(failure), failure)
        : failure is ObserverFaultException or ProtocolFaultException ? new RunFailedException(failure.Message, failure)
        : new RunFailedException($"the coordinator failed: {failure.GetType().Name}: {failure.Message}", failure);

    /// <summary>
    /// What the caller is told of a region's failure. A setting that memory cannot even hold is bad input, and so is a
    /// script that turns out to exceed the adversary's rights.
    /// </summary>
    public static Exception Describe(RegionFailed failed, bool hasStarted) =>
        failed.Cause is InputException || (!hasStarted && failed.Cause is OutOfMemoryException)
            ? new InputException(failed.Reason, failed.Cause)
            : new RunFailedException(failed.Reason, failed.Cause);

    /// <summary>Takes a message from a region.</summary>
    /// <exception cref="RunFailedException">The region has failed.</exception>
    public void Receive(object message)
    {
        switch (message)
        {
            case RegionFailed failed:
                throw Describe(failed, hasStarted: _run.WallClock.Elapsed > TimeSpan.Zero);
            case Sighted sighted:
                Receive(sighted);
                break;
            case SnapshotBlock block:
                _run.Checkpointer!.Add(block);
                break;
            case FinalAgent[] agents:
                _assembly.Add(agents);
                break;
            default:
                Ensure.That(_answers.Count < _expectedAnswers, "a region answers only when it is asked");
                _answers.Add(message);
                if (_answers.Count == _expectedAnswers)
                {
                    _whenAnswered();
                }

                break;
        }
    }

    private void AtBarrier()
    {
        _progress.Report(_barrier.History);
        NoteQuietRound();
        if (_barrier.Verdict() is { } ending)
        {
            Finish(ending);
        }
        else if (ReasonToStop() is var reason && (reason is not null || _run.Checkpointer?.IsDue == true) && CanSave)
        {
            SaveCheckpoint(_run.Checkpointer!);
        }
        else if (reason is not null)
        {
            Finish(new Ending(Outcome.Unfinished, _barrier.History.Round, reason));
        }
        else if (_progress.WantsHeadcount)
        {
            CountStates();
        }
        else if (_plan.AllowsJumps && _barrier.IsAtMark && _barrier.NextRound is { } marked && marked != _lastCensus)
        {
            _lastCensus = marked;
            _gallery?.ShowMark(marked);
            AskAll<CensusPart>(
                region => new TakeCensus(marked, _barrier.BatchesDue(region)), parts => JumpIfPeriodic(marked, parts));
            _barrier.NoteBatchesTaken();
        }
        else
        {
            PlayWindow();
        }
    }

    private void CountStates()
    {
        var askedAt = _run.WallClock.Elapsed;
        AskAll<Headcount>(region => new TakeHeadcount(_barrier.BatchesDue(region)), parts =>
        {
            _progress.Take(parts, askedAt);
            AtBarrier();
        });
    }

    private void SaveCheckpoint(Checkpointer checkpointer)
    {
        _roundSaved = _barrier.History.Round;
        checkpointer.Begin();
        var order = new TakeSnapshot(Batches: 0) { LastRound = _roundSaved };
        AskAll<SnapshotTaken>(region => order with { Batches = _barrier.BatchesDue(region) }, parts =>
        {
            parts.ForEach(part => AddToCounters(part.Sums));
            if (parts.Exists(part => part.MarksHaveChanged))
            {
                _cycles.Forget();
            }

            foreach (var census in _cycles.Kept)
            {
                checkpointer.Add(SavedState.BlockOf(census));
            }

            if (_scheduler is not null)
            {
                checkpointer.Add(new SnapshotBlock(BlockKind.Scheduler, _scheduler.Save()));
            }

            SaveObservers(checkpointer);
            var peakBytes = Math.Max(_earlierPeakBytes, parts.Max(part => part.PeakStateBytes));
            checkpointer.End(new Ledger(_barrier.History, _run.Elapsed, peakBytes, _lastCensus)
            {
                PeakMemoryBits = Math.Max(_earlierPeakBits, parts.Max(part => part.PeakMemoryBits)),
                Next = _barrier.NextRound is { } next ? (next, _barrier.IsAtMark) : null,
            });
            AtBarrier();
        });
    }

    private void PlayWindow()
    {
        var budget = (_plan.Options.MaxPlayedRounds ?? long.MaxValue) - _barrier.History.PlayedRounds;
        if (_scheduler is not null)
        {
            PlayScheduled(_scheduler, budget);
            return;
        }

        if (_gallery is not null)
        {
            PlayObservedRound();
            return;
        }

        if (_plan.AllowsJointWindows && _barrier.OpenJointWindow(budget, _plan.Options.Checkpoints?.Every) is { } joint)
        {
            AskAll<JointReport>(region => joint[region], reports =>
            {
                _assembly.NoteShortcut(Shortcuts.JointWindows);
                _barrier.CloseJointWindow(reports);
                AtBarrier();
            });
            return;
        }

        var grants = _barrier.OpenWindow(budget);
        Expect<Report>(grants.Count, CloseWindow);
        foreach (var (region, grant) in grants)
        {
            _tellRegion(region, grant);
        }
    }

    private void CloseWindow(List<Report> reports)
    {
        _barrier.CloseWindow(reports);
        AtBarrier();
    }

    private void JumpIfPeriodic(BigInteger marked, List<CensusPart> parts)
    {
        parts.ForEach(part => AddToCounters(part.Sums));
        Array.ForEach(LocalCounters, counter => counter.Mark(marked));
        var census = new Census(
            marked, [.. parts.SelectMany(part => part.Entries).OrderBy(entry => entry.Id)], _barrier.History.Counts);
        if (parts.Exists(part => part.MarksHaveChanged))
        {
            _cycles.Forget();
        }

        if (parts.Exists(part => part.ShowsNews) || _cycles.Find(census) is not var (order, perPeriod))
        {
            PlayWindow();
            return;
        }

        _barrier.Jump(order.Jump, perPeriod);
        RepeatInCounters(order.Jump);
        AskAll<Report>(_ => order, reports =>
        {
            _barrier.Refresh(reports);
            _gallery?.ShowJump(order.Jump);
            _barrier.Ending = _gallery?.Ending;
            AtBarrier();
        });
    }

    private void Finish(Ending ending)
    {
        if (_plan.Scenario.Script is { } script && ending.Outcome != Outcome.Unfinished)
        {
            _scheduler?.CheckUnplayed(script, ending.Round);
        }

        _run.WallClock.Stop();
        ending = _gallery?.Conclude(new Finish(ending, _barrier.AtRestSince, Batches: 0)) ?? ending;
        var ledger = new Ledger(_barrier.History, _run.Elapsed, _earlierPeakBytes, _lastCensus)
        {
            PeakMemoryBits = _earlierPeakBits,
        };
        AskAll<FinalPart>(
            region => new Finish(ending, _barrier.AtRestSince, _barrier.BatchesDue(region))
            {
                LastRound = ledger.History.Round,
            },
            parts => Result = _assembly.Assemble(ledger, parts, EndObserving(ending, parts)));
    }

    // A run that has lost a worker first catches up with its observers, whose counts would otherwise be ahead of it.
    private string? ReasonToStop() =>
        _gallery?.IsCatchingUp == true ? null
        : _run.HaltAfter(_run.WallClock.Elapsed, _cancellation) is { } halt ? halt.Reason
        : _barrier.History.PlayedRounds >= _plan.Options.MaxPlayedRounds
            ? $"it has played its budget of {_plan.Options.MaxPlayedRounds} "
                + $"{(_plan.Options.MaxPlayedRounds == 1 ? "round" : "rounds")}"
        : null;

    private void AskAll<TAnswer>(Func<int, object> question, Action<List<TAnswer>> then)
    {
        Expect(Regions, then);
        for (var region = 0; region < Regions; region++)
        {
            _tellRegion(region, question(region));
        }
    }

    private void Expect<TAnswer>(int count, Action<List<TAnswer>> then)
    {
        _answers.Clear();
        (_expectedAnswers, _whenAnswered) = (count, () => then(_answers.ConvertAll(answer => (TAnswer)answer)));
    }
}
