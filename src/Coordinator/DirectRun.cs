using Gathering.Agents;
using Gathering.Engine;
using Gathering.Nodes;

namespace Gathering.Coordinator;

/// <summary>
/// Plays a run with no actor system. The drivers are those that the actors wrap, and one queue stands in for their
/// mailboxes.
/// </summary>
internal sealed class DirectRun(Run run, TaskCompletionSource<RunResult> result, CancellationToken cancellation)
    : IThreadPoolWorkItem
{
    private const int Coordinator = -1;

    private readonly Queue<(int To, object Message)> _mail = new();
    private readonly List<RegionDriver> _regions = [];

    public void Execute()
    {
        try
        {
            _ = result.TrySetResult(Play());
        }
        catch (Exception failure)
        {
            _ = result.TrySetException(RunDriver.Describe(failure));
        }
    }

    private RunResult Play()
    {
        var driver = new RunDriver(run, Send, cancellation);
        var setUp = run.Plan.RegionsFrom(run.SavedState);
        for (var region = 0; region < run.Plan.Partition.RegionCount; region++)
        {
            Send(region, setUp);
        }

        while (driver.Result is null)
        {
            Ensure.That(_mail.TryDequeue(out var next) && !result.Task.IsCompleted, "a run goes on until it has ended");
            if (next.To == Coordinator)
            {
                driver.Receive(next.Message);
            }
            else
            {
                Deliver(next.To, next.Message);
            }
        }

        return driver.Result;
    }

    private void Deliver(int region, object message)
    {
        try
        {
            if (message is Func<int, RegionSetup> setUp)
            {
                _regions.Add(new RegionDriver(setUp(region), runner => new DirectMeetingHost(runner), Answer, Send));
            }
            else
            {
                _regions[region].Receive(message);
            }
        }
        catch (Exception failure)
        {
            // It waits its turn, behind what the region has told its observers of the round.
            Send(Coordinator, RegionDriver.Describe(failure));
        }
    }

    private void Send(int to, object message) => _mail.Enqueue((to, message));

    private void Answer(object answer)
    {
        // The watchdog sends this from its own thread, while a protocol holds the one that reads the queue.
        if (answer is RegionFailed hang)
        {
            _ = result.TrySetException(Failure(hang));
        }
        else
        {
            Send(Coordinator, answer);
        }
    }

    private Exception Failure(RegionFailed failed) => RunDriver.Describe(failed, run.WallClock.Elapsed > TimeSpan.Zero);
}
