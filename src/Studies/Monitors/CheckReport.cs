using System.Numerics;

namespace Gathering.Studies;

/// <summary>What the monitors saw in one run.</summary>
/// <param name="Monitors">Each monitor.</param>
/// <param name="Confusions">How often an explorer took another's token for its own.</param>
/// <param name="PlayedRounds">The rounds that the monitors saw.</param>
/// <param name="JumpedRounds">
/// The rounds that they did not see, because the engine jumped over them as repetitions.
/// </param>
internal sealed record CheckReport(
    IReadOnlyList<MonitorReport> Monitors, long Confusions, long PlayedRounds, BigInteger JumpedRounds)
{
    /// <summary>Whether the paper's theorem speaks of the run; null if it has none on the protocol.</summary>
    public Premises? Premises { get; init; }

    /// <summary>The broken lemma that ended the run, if one did.</summary>
    public Violation? Violation =>
        Monitors.FirstOrDefault(monitor => monitor is { IsPremise: false, First: not null })?.First;

    /// <summary>How often an assumption of the paper was false.</summary>
    public long BrokenPremises => Monitors.Where(monitor => monitor.IsPremise).Sum(monitor => monitor.Broken);
}

/// <summary>What one monitor saw.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Source">Where the paper states what it watches.</param>
/// <param name="IsPremise">Whether the paper assumes that, and does not prove it.</param>
/// <param name="Applied">How often there was something to check.</param>
/// <param name="Broken">How often the check failed.</param>
/// <param name="Skipped">Why the statement says nothing about the run; null if it does.</param>
/// <param name="First">The first failure.</param>
internal sealed record MonitorReport(
    string Name, string Source, bool IsPremise, long Applied, long Broken, string? Skipped, Violation? First)
    : IMonitorCounts;
