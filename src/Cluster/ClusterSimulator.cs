using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Event;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Cluster;

/// <summary>
/// The coordinator's member of a cluster. It runs scenarios on the workers that join it, and holds no region itself.
/// </summary>
internal sealed partial class ClusterSimulator : IAsyncDisposable
{
    // Beyond one for each worker. It ends a run whose network keeps breaking before the next checkpoint.
    private const int SpareEpochs = 3;

    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<long, RemotePlacement> _epochs = [];
    private readonly Roster _roster = new();
    private readonly Member _member;
    private readonly IActorRef _rosterActor;
    private readonly WorkerWait _wait;
    private readonly int _workerCount;
    private long _lastEpoch;

    /// <param name="settings">The coordinator's settings.</param>
    /// <param name="workers">How many workers a run waits for, and uses.</param>
    /// <exception cref="InputException">It cannot listen as the settings say.</exception>
    public ClusterSimulator(MemberSettings settings, int workers)
    {
        _workerCount = workers;
        _member = new Member(settings, isCoordinator: true, Deliver);
        _rosterActor = _member.System.ActorOf(Props.Create(() => new RosterActor(_member, _roster)), RosterActor.Name);
        _wait = new WorkerWait(_member, _roster);
        _member.System.RegisterOnTermination(() => _wait.Hopeless.TrySetResult(
            "the coordinator's actor system has ended, as it does when a TLS handshake that it began fails"));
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
    public async Task<RunResult> RunAsync(
        Scenario scenario, RunOptions options, Checkpoint? from = null, CancellationToken cancellation = default)
    {
        var plan = RunPlan.For(scenario, from?.Fit(options) ?? options);
        plan.RequireUnobserved("workers");
        RequireKnownProtocol(scenario.Rules, []);
        if (options.Checkpoints is { } checkpoints)
        {
            Checkpointer.RequireUsable(checkpoints, from);
        }

        var workers = await _wait.GatherAsync(
            _workerCount, _workerCount, _member.Settings.JoinTimeout, isQuiet: Local is not null, cancellation);
        RequireKnownProtocol(scenario.Rules, workers);
        using var run = new Run(plan, from);
        for (var setbacks = 0; ; setbacks++)
        {
            try
            {
                return await PlayEpochAsync(run, workers, cancellation);
            }
            catch (RunFailedException failure) when (failure.InnerException is WorkerLostException)
            {
                var setOutFrom = run.SavedState?.History.Round;
                workers = await RecoverAsync(run, failure.Message, setbacks, cancellation);
                setbacks = run.SavedState?.History.Round == setOutFrom ? setbacks : 0;
                RequireKnownProtocol(scenario.Rules, workers);
            }
        }
    }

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

    private static void RequireKnownProtocol(Rules rules, KnownWorker[] workers)
    {
        if (rules.ProtocolHash is null
            && BundledProtocols.Find(rules.Protocol.Name)?.GetType() != rules.Protocol.GetType())
        {
            throw new InputException(
                $"protocol {rules.Protocol.Name} is neither bundled nor from a file, so no worker can have it");
        }

        if (rules.ProtocolHash is { } hash
            && Array.Find(workers, worker => !worker.Request.Protocols.Contains(hash)) is { } lacking)
        {
            throw new InputException(
                $"{lacking} has "
                + (lacking.Request.Protocols.Count == 0
                    ? "no protocol file; "
                    : "only protocol files with other contents; ")
                + $"code never travels, so copy {rules.ProtocolFile} to it and start it with --protocol");
        }
    }

    private async Task<RunResult> PlayEpochAsync(Run run, KnownWorker[] workers, CancellationToken cancellation)
    {
        var cores = workers.GroupBy(worker => worker.Post.Path.Address.Host)
            .Min(machine => machine.Min(worker => worker.Request.Cores) / machine.Count());
        if (run.Plan.CutFor(workers.Length, Math.Max(cores, 1)).RegionCount is var regions
            && regions < workers.Length
            && run.Plan.Options.Regions is null)
        {
            _member.Settings.Say(
                "a graph this small is quickest as one region, so one worker holds it; --regions cuts it all the same");
        }

        var epoch = Interlocked.Increment(ref _lastEpoch);
        _member.System.Log.Info(
            "Epoch {0} starts with {1} regions on {2}", epoch, regions, string.Join(", ", workers.AsEnumerable()));
        using var placement = _epochs[epoch] = new RemotePlacement(_member, epoch, workers);
        try
        {
            return await run.PlayAsync(_member.System, placement, cancellation);
        }
        finally
        {
            _epochs.TryRemove(epoch, out _);
        }
    }

    private async Task<KnownWorker[]> RecoverAsync(Run run, string loss, int setbacks, CancellationToken cancellation)
    {
        if (run.Checkpointer is null)
        {
            throw new RunFailedException($"{loss}; with --checkpoint a run goes on without a lost worker");
        }

        run.Rewind();
        var wayOn =
            $"'gather resume {Shell.PathWord(run.Plan.Options.Checkpoints!.Directory)}' goes on from round "
            + $"{run.SavedState?.History.Round ?? 0}";
        if (setbacks >= _workerCount + SpareEpochs)
        {
            throw new RunFailedException(
                $"{loss}, and the run has lost {setbacks + 1} workers without reaching a checkpoint; {wayOn}");
        }

        try
        {
            var workers =
                await _wait.GatherAsync(1, _workerCount, _member.Settings.RejoinTimeout, isQuiet: false, cancellation);
            _member.Settings.Say(
                $"{loss}; going on from round {run.SavedState?.History.Round ?? 0} with "
                + $"{Wording.Count(workers.Length, "worker")}");
            return workers;
        }
        catch (RunFailedException)
        {
            throw new RunFailedException($"{loss}, and no worker is left; {wayOn}");
        }
    }

    private void Deliver(Member member, IActorRef from, byte[] parcel)
    {
        var (epoch, _, message) = Envelope.Decode(parcel);
        if (message is JobMessage ofStudy)
        {
            _study?.Deliver(from, ofStudy);
        }
        else if (message is not LineBroken broken)
        {
            _epochs.GetValueOrDefault(epoch)?.Deliver(from, message);
        }
        else if (Workers.FirstOrDefault(worker => worker.Post.Equals(from)) is { } witness)
        {
            // Each end of a broken line accuses the other, and only the first is heard.
            _rosterActor.Tell(new Expel(
                worker => worker.Post.Path.Uid == broken.Post && !witness.Lost.Task.IsCompleted,
                $"cannot be reached by {witness}"));
        }
    }
}
