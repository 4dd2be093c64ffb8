using System.Diagnostics;

namespace Gathering.Live;

/// <summary>
/// Plays runs on the engine. A run is determined by its scenario, so the server keeps none: whatever the page asks, the
/// run is played from its first round.
/// </summary>
internal static class Runs
{
    private static readonly Simulator Simulator = Simulator.WithoutActors();

    /// <exception cref="InputException">The scenario is wrong.</exception>
    /// <exception cref="RunFailedException">The run failed, or a call of its protocol did not return.</exception>
    public static async Task<RunResult> PlayAsync(Scenario scenario, RunOptions options, CancellationToken cancellation)
    {
        var limited = options with { Timeout = options.Timeout ?? LiveLimits.Run, DecisionTimeout = LiveLimits.Call };
        var result = await Simulator.RunAsync(scenario, limited, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    /// <summary>Whether a run comes to an end while the user waits for a dialog to open.</summary>
    public static async Task<bool> EndsSoonAsync(Scenario scenario, CancellationToken cancellation)
    {
        try
        {
            var result = await PlayAsync(scenario, new() { Timeout = TimeSpan.FromSeconds(0.7) }, cancellation);
            return result.Outcome != Outcome.Unfinished;
        }
        catch (Exception failure) when (failure is InputException or RunFailedException)
        {
            return true;
        }
    }

    /// <summary>Why a run fails within so many rounds and a few after them, or null if it does not.</summary>
    public static async Task<string?> FailureOfAsync(Scenario scenario, BigInteger round, CancellationToken stop)
    {
        try
        {
            _ = await PlayAsync(scenario, new RunOptions { Observers = [new Horizon(round, Horizon.Near)] }, stop);
            return null;
        }
        catch (Exception failure) when (failure is InputException or RunFailedException)
        {
            return failure.Message;
        }
    }
}

/// <summary>Stops a run some played rounds after the one that is wanted, or sooner if they are slow.</summary>
internal sealed class Horizon(BigInteger wanted, int playedRounds) : Observer
{
    /// <summary>Enough for somebody who changes the run with each step.</summary>
    public const int Near = 24;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private long _passedAt;
    private int _played;

    public bool IsReached { get; private set; }

    public override void OnRound(World world)
    {
        if (world.Round <= wanted)
        {
            return;
        }

        _passedAt = _played++ == 0 ? Stopwatch.GetTimestamp() : _passedAt;
        if (_played >= playedRounds || (_played >= Near && Stopwatch.GetElapsedTime(_passedAt) > Patience))
        {
            IsReached = true;
            world.End(Outcome.Unfinished, "it goes on");
        }
    }
}
