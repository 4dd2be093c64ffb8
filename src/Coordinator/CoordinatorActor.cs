using System.Diagnostics;
using System.Numerics;
using Akka.Actor;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// The round barrier of one run. No region plays a round that it has not granted. Each of its steps sends one message to
/// some regions and goes on when it has counted an answer from each.
/// </summary>
internal sealed class CoordinatorActor(RunPlan plan, TaskCompletionSource<RunResult> result, CancellationToken cancellation) : UntypedActor
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(200);

    private readonly RoundBarrier _barrier = new(plan.Partition.RegionCount, plan.TeamSize, plan.Goal.Kind, plan.Scenario.MaxRounds, new History());
    private readonly CycleFinder _cycles = new(plan.Scenario.MaxRounds);
    private readonly Stopwatch _wallClock = new();
    private readonly List<object> _answers = [];
    private IActorRef[] _regions = [];
    private int _expectedAnswers;
    private Action _whenAnswered = () => { };
    private BigInteger _lastCensus;
    private TimeSpan _lastProgress;

    public static Props Props(RunPlan plan, TaskCompletionSource<RunResult> result, CancellationToken cancellation) =>
        Akka.Actor.Props.CreateBy(new Producer<CoordinatorActor>(() => new CoordinatorActor(plan, result, cancellation))).WithDeploy(Deploy.Local);

    protected override void PreStart()
    {
        _regions = [.. Enumerable.Range(0, plan.Partition.RegionCount).Select(StartRegion)];
        AskAll<Report>(_ => new Introduce(_regions), reports =>
        {
            _barrier.Refresh(reports);
            _wallClock.Start();
            AtBarrier();
        });
    }

    protected override void PostStop() => result.TrySetException(new RunFailedException("the run was stopped with its actor system"));

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(failure =>
    {
        Fail($"a region failed: {failure.Message}", failure);
        return Directive.Stop;
    });

    protected override void OnReceive(object message)
    {
        if (message is RegionFailed failed)
        {
            Fail(failed.Reason, failed.Cause);
            return;
        }

        try
        {
            _answers.Add(message);
            if (_answers.Count == _expectedAnswers)
            {
                _whenAnswered();
            }
        }
        catch (Exception failure)
        {
            Fail($"the coordinator failed: {failure.GetType().Name}: {failure.Message}", failure);
        }
    }

    private IActorRef StartRegion(int region) => Context.ActorOf(RegionActor.Props(() => plan.SetUp(region), Self), $"region-{region}");

    private void AtBarrier()
    {
        ReportProgress();
        if (_barrier.Verdict() is var (ending, round))
        {
            Finish(ending, round);
        }
        else if (ReasonToStop() is { } reason)
        {
            Finish(new Ending(Outcome.Unfinished, reason), _barrier.History.Round);
        }
        else if (_barrier.IsAtMark && _barrier.NextRound is { } marked && marked != _lastCensus)
        {
            _lastCensus = marked;
            AskAll<CensusPart>(_ => new TakeCensus(marked), parts => JumpIfPeriodic(marked, parts));
        }
        else
        {
            PlayWindow();
        }
    }

    private void PlayWindow()
    {
        var grants = _barrier.OpenWindow((plan.Options.MaxPlayedRounds ?? long.MaxValue) - _barrier.History.PlayedRounds);
        Expect<Report>(grants.Count, reports =>
        {
            _barrier.CloseWindow(reports);
            AtBarrier();
        });
        foreach (var (region, grant) in grants)
        {
            _regions[region].Tell(grant);
        }
    }

    private void JumpIfPeriodic(BigInteger marked, List<CensusPart> parts)
    {
        var census = new Census(marked, [.. parts.SelectMany(part => part.Entries).OrderBy(entry => entry.Id)], _barrier.History.Counts);
        if (_cycles.Find(census) is not var (order, perPeriod))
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
        _wallClock.Stop();
        var finish = new Finish(ending.Outcome, round, KeepsLastMoves: ending.Outcome is Outcome.RoundLimit or Outcome.Unfinished, Batches: 0);
        AskAll<FinalPart>(region => finish with { Batches = _barrier.BatchesDue(region) }, parts =>
        {
            _ = result.TrySetResult(ResultAssembly.Assemble(plan, _barrier.History, finish, ending.Reason, parts, _wallClock.Elapsed));
            Context.Stop(Self);
        });
    }

    private string? ReasonToStop() =>
        cancellation.IsCancellationRequested ? "it was interrupted"
        : _wallClock.Elapsed >= plan.Options.Timeout ? $"its {plan.Options.Timeout.Value.TotalSeconds:0.###} seconds are over"
        : _barrier.History.PlayedRounds >= plan.Options.MaxPlayedRounds ? $"it has played its budget of {plan.Options.MaxPlayedRounds} rounds"
        : null;

    private void ReportProgress()
    {
        if (plan.Options.Progress is { } progress && _wallClock.Elapsed - _lastProgress >= ProgressInterval)
        {
            var history = _barrier.History;
            _lastProgress = _wallClock.Elapsed;
            progress(new RunProgress(history.Round, history.PlayedRounds, history.SimulatedMoves, _lastProgress));
        }
    }

    private void AskAll<TAnswer>(Func<int, object> question, Action<List<TAnswer>> then)
    {
        Expect(_regions.Length, then);
        for (var region = 0; region < _regions.Length; region++)
        {
            _regions[region].Tell(question(region));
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
