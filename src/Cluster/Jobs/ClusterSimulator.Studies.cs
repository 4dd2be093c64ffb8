using System.Diagnostics;
using Gathering.Coordinator;

namespace Gathering.Cluster;

internal sealed partial class ClusterSimulator
{
    private volatile ClusterJobPool? _study;

    /// <summary>Waits for the workers, and begins the one study of this coordinator's life.</summary>
    /// <param name="study">The study.</param>
    /// <param name="jobsOnEach">The jobs that a worker has at a time; null for its share of its host's cores.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <exception cref="RunFailedException">The workers did not come.</exception>
    public async Task<IJobPool> OpenStudyAsync(StudyDescription study, int? jobsOnEach, CancellationToken cancellation)
    {
        Debug.Assert(_study is null, "a worker drops a study only when it leaves");

        // Local workers are sure to come, so the first need not wait for the rest.
        var least = Local is null ? _workerCount : 1;
        await _wait.GatherAsync(least, least, _member.Settings.JoinTimeout, isQuiet: Local is not null, cancellation);
        _study = new ClusterJobPool(this, _member, study, jobsOnEach);
        _ = _study.FollowAsync(_roster);
        return _study;
    }
}
