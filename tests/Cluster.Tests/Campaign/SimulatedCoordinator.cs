using Akka.Actor;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>
/// One command's coordinator: the product's <see cref="Cluster.Admission"/>, <see cref="ClusterRuns"/> and
/// <see cref="RunDriver"/>. The tasks that it gives out complete on the timeline's thread, so whoever awaits them does.
/// </summary>
internal sealed class SimulatedCoordinator : SimulatedMember, ICoordinatorProcess
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(50);

    private readonly Roster _roster = new();
    private readonly int _workerCount;
    private int _epochs;

    public SimulatedCoordinator(Trial trial, int workerCount)
        : base(trial, trial.Settings.Seeds[0].Host, trial.Settings.Seeds[0].Port, Admission.Name)
    {
        _workerCount = workerCount;
        Admission = new Admission(this, Desk, _roster);
        Gossip = new SimulatedGossip(this);
        Runs = new ClusterRuns(this, _roster, workerCount, this);
        Desk.Behaviour = (message, sender) => Admission.Receive((WireMessage)message, sender);
        Every(Admission.BeatLength, Admission.Beat);
        Every(SimulatedGossip.BeatLength, Gossip.Beat);
    }

    public Admission Admission { get; }

    public SimulatedGossip Gossip { get; }

    public ClusterRuns Runs { get; }

    public bool HasAllWorkers => _roster.Now.Workers.Count == _workerCount;

    public override IMembership Membership => Gossip;

    public void Expel(Expel expel) => Desk.Enqueue(() => Admission.Expel(expel));

    public Task<KnownWorker[]> GatherAsync(
        int least, TimeSpan patience, bool isAfterLoss, CancellationToken cancellation)
    {
        var (gathered, end) = (new TaskCompletionSource<KnownWorker[]>(), Trial.Timeline.Now + patience);
        Look();
        return gathered.Task;

        void Look()
        {
            if (_roster.Now.Workers is var workers && workers.Count >= least)
            {
                gathered.SetResult([.. workers.Take(_workerCount)]);
            }
            else if (cancellation.IsCancellationRequested)
            {
                gathered.SetCanceled(cancellation);
            }
            else if (Trial.Timeline.Now > end)
            {
                gathered.SetException(new RunFailedException($"still missing {least - workers.Count} of the workers"));
            }
            else
            {
                After(BetweenLooks, Look);
            }
        }
    }

    public Task<RunResult> PlayAsync(Run run, RemotePlacement placement, CancellationToken cancellation)
    {
        Note($"starts epoch {++_epochs} from round {run.SavedState?.History.Round ?? 0}");
        Trial.OnEpoch(isAfterLoss: _epochs > 1, isFromCheckpoint: run.SavedState is not null);
        var (ended, actor) = (new TaskCompletionSource<RunResult>(), new SimulatedActor(this, "coordinator"));
        RemoteRegion[] regions = [];
        RunDriver? driver = null;
        actor.Behaviour = (message, _) => Guard(() => driver!.Receive(message));
        actor.Enqueue(() => Guard(() =>
        {
            driver = new RunDriver(run, (region, message) => regions[region].Tell(message), cancellation);
            regions = placement.StartRegions(actor, run.Plan, run.SavedState);
        }));
        return ended.Task;

        void Guard(Action step)
        {
            var failure = Record.Exception(step);
            if (failure is not null)
            {
                actor.Behaviour = null;
                ended.SetException(RunDriver.Describe(failure));
            }
            else if (driver!.Result is { } result)
            {
                actor.Behaviour = null;
                ended.SetResult(run.Conclude(result));
            }
        }
    }

    protected override void Deliver(IActorRef from, byte[] parcel)
    {
        var envelope = Envelope.Decode(parcel);
        Runs.Deliver(from, Trial.Planted == Planted.EpochsAreMixed ? envelope with { Epoch = _epochs } : envelope);
    }

    protected override void OnOverdue(IActorRef peer) => Admission.OnOverdue(peer);
}
