using Akka.Actor;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>
/// The coordinator's side of a study. It describes the study to each worker that joins, whenever that is, and takes
/// back the jobs of each that is lost.
/// </summary>
internal sealed class ClusterJobPool : IJobPool
{
    private static readonly TimeSpan TimeBetweenLooks = TimeSpan.FromMilliseconds(250);

    private readonly Lock _lock = new();
    private readonly Dictionary<KnownWorker, Standing> _workers = [];
    private readonly ClusterSimulator _cluster;
    private readonly Member _member;
    private readonly JobBoard<KnownWorker> _board;
    private readonly byte[] _description;
    private readonly int? _jobsOnEach;
    private string _lastSetback = "the workers have gone";
    private long _lastStaffed = Environment.TickCount64;
    private bool _hasOpened;
    private volatile bool _isOver;

    /// <param name="cluster">The coordinator, which ends with this pool.</param>
    /// <param name="member">Its member.</param>
    /// <param name="study">The study.</param>
    /// <param name="jobsOnEach">The jobs that a worker has at a time; null for its share of its host's cores.</param>
    public ClusterJobPool(ClusterSimulator cluster, Member member, StudyDescription study, int? jobsOnEach)
    {
        (_cluster, _member, _jobsOnEach) = (cluster, member, jobsOnEach);
        _description = new Envelope(0, 0, study).Encode();
        _board = new((worker, job) => member.Send(worker.Post, new Envelope(0, 0, job).Encode()));
    }

    private enum Standing
    {
        Opening,
        Working,
        Refusing,
    }

    public Task WaitForRoomAsync(CancellationToken cancel) => _board.WaitForRoomAsync(cancel);

    public Task<string> PlayAsync(string job) => _board.PlayAsync(job);

    public ValueTask DisposeAsync()
    {
        _isOver = true;
        return _cluster.DisposeAsync();
    }

    /// <summary>Keeps the board in step with the roster until the study is over.</summary>
    public async Task FollowAsync(Roster roster)
    {
        while (!_isOver)
        {
            var (workers, changed) = roster.Now;
            lock (_lock)
            {
                Update(workers);
                FailIfUnstaffed();
            }

            await Task.WhenAny(changed, Task.Delay(TimeBetweenLooks));
        }
    }

    public void Deliver(IActorRef from, JobMessage message)
    {
        lock (_lock)
        {
            if (_workers.Keys.FirstOrDefault(known => known.Post.Equals(from)) is not { } worker)
            {
                return;
            }

            switch (message)
            {
                case JobAnswer answer:
                    _board.Answer(worker, answer);
                    break;
                case StudyOpened:
                    (_workers[worker], _hasOpened) = (Standing.Working, true);
                    ShareCores();
                    break;
                case StudyRefused refusal:
                    _workers[worker] = Standing.Refusing;
                    OnRefusal($"{worker} cannot play this study: {refusal.Reason}");
                    break;
                case JobFailed failure:
                    _board.Fail(failure.ToException());
                    break;
            }
        }
    }

    private void Update(IReadOnlyList<KnownWorker> present)
    {
        foreach (var lost in _workers.Keys.Where(worker => worker.Lost.Task.IsCompleted && !_isOver).ToList())
        {
            _workers.Remove(lost, out var standing);
            _board.Lose(lost, _lastSetback = lost.Lost.Task.Result);
            if (standing == Standing.Working)
            {
                _member.Settings.Say($"{_lastSetback}; its runs are handed out again");
            }
        }

        foreach (var worker in present.Where(worker => !worker.Lost.Task.IsCompleted))
        {
            if (_workers.TryAdd(worker, Standing.Opening))
            {
                _member.Send(worker.Post, _description);
            }
        }

        ShareCores();
    }

    private void ShareCores()
    {
        foreach (var host in _workers.Where(pair => pair.Value == Standing.Working)
            .GroupBy(pair => pair.Key.Post.Path.Address.Host, pair => pair.Key))
        {
            var sharers = _cluster.Local?.Processes.Count(process => !process.HasExited) ?? host.Count();
            foreach (var worker in host)
            {
                _board.Employ(worker, _jobsOnEach ?? Math.Max(1, worker.Request.Cores / Math.Max(1, sharers)));
            }
        }
    }

    private void OnRefusal(string line)
    {
        _lastSetback = line;
        if (!_hasOpened && _workers.Values.All(standing => standing == Standing.Refusing))
        {
            _board.Fail(new InputException(line));
        }
        else
        {
            _member.Settings.Say(line);
        }
    }

    private void FailIfUnstaffed()
    {
        if (_workers.Values.Any(standing => standing != Standing.Refusing))
        {
            _lastStaffed = Environment.TickCount64;
        }
        else if (_cluster.Local?.Processes.All(process => process.HasExited) == true
            || Environment.TickCount64 - _lastStaffed > _member.Settings.RejoinTimeout.TotalMilliseconds)
        {
            _board.Fail(new RunFailedException($"{_lastSetback}, and no worker is left"));
        }

        if (_member.System.WhenTerminated.IsCompleted)
        {
            _board.Fail(new RunFailedException("the coordinator's actor system has ended"));
        }
    }
}
