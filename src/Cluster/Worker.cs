using Akka.Actor;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Graphs.Parts;
using Gathering.Protocols;

namespace Gathering.Cluster;

/// <summary>
/// A worker process. A member that has left a cluster can never join one again, so each coordinator gets a new actor
/// system, and whatever was left of its runs goes with the old one.
/// </summary>
/// <param name="settings">The worker's settings.</param>
/// <param name="protocolFiles">The protocols that its operator gave it, by the hash of their file.</param>
internal sealed class Worker(MemberSettings settings, IReadOnlyDictionary<string, Protocol> protocolFiles)
{
    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromSeconds(10);

    /// <summary>Whether it stops when its coordinator has finished, and does not wait for ever for one.</summary>
    public bool ExitsWhenIdle { get; init; }

    /// <summary>The build that it claims to be.</summary>
    public string Build { get; init; } = Cluster.Build.Current;

    /// <summary>Derives a study whose runs its coordinator hands out.</summary>
    public Func<StudyDescription, IJobPlayer> OpenStudy { get; init; } =
        _ => throw new InputException("it knows no studies");

    /// <summary>Split graphs that lie elsewhere on this machine than on the coordinator's.</summary>
    public IReadOnlyList<SplitGraph> Parts { get; init; } = [];

    public static string NameOf(int processId) => $"process {processId} on {Environment.MachineName}";

    /// <summary>
    /// Works for one coordinator after another, until it is cancelled or, if it exits when idle, is idle.
    /// </summary>
    /// <exception cref="InputException">It cannot listen, or it exits when idle and has been refused.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var patience = settings.JoinTimeout;
        while (await EngageAsync(ExitsWhenIdle ? patience : Timeout.InfiniteTimeSpan, cancellation) is { } end
            && !cancellation.IsCancellationRequested)
        {
            settings.Say(
                ExitsWhenIdle && end.Kind == DismissalKind.Refused ? throw new InputException(end.Reason) : end.Reason);
            if (ExitsWhenIdle && end.Kind == DismissalKind.Finished)
            {
                return;
            }

            // An idle process allocates too little to collect the graph that it has just dropped.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            patience = settings.RejoinTimeout;
            await Task.WhenAny(
                Task.Delay(end.Kind == DismissalKind.Refused ? PauseAfterRefusal : TimeSpan.Zero, cancellation));
        }
    }

    private async Task<Dismissal?> EngageAsync(TimeSpan patience, CancellationToken cancellation)
    {
        var session = new WorkerSession();
        var router =
            new EpochRouter(session, protocolFiles) { Study = new HostedStudy(session, OpenStudy), Parts = Parts };
        await using var member = new Member(settings, isCoordinator: false, router.Deliver);
        var request = new JoinRequest(
            Build, NameOf(Environment.ProcessId), member.PostPath, [.. protocolFiles.Keys], Environment.ProcessorCount)
        {
            FrameSize = settings.FrameSize,
            Incarnation = member.Cluster.SelfUniqueAddress.Uid,
        };
        var joiner = member.System.ActorOf(
            Props.Create(() => new JoinActor(member, request, session, ExitsWhenIdle)), Engagement.Name);
        member.System.RegisterOnTermination(
            () => session.Ended.TrySetResult(new Dismissal(DismissalKind.Expelled, "its actor system has ended")));
        using var resignation = cancellation.Register(() => joiner.Tell(new JoinActor.Resign()));
        settings.Say($"worker {member.Address} is waiting for a coordinator at {string.Join(" or ", settings.Seeds)}");
        try
        {
            await Task.WhenAny(session.Welcomed.Task, session.Ended.Task)
                .WaitAsync(patience, CancellationToken.None);
        }
        catch (TimeoutException)
        {
            settings.Say($"no coordinator has answered in {patience.TotalSeconds:0.#} s");
            return null;
        }

        if (session.Welcomed.Task.IsCompleted)
        {
            settings.Say($"joined the coordinator at {Endpoint.Of((await session.Welcomed.Task).Path.Address)}");
        }

        return await session.Ended.Task;
    }
}
