using Gathering.Coordinator;

namespace Gathering.Host;

/// <summary>What plays the scenarios of one command, one after another.</summary>
internal interface IExecutor : IAsyncDisposable
{
    /// <summary>Plays one to its end. A cancelled run is a result too: an unfinished one.</summary>
    Task<RunResult> RunAsync(RunContext run, CancellationToken cancellation);
}
