using Akka.Configuration;
using Gathering.Coordinator;

namespace Gathering.Host;

/// <summary>Plays scenarios in this process, on one actor system.</summary>
internal sealed class LocalExecutor(Config settings) : IExecutor
{
    private readonly Simulator _simulator = new(settings);

    public Task<RunResult> RunAsync(RunContext run, CancellationToken cancellation) => run.Checkpoint is { } checkpoint
        ? _simulator.ResumeAsync(checkpoint, run.Options, cancellation)
        : _simulator.RunAsync(run.Scenario, run.Options, cancellation);

    public ValueTask DisposeAsync()
    {
        _simulator.Dispose();
        return ValueTask.CompletedTask;
    }
}
