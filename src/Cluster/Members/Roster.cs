using Akka.Actor;

namespace Gathering.Cluster;

/// <summary>A worker, as its coordinator knows it. One that joins again is another.</summary>
/// <param name="Request">What it said of itself.</param>
/// <param name="Post">Its post.</param>
internal sealed record KnownWorker(JoinRequest Request, IActorRef Post)
{
    private readonly TaskCompletionSource<string> _lostAtOnce = new();

    /// <summary>Completes, with a line that names the worker and the cause, when it is lost.</summary>
    public TaskCompletionSource<string> Lost { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Lose(string line)
    {
        Lost.SetResult(line);
        _lostAtOnce.SetResult(line);
    }

    /// <summary>Calls a quick action as the worker is lost, on that thread, or at once if it has been.</summary>
    public void WhenLost(Action<string> tell, CancellationToken until) => _ = _lostAtOnce.Task.ContinueWith(
        lost => tell(lost.Result), until, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    public override string ToString() => $"worker {Endpoint.Of(Post.Path.Address)} ({Request.Name})";
}

/// <summary>The workers that are up, in the order in which they came. Any thread may read it.</summary>
internal sealed class Roster
{
    private volatile Snapshot _now = new([]);

    /// <summary>The workers, and a task that completes when they change.</summary>
    public (IReadOnlyList<KnownWorker> Workers, Task Changed) Now =>
        _now is var now ? (now.Workers, now.Changed.Task) : default;

    public void Add(KnownWorker worker) => Replace([.. _now.Workers, worker]);

    public void Remove(KnownWorker worker) => Replace([.. _now.Workers.Where(other => other != worker)]);

    private void Replace(KnownWorker[] workers) =>
        Interlocked.Exchange(ref _now, new Snapshot(workers)).Changed.SetResult();

    private sealed record Snapshot(KnownWorker[] Workers)
    {
        public TaskCompletionSource Changed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
