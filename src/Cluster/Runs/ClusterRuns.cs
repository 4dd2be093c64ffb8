using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Event;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Cluster;

/// <summary>What <see cref="ClusterRuns"/> waits for in the coordinator's process, or in a simulated one.</summary>
internal interface ICoordinatorProcess
{
    /// <summary>The workers that a run may use, once there are at least so many.</summary>
    /// <exception cref="RunFailedException">They have not come in time.</exception>
    Task<KnownWorker[]> GatherAsync(int least, TimeSpan patience, bool isAfterLoss, CancellationToken cancellation);

    /// <summary>Plays one epoch.</summary>
    Task<RunResult> PlayAsync(Run run, RemotePlacement placement, CancellationToken cancellation);

    void Expel(Expel expel);
}

/// <summary>
/// The coordinator's rules for runs: each is played in epochs, and one that loses a worker sets out anew from the last
/// checkpoint.
/// </summary>
internal sealed class ClusterRuns(IMember member, Roster roster, int workerCount, ICoordinatorProcess process)
{
    // Beyond one for each worker. It ends a run whose network keeps breaking before the next checkpoint.
    private const int SpareEpochs = 3;

    private readonly ConcurrentDictionary<long, RemotePlacement> _epochs = [];
    private long _lastEpoch;

    /// <inheritdoc cref="ClusterSimulator.RunAsync"/>
    public async Task<RunResult> RunAsync(
        Scenario scenario, RunOptions options, Checkpoint? from, CancellationToken cancellation)
    {
        var plan = RunPlan.For(scenario, from?.Fit(options) ?? options, sumsLocally: true);
        RequireKnownProtocol(scenario.Rules, []);
        if (options.Checkpoints is { } checkpoints)
        {
            plan.RequireSavable();
            Checkpointer.RequireUsable(checkpoints, from);
        }

        var workers =
            await process.GatherAsync(workerCount, member.Settings.JoinTimeout, isAfterLoss: false, cancellation);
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

    /// <summary>Takes a parcel from a worker's post.</summary>
    public void Deliver(IActorRef from, Envelope envelope)
    {
        var (epoch, _, message) = envelope;
        if (message is not LineBroken broken)
        {
            _epochs.GetValueOrDefault(epoch)?.Deliver(from, message);
        }
        else if (roster.Now.Workers.FirstOrDefault(worker => worker.Post.Equals(from)) is { } witness)
        {
            // Each end of a broken line accuses the other, and only the first is heard.
            process.Expel(new Expel(
                worker => worker.Post.Path.Uid == broken.Post && !witness.Lost.Task.IsCompleted,
                $"cannot be reached by {witness}"));
        }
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
            member.Settings.Say(
                "a graph this small is quickest as one region, so one worker holds it; --regions cuts it all the same");
        }

        var epoch = Interlocked.Increment(ref _lastEpoch);
        member.Log.Info(
            "Epoch {0} starts with {1} regions on {2}", epoch, regions, string.Join(", ", workers.AsEnumerable()));
        using var placement = _epochs[epoch] = new RemotePlacement(member, epoch, workers);
        try
        {
            return await process.PlayAsync(run, placement, cancellation);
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
        if (setbacks >= workerCount + SpareEpochs)
        {
            throw new RunFailedException(
                $"{loss}, and the run has lost {setbacks + 1} workers without reaching a checkpoint; {wayOn}");
        }

        try
        {
            var workers = await process.GatherAsync(1, member.Settings.RejoinTimeout, isAfterLoss: true, cancellation);
            member.Settings.Say(
                $"{loss}; going on from round {run.SavedState?.History.Round ?? 0} with "
                + $"{Wording.Count(workers.Length, "worker")}");
            return workers;
        }
        catch (RunFailedException)
        {
            throw new RunFailedException($"{loss}, and no worker is left; {wayOn}");
        }
    }
}
