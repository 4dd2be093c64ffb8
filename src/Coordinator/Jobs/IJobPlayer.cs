namespace Gathering.Coordinator;

/// <summary>A worker's side of one study.</summary>
internal interface IJobPlayer : IDisposable
{
    /// <summary>
    /// Works out what a job is. It is called for one job at a time, in the order in which they come. What it returns
    /// plays the job, beside others; an answer that it gives once it is cancelled is dropped.
    /// </summary>
    Func<CancellationToken, Task<string>> Prepare(string job);
}
