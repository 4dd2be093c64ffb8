using Akka.Actor;
using Gathering.Coordinator;

namespace Gathering.Cluster;

/// <summary>A worker's side of its coordinator's study. Only the post calls it, one message at a time.</summary>
/// <param name="session">The worker's session, with which the study ends.</param>
/// <param name="open">Derives a study from its description.</param>
internal sealed class HostedStudy(WorkerSession session, Func<StudyDescription, IJobPlayer> open)
{
    private JobRunner? _runner;

    public void Deliver(IMember member, IActorRef coordinator, JobMessage message)
    {
        if (message is Job job)
        {
            _runner?.Add(job);
        }
        else if (message is StudyDescription study && _runner is null)
        {
            var over = new CancellationTokenSource();
            _ = session.Ended.Task.ContinueWith(_ => over.Cancel(), TaskScheduler.Default);
            _runner = new JobRunner(
                () => open(study), reply => member.Send(coordinator, new Envelope(0, 0, reply).Encode()), over.Token);
        }
    }
}
