using Gathering.Coordinator;

namespace Gathering.Cluster;

/// <summary>
/// Which worker has which job. A job is with one worker at a time and only that one's answer counts, so each job is
/// answered exactly once. Any thread may call it.
/// </summary>
/// <param name="send">Takes a job to a worker. It must be quick, and must not call the board.</param>
internal sealed class JobBoard<TWorker>(Action<TWorker, Job> send)
    where TWorker : notnull
{
    /// <summary>A job that has been with so many lost workers is taken for what ends them.</summary>
    public const int MostLosses = 5;

    private readonly Lock _lock = new();
    private readonly PriorityQueue<Entry, long> _waiting = new();
    private readonly Dictionary<TWorker, Load> _loads = [];
    private TaskCompletionSource _room = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Exception? _failure;
    private long _numbered;

    private bool HasRoom => _loads.Values.Any(load => load.Jobs.Count < load.Most);

    /// <inheritdoc cref="IJobPool.WaitForRoomAsync"/>
    public Task WaitForRoomAsync(CancellationToken cancel)
    {
        lock (_lock)
        {
            return _failure is null && HasRoom ? Task.CompletedTask : _room.Task.WaitAsync(cancel);
        }
    }

    /// <inheritdoc cref="IJobPool.PlayAsync"/>
    public Task<string> PlayAsync(string job)
    {
        lock (_lock)
        {
            if (_failure is not null)
            {
                return Task.FromException<string>(_failure);
            }

            var entry = new Entry(new Job(++_numbered, job));
            _waiting.Enqueue(entry, entry.Job.Number);
            HandOut();
            return entry.Answer.Task;
        }
    }

    /// <summary>Says how many jobs a worker, new or known, may have at a time.</summary>
    public void Employ(TWorker worker, int jobs)
    {
        lock (_lock)
        {
            _loads.TryAdd(worker, new Load());
            _loads[worker].Most = jobs;
            HandOut();
        }
    }

    public void Answer(TWorker worker, JobAnswer answer)
    {
        lock (_lock)
        {
            if (_loads.TryGetValue(worker, out var load) && load.Jobs.Remove(answer.Number, out var entry))
            {
                entry.Answer.TrySetResult(answer.Text);
                HandOut();
            }
        }
    }

    /// <summary>Gives a worker's jobs to the others.</summary>
    /// <param name="worker">The worker.</param>
    /// <param name="loss">A line that names it and the cause.</param>
    public void Lose(TWorker worker, string loss)
    {
        lock (_lock)
        {
            List<Entry> orphans = _loads.Remove(worker, out var load) ? [.. load.Jobs.Values] : [];
            foreach (var entry in orphans)
            {
                entry.Losses++;
                _waiting.Enqueue(entry, entry.Job.Number);
            }

            if (orphans.Exists(entry => entry.Losses >= MostLosses))
            {
                Fail(new RunFailedException($"{loss}; {MostLosses} workers have been lost over the same runs"));
            }

            HandOut();
        }
    }

    /// <summary>Fails every job that is open, and all to come.</summary>
    public void Fail(Exception failure)
    {
        lock (_lock)
        {
            _failure ??= failure;
            _room.TrySetException(_failure);
            foreach (var entry in _loads.Values.SelectMany(load => load.Jobs.Values)
                .Concat(_waiting.UnorderedItems.Select(item => item.Element)))
            {
                entry.Answer.TrySetException(_failure);
            }
        }
    }

    private void HandOut()
    {
        while (_failure is null && HasRoom)
        {
            if (!_waiting.TryDequeue(out var entry, out _))
            {
                _room.SetResult();
                _room = new(TaskCreationOptions.RunContinuationsAsynchronously);
                return;
            }

            var (worker, load) = _loads.MaxBy(pair => pair.Value.Most - pair.Value.Jobs.Count);
            load.Jobs.Add(entry.Job.Number, entry);
            send(worker, entry.Job);
        }
    }

    private sealed class Entry(Job job)
    {
        public Job Job => job;

        public TaskCompletionSource<string> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public int Losses { get; set; }
    }

    private sealed class Load
    {
        public int Most { get; set; }

        public Dictionary<long, Entry> Jobs { get; } = [];
    }
}
