using System.Diagnostics;
using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>Hands out the runs of a study in batches, each of which keeps a core busy for a moment.</summary>
/// <param name="describe">The job for a batch of runs.</param>
/// <param name="take">
/// Takes the answer for a batch, one call at a time, and says how many of its first runs that covers. The rest are
/// handed out again.
/// </param>
internal sealed class JobDealer<TRun, TJob, TAnswer>(Func<TRun[], TJob> describe, Func<TRun[], TAnswer, int> take)
{
    private const int MostInBatch = 1024;

    private readonly Queue<TRun> _unplayed = [];
    private readonly Dictionary<Task<string>, (TRun[] Runs, long Began)> _underWay = [];
    private int _batchSize = 1;

    /// <summary>Whether no further job should be begun.</summary>
    public Func<bool> IsEnough { get; init; } = () => false;

    /// <summary>Returns whether every run has had its answer, which it has not if it was stopped.</summary>
    /// <exception cref="Graphs.InputException">A job has found the study's input wrong.</exception>
    /// <exception cref="RunFailedException">A job has failed, or nobody is left to play one.</exception>
    public async Task<bool> RunAsync(IJobPool pool, IEnumerable<TRun> runs, CancellationToken cancel)
    {
        using var fresh = runs.GetEnumerator();
        var hasFresh = fresh.MoveNext();
        var cancelled = Task.Delay(Timeout.Infinite, cancel);
        while (!cancel.IsCancellationRequested)
        {
            var wantsRoom = (hasFresh || _unplayed.Count > 0) && !IsEnough();
            if (!wantsRoom && _underWay.Count == 0)
            {
                break;
            }

            var room = wantsRoom ? pool.WaitForRoomAsync(CancellationToken.None) : cancelled;
            await Task.WhenAny([room, cancelled, .. _underWay.Keys]);
            if (await TakeAnswersAsync() == 0 && room.IsCompleted && !cancel.IsCancellationRequested)
            {
                await room;
                for (; hasFresh && _unplayed.Count < _batchSize; hasFresh = fresh.MoveNext())
                {
                    _unplayed.Enqueue(fresh.Current);
                }

                Begin(pool);
            }
        }

        return !hasFresh && _unplayed.Count == 0 && _underWay.Count == 0;
    }

    private void Begin(IJobPool pool)
    {
        TRun[] batch = [.. Enumerable.Range(0, Math.Min(_batchSize, _unplayed.Count)).Select(_ => _unplayed.Dequeue())];
        _underWay.Add(pool.PlayAsync(JobJson.Write(describe(batch))), (batch, Stopwatch.GetTimestamp()));
    }

    private async Task<int> TakeAnswersAsync()
    {
        // An answer that has come is taken before a failure ends the study.
        var ended = _underWay.Keys.Where(job => job.IsCompleted).OrderBy(job => job.IsFaulted).ToList();
        foreach (var job in ended)
        {
            _underWay.Remove(job, out var batch);
            var played = take(batch.Runs, JobJson.Read<TAnswer>(await job));
            Array.ForEach(batch.Runs[played..], _unplayed.Enqueue);
            var fitting = played * (JobTime.Usual / Stopwatch.GetElapsedTime(batch.Began));
            _batchSize = (int)Math.Clamp(fitting, 1, Math.Min(2 * _batchSize, MostInBatch));
        }

        return ended.Count;
    }
}

/// <summary>How long a batch of runs should take.</summary>
internal static class JobTime
{
    /// <summary>Long beside a round trip, and short enough to lose.</summary>
    public static readonly TimeSpan Usual = TimeSpan.FromMilliseconds(250);

    /// <summary>After this, a worker that can should give back the runs that it has not begun.</summary>
    public static readonly TimeSpan Longest = 2 * Usual;
}
