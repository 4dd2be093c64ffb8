using System.Numerics;
using Akka.Actor;
using Gathering.Graphs;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// The round barrier of one run. No region plays a round that it has not granted. Each of its steps sends one message to
/// some regions and goes on when it has counted an answer from each.
/// </summary>
internal sealed class CoordinatorActor(Run run, IPlacement placement, TaskCompletionSource<RunResult> result, CancellationToken cancellation) : UntypedActor
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly RunPlan _plan = run.Plan;
    private readonly ResultAssembly _assembly = new(run.Plan);
    private readonly List<object> _answers = [];
    private RoundBarrier _barrier = null!;
    private CycleFinder _cycles = null!;
    private IReadOnlyList<ICanTell> _regions = [];
    private int _expectedAnswers;
    private Action _whenAnswered = () => { };
    private BigInteger _lastCensus;
    private BigInteger _roundSaved;
    private int _earlierPeakBytes;
    private TimeSpan _lastProgress;

    private bool CanSave => run.Checkpointer is not null && _barrier.History.Round != _roundSaved;

    public static Props Props(Run run, IPlacement placement, TaskCompletionSource<RunResult> result, CancellationToken cancellation) =>
        Akka.Actor.Props.CreateBy(new Producer<CoordinatorActor>(() => new CoordinatorActor(run, placement, result, cancellation))).WithDeploy(Deploy.Local);

    protected override void PreStart() => Self.Tell(run);

    protected override void PostStop() => result.TrySetException(new RunFailedException("the run was stopped with its actor system"));

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(failure =>
    {
        Fail($"a region failed: {failure.Message}", failure);
        return Directive.Stop;
    });

    protected override void OnReceive(object message)
    {
        try
        {
            Handle(message);
        }
        catch (InputException wrong)
        {
            _ = result.TrySetException(wrong);
            Context.Stop(Self);
        }
        catch (Exception failure)
        {
            Fail($"the coordinator failed: {failure.GetType().Name}: {failure.Message}", failure);
        }
    }

    private void Handle(object message)
    {
        switch (message)
        {
            case Run:
                Start(run.Outset);
                break;
            case RegionFailed failed:
                Fail(failed.Reason, failed.Cause);
                break;
            case SnapshotBlock block:
                run.Checkpointer!.Add(block);
                break;
            case FinalAgent[] agents:
                _assembly.Add(agents);
                break;
            default:
                _answers.Add(message);
                if (_answers.Count == _expectedAnswers)
                {
                    _whenAnswered();
                }

                break;
        }
    }

    private void Start(Outset? outset)
    {
        var ledger = outset?.Ledger ?? new Ledger(new History(), TimeSpan.Zero, 0, 0);
        (_lastCensus, _roundSaved, _earlierPeakBytes) = (ledger.LastCensus, ledger.History.Round, ledger.PeakStateBytes);
        _barrier = new RoundBarrier(_plan.Partition.RegionCount, _plan.TeamSize, _plan.Goal.Kind, _plan.Scenario.MaxRounds, ledger.History);
        _cycles = new CycleFinder(_plan.Scenario.MaxRounds, outset?.Censuses());
        _regions = placement.StartRegions(Context, _plan, outset);
        Expect<Report>(_regions.Count, reports =>
        {
            _barrier.Refresh(reports);
            run.WallClock.Start();
            run.Checkpointer?.RestartClock();
            AtBarrier();
        });
    }

    private void AtBarrier()
    {
        ReportProgress();
        if (_barrier.Verdict() is var (ending, round))
        {
            Finish(ending, round);
        }
        else if (ReasonToStop() is var reason && (reason is not null || run.Checkpointer?.IsDue == true) && CanSave)
        {
            SaveCheckpoint(run.Checkpointer!);
        }
        else if (reason is not null)
        {
            Finish(new Ending(Outcome.Unfinished, reason), _barrier.History.Round);
        }
        else if (_barrier.IsAtMark && _barrier.NextRound is { } marked && marked != _lastCensus)
        {
            _lastCensus = marked;
            AskAll<CensusPart>(region => new TakeCensus(marked, _barrier.BatchesDue(region)), parts => JumpIfPeriodic(marked, parts));
            _barrier.NoteBatchesTaken();
        }
        else
        {
            PlayWindow();
        }
    }

    private void SaveCheckpoint(Checkpointer checkpointer)
    {
        _roundSaved = _barrier.History.Round;
        checkpointer.Begin();
        AskAll<SnapshotTaken>(region => new TakeSnapshot(_barrier.BatchesDue(region)), parts =>
        {
            foreach (var census in _cycles.Kept)
            {
                checkpointer.Add(Outset.BlockOf(census));
            }

            checkpointer.End(new Ledger(_barrier.History, run.Elapsed, Math.Max(_earlierPeakBytes, parts.Max(part => part.PeakStateBytes)), _lastCensus));
            AtBarrier();
        });
    }

    private void PlayWindow()
    {
        var budget = (_plan.Options.MaxPlayedRounds ?? long.MaxValue) - _barrier.History.PlayedRounds;
        if (_plan.AllowsJointWindows && _barrier.OpenJointWindow(budget, _plan.Options.Checkpoints?.Every) is { } joint)
        {
            AskAll<JointReport>(region => joint[region], reports =>
            {
                _barrier.CloseJointWindow(reports);
                AtBarrier();
            });
            return;
        }

        var grants = _barrier.OpenWindow(budget);
        Expect<Report>(grants.Count, reports =>
        {
            _barrier.CloseWindow(reports);
            AtBarrier();
        });
        foreach (var (region, grant) in grants)
        {
            _regions[region].Tell(grant, Self);
        }
    }

    private void JumpIfPeriodic(BigInteger marked, List<CensusPart> parts)
    {
        var census = new Census(marked, [.. parts.SelectMany(part => part.Entries).OrderBy(entry => entry.Id)], _barrier.History.Counts);
        if (parts.Exists(part => part.ShowsNews) || _cycles.Find(census) is not var (order, perPeriod))
        {
            PlayWindow();
            return;
        }

        _barrier.Jump(order.Jump, perPeriod);
        AskAll<Report>(_ => order, reports =>
        {
            _barrier.Refresh(reports);
            AtBarrier();
        });
    }

    private void Finish(Ending ending, BigInteger round)
    {
        run.WallClock.Stop();
        var finish = new Finish(ending.Outcome, round, KeepsLastMoves: ending.Outcome is Outcome.RoundLimit or Outcome.Unfinished, Batches: 0);
        AskAll<FinalPart>(region => finish with { Batches = _barrier.BatchesDue(region) }, parts =>
        {
            _ = result.TrySetResult(_assembly.Assemble(new Ledger(_barrier.History, run.Elapsed, _earlierPeakBytes, _lastCensus), finish, ending.Reason, parts));
            Context.Stop(Self);
        });
    }

    private string? ReasonToStop() =>
        cancellation.IsCancellationRequested ? "it was interrupted"
        : run.WallClock.Elapsed >= _plan.Options.Timeout ? TimeIsOver($"{_plan.Options.Timeout.Value.TotalSeconds:0.###}")
        : _barrier.History.PlayedRounds >= _plan.Options.MaxPlayedRounds ? $"it has played its budget of {_plan.Options.MaxPlayedRounds} {(_plan.Options.MaxPlayedRounds == 1 ? "round" : "rounds")}"
        : null;

    private static string TimeIsOver(string seconds) => seconds == "1" ? "its 1 second is over" : $"its {seconds} seconds are over";

    private void ReportProgress()
    {
        if (_plan.Options.Progress is { } progress && run.WallClock.Elapsed - _lastProgress >= ProgressInterval)
        {
            var history = _barrier.History;
            _lastProgress = run.WallClock.Elapsed;
            progress(new RunProgress(history.Round, history.PlayedRounds, history.SimulatedMoves, _lastProgress));
        }
    }

    private void AskAll<TAnswer>(Func<int, object> question, Action<List<TAnswer>> then)
    {
        Expect(_regions.Count, then);
        for (var region = 0; region < _regions.Count; region++)
        {
            _regions[region].Tell(question(region), Self);
        }
    }

    private void Expect<TAnswer>(int count, Action<List<TAnswer>> then)
    {
        _answers.Clear();
        (_expectedAnswers, _whenAnswered) = (count, () => then(_answers.ConvertAll(answer => (TAnswer)answer)));
    }

    private void Fail(string reason, Exception? cause)
    {
        _ = result.TrySetException(new RunFailedException(reason, cause));
        Context.Stop(Self);
    }
}
