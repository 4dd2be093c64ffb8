namespace Gathering.Coordinator;

/// <summary>Has the jobs of one study played somewhere. A job and its answer are text that the study defines.</summary>
internal interface IJobPool : IAsyncDisposable
{
    /// <summary>Completes when a further job would start at once.</summary>
    /// <exception cref="Graphs.InputException">A job has found the study's input wrong.</exception>
    /// <exception cref="RunFailedException">A job has failed, or nobody is left to play one.</exception>
    Task WaitForRoomAsync(CancellationToken cancel);

    /// <summary>
    /// The one answer to a job, however often it had to be begun. Jobs are handed out in the order of these calls.
    /// It fails as <see cref="WaitForRoomAsync"/> does.
    /// </summary>
    Task<string> PlayAsync(string job);
}
