using System.Diagnostics;
using Akka.Actor;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// What lasts for a whole run. Each epoch has a coordinator and regions of its own; there is a second only if a cluster
/// loses a member.
/// </summary>
internal sealed class Run : IDisposable
{
    private readonly TimeSpan _earlier;
    private readonly long _made = Stopwatch.GetTimestamp();

    /// <param name="plan">The plan.</param>
    /// <param name="from">The checkpoint to go on from, if any.</param>
    /// <exception cref="InputException">The run cannot be saved or resumed as asked.</exception>
    public Run(RunPlan plan, Checkpoint? from = null)
    {
        if (from is not null || plan.Options.Checkpoints is not null)
        {
            plan.RequireSavable();
        }

        Plan = plan;
        SavedState = from is null ? null : SavedState.Of(from.Folder, from.Manifest);
        Checkpointer = plan.Options.Checkpoints is { } options ? new Checkpointer(options, plan, from) : null;
        _earlier = SavedState?.Ledger.Elapsed ?? TimeSpan.Zero;
    }

    public RunPlan Plan { get; }

    public Checkpointer? Checkpointer { get; }

    /// <summary>Where the next epoch sets out; null for the first round.</summary>
    public SavedState? SavedState { get; private set; }

    /// <summary>Runs while this process plays rounds.</summary>
    public Stopwatch WallClock { get; } = new();

    /// <summary>The wall time of all rounds, with those before the checkpoint that the run was resumed from.</summary>
    public TimeSpan Elapsed => _earlier + WallClock.Elapsed;

    /// <summary>Plays an epoch with actors.</summary>
    public Task<RunResult> PlayAsync(ActorSystem system, IPlacement placement, CancellationToken cancellation) =>
        PlayAsync(ended => system.ActorOf(CoordinatorActor.Props(this, placement, ended, cancellation)), cancellation);

    /// <summary>Plays the run with no actors, on one thread of the pool.</summary>
    public Task<RunResult> PlayDirectlyAsync(CancellationToken cancellation)
    {
        _ = Plan.CutFor(processes: 1, cores: 1);
        return PlayAsync(
            ended => ThreadPool.UnsafeQueueUserWorkItem(new DirectRun(this, ended, cancellation), preferLocal: true),
            cancellation);
    }

    /// <summary>
    /// Why the run should stop, if the user has asked for that or its time is over after so much of it.
    /// </summary>
    public Halt? HaltAfter(TimeSpan elapsed, CancellationToken cancellation) =>
        // An abandoned round leaves no checkpoint, so a run that saves waits longer for its barrier.
        HaltAfter(elapsed, Plan.Options.Timeout, grace: Checkpointer is null ? 1 : 10, cancellation);

    /// <summary>The same for any work with a time limit, which has that many seconds to come to a stop.</summary>
    public static Halt? HaltAfter(TimeSpan elapsed, TimeSpan? timeout, int grace, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            return new Halt("it was interrupted", IsInterruption: true, TimeSpan.FromSeconds(grace));
        }

        return elapsed >= timeout && $"{timeout.Value.TotalSeconds:0.###}" is var seconds
            ? new Halt(
                seconds == "1" ? "its 1 second is over" : $"its {seconds} seconds are over",
                IsInterruption: false,
                TimeSpan.FromSeconds(grace))
            : null;
    }

    private async Task<RunResult> PlayAsync(
        Action<TaskCompletionSource<RunResult>> start, CancellationToken cancellation)
    {
        var ended = new TaskCompletionSource<RunResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = Plan.Partition;

        // The wall clock stands still before the first round and after the last, when the user's code runs too.
        Plan.FindHalt =
            () => HaltAfter(WallClock.IsRunning ? WallClock.Elapsed : Stopwatch.GetElapsedTime(_made), cancellation);
        start(ended);
        return Conclude(await ended.Task.ConfigureAwait(false));
    }

    /// <summary>Frees the checkpoint's directory for another run, if this one is over.</summary>
    public RunResult Conclude(RunResult result)
    {
        if (result.Outcome != Outcome.Unfinished)
        {
            Checkpointer?.Finish();
        }

        return result;
    }

    /// <summary>Makes the next epoch set out from the last checkpoint.</summary>
    public void Rewind()
    {
        WallClock.Stop();
        SavedState = Checkpointer!.Last;
        Array.ForEach(Plan.Sums?.Counters ?? [], counter => counter.Clear());
    }

    public void Dispose() => Checkpointer?.Dispose();
}
