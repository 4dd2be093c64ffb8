using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>Plays a study's jobs in this process, as one worker would.</summary>
internal sealed class LocalJobPool : IJobPool
{
    private readonly CancellationTokenSource _over = new();
    private readonly JobBoard<LocalJobPool> _board = new((pool, job) => pool._runner.Add(job));
    private readonly JobRunner _runner;

    /// <param name="open">Derives the study.</param>
    /// <param name="jobs">How many jobs are under way at a time.</param>
    public LocalJobPool(Func<IJobPlayer> open, int jobs)
    {
        _runner = new JobRunner(open, Receive, _over.Token);
        _board.Employ(this, jobs);
    }

    public Task WaitForRoomAsync(CancellationToken cancel) => _board.WaitForRoomAsync(cancel);

    public Task<string> PlayAsync(string job) => _board.PlayAsync(job);

    public async ValueTask DisposeAsync()
    {
        await _over.CancelAsync();
        _over.Dispose();
    }

    private void Receive(JobMessage message)
    {
        switch (message)
        {
            case JobAnswer answer:
                _board.Answer(this, answer);
                break;
            case StudyRefused refusal:
                _board.Fail(new InputException(refusal.Reason));
                break;
            case JobFailed failure:
                _board.Fail(failure.ToException());
                break;
        }
    }
}
