using System.Collections.Concurrent;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>
/// Plays the jobs of one study in this process. Each has a thread of its own, so that no heartbeat waits for a run.
/// </summary>
internal sealed class JobRunner
{
    private readonly Action<JobMessage> _reply;
    private readonly CancellationToken _over;
    private readonly Action<Job> _add;

    /// <param name="open">Derives the study. It is called on the thread from which all jobs start.</param>
    /// <param name="reply">Takes each message for the coordinator, from any thread.</param>
    /// <param name="over">Stops the jobs, which then give no answer.</param>
    public JobRunner(Func<IJobPlayer> open, Action<JobMessage> reply, CancellationToken over)
    {
        var jobs = new BlockingCollection<Job>();
        (_reply, _over, _add) = (reply, over, jobs.Add);
        _ = OnOwnThread(() => Serve(open, jobs));
    }

    public void Add(Job job) => _add(job);

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Serve(Func<IJobPlayer> open, BlockingCollection<Job> jobs)
    {
        using var player = TryOpen(open);
        if (player is null)
        {
            return;
        }

        var underWay = new List<Task>();
        Reporting(() =>
        {
            foreach (var job in jobs.GetConsumingEnumerable(_over))
            {
                var play = player.Prepare(job.Text);
                underWay.RemoveAll(task => task.IsCompleted);
                underWay.Add(OnOwnThread(
                    () => Reporting(() => Reply(new JobAnswer(job.Number, play(_over).GetAwaiter().GetResult())))));
            }
        });
        Task.WaitAll(underWay, CancellationToken.None);
    }

    private IJobPlayer? TryOpen(Func<IJobPlayer> open)
    {
        try
        {
            var player = open();
            Reply(new StudyOpened());
            return player;
        }
        catch (Exception error)
        {
            Reply(new StudyRefused(error.Message));
            return null;
        }
    }

    private void Reporting(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Reply(new JobFailed(error.Message, error is InputException));
        }
    }

    // What a stopped job has to say is of runs that were cut short.
    private void Reply(JobMessage message)
    {
        if (!_over.IsCancellationRequested)
        {
            _reply(message);
        }
    }
}
