using Akka.Actor;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>
/// The coordinator's member of a cluster. It runs scenarios on the workers that join it, and holds no region itself.
/// </summary>
internal sealed partial class ClusterSimulator : ICoordinatorProcess, IAsyncDisposable
{
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(2);

    private readonly Roster _roster = new();
    private readonly Member _member;
    private readonly IActorRef _rosterActor;
    private readonly WorkerWait _wait;
    private readonly int _workerCount;
    private readonly ClusterRuns _runs;

    /// <param name="settings">The coordinator's settings.</param>
    /// <param name="workers">How many workers a run waits for, and uses.</param>
    /// <exception cref="InputException">It cannot listen as the settings say.</exception>
    public ClusterSimulator(MemberSettings settings, int workers)
    {
        _workerCount = workers;
        _member = new Member(settings, isCoordinator: true, Deliver);
        _runs = new ClusterRuns(_member, _roster, workers, this);
        _rosterActor = _member.System.ActorOf(Props.Create(() => new RosterActor(_member, _roster)), Admission.Name);
        _wait = new WorkerWait(_member, _roster);
        _member.System.RegisterOnTermination(
            () => _wait.Hopeless.TrySetResult("the coordinator's actor system has ended"));
    }

    public Endpoint Address => _member.Address;

    /// <summary>The workers that are up.</summary>
    public IReadOnlyList<KnownWorker> Workers => _roster.Now.Workers;

    /// <summary>The worker processes that this one has started, if any.</summary>
    public LocalWorkers? Local { get; private set; }

    /// <summary>Starts the workers as processes on this machine.</summary>
    /// <param name="command">The program and the arguments that start one.</param>
    public void StartLocalWorkers(IReadOnlyList<string> command) =>
        Local = new LocalWorkers(command, _workerCount, (name, how) =>
        {
            _rosterActor.Tell(new Expel(worker => worker.Request.Name == name, how));
            _wait.Hopeless.TrySetResult($"a worker ({name}) {how}");
        });

    /// <summary>Runs a scenario, from its start or from a checkpoint.</summary>
    /// <exception cref="InputException">
    /// The scenario or the options are wrong, or a worker lacks the protocol.
    /// </exception>
    /// <exception cref="RunFailedException">
    /// The run failed, its workers did not come, or it lost one and cannot go on.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled while it waited for workers.</exception>
    public Task<RunResult> RunAsync(
        Scenario scenario, RunOptions options, Checkpoint? from = null, CancellationToken cancellation = default) =>
        _runs.RunAsync(scenario, options, from, cancellation);

    public async ValueTask DisposeAsync()
    {
        Local?.Dispose();
        if (Local is null)
        {
            // A worker that misses this finds out from the silence.
            await Task.WhenAny(_rosterActor.Ask<Disband>(new Disband(), LongestFarewell));
        }

        await _member.DisposeAsync();
    }

    Task<KnownWorker[]> ICoordinatorProcess.GatherAsync(
        int least, TimeSpan patience, bool isAfterLoss, CancellationToken cancellation) =>
        _wait.GatherAsync(least, _workerCount, patience, isQuiet: Local is not null && !isAfterLoss, cancellation);

    Task<RunResult> ICoordinatorProcess.PlayAsync(Run run, RemotePlacement placement, CancellationToken cancellation) =>
        run.PlayAsync(_member.System, placement, cancellation);

    void ICoordinatorProcess.Expel(Expel expel) => _rosterActor.Tell(expel, ActorRefs.NoSender);

    private void Deliver(Member member, IActorRef from, byte[] parcel)
    {
        var envelope = Envelope.Decode(parcel);
        if (envelope.Message is JobMessage ofStudy)
        {
            _study?.Deliver(from, ofStudy);
        }
        else
        {
            _runs.Deliver(from, envelope);
        }
    }
}
