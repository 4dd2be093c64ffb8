using Akka.Actor;
using Akka.Configuration;
using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>Runs scenarios, any number at a time.</summary>
public sealed class Simulator : IDisposable
{
    // A protocol that never returns holds its region's thread, and with it the system.
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(2);

    private readonly ActorSystem? _system;

    /// <summary>Starts an actor system.</summary>
    /// <param name="settings">Akka's settings, where they differ from Gathering's defaults.</param>
    public Simulator(Config? settings = null) =>
        _system = ActorSystem.Create("gathering", settings?.WithFallback(Defaults) ?? Defaults);

    private Simulator(ActorSystem? system) => _system = system;

    internal static Config Defaults => field ??=
        ConfigurationFactory.FromResource<Simulator>("Gathering.Coordinator.reference.conf");

    /// <summary>
    /// Makes a simulator that plays the same rules with no actor system, each run on one thread. It gives the same
    /// results, and is the quicker for many small runs.
    /// </summary>
    public static Simulator WithoutActors() => new(system: null);

    /// <summary>Runs a scenario to its end. A run that is cancelled ends as unfinished.</summary>
    /// <exception cref="InputException">The scenario or the options are wrong.</exception>
    /// <exception cref="RunFailedException">The run itself failed.</exception>
    public Task<RunResult> RunAsync(
        Scenario scenario, RunOptions? options = null, CancellationToken cancellation = default) =>
        PlayAsync(scenario, options ?? new RunOptions(), from: null, cancellation);

    /// <summary>
    /// Goes on from a checkpoint, to the result that its run would have had. The <see cref="RunOptions.Pace"/> is that
    /// run's. Further checkpoints are written only if the options ask for them.
    /// </summary>
    /// <exception cref="InputException">
    /// The options are wrong, or the saved state does not fit the protocol.
    /// </exception>
    /// <exception cref="RunFailedException">The run itself failed.</exception>
    public Task<RunResult> ResumeAsync(
        Checkpoint checkpoint, RunOptions? options = null, CancellationToken cancellation = default) =>
        PlayAsync(checkpoint.Scenario, options ?? new RunOptions(), checkpoint, cancellation);

    /// <summary>Stops the actor system, and any run still on it.</summary>
    public void Dispose() => _ = _system?.Terminate().Wait(LongestShutdown);

    private async Task<RunResult> PlayAsync(
        Scenario scenario, RunOptions options, Checkpoint? from, CancellationToken cancellation)
    {
        CallWatch.Allow(options.Timeout, cancellation);
        using var run = new Run(RunPlan.For(scenario, from?.Fit(options) ?? options, sumsLocally: true), from);
        var playing = _system is null
            ? run.PlayDirectlyAsync(cancellation)
            : run.PlayAsync(_system, new LocalPlacement(), cancellation);
        return await playing.ConfigureAwait(false);
    }
}
