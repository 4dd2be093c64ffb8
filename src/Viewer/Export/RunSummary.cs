using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Viewer.Export;

/// <summary>What the page says of the run as a whole.</summary>
/// <param name="Title">What was run.</param>
/// <param name="ShowsActors">Whether every move went through the actors, so that meetings can show them.</param>
/// <param name="Outcome">How it ended, as results spell it.</param>
/// <param name="Succeeded">Whether that is a success.</param>
/// <param name="Reason">Why it was stopped or failed.</param>
/// <param name="Round">The round of the result.</param>
/// <param name="Moves">The moves of the result.</param>
internal sealed record RunSummary(
    string Title, bool ShowsActors, string Outcome, bool Succeeded, string? Reason, string? Round, string? Moves)
{
    /// <summary>Whether the recording ends with the round in which a protocol failed.</summary>
    public bool BreaksOff { get; init; }

    public static RunSummary Of(string title, Pace pace, RunResult result) =>
        new(
            title, pace != Pace.Shortcuts, result.Outcome.Name(), result.Succeeded, result.Reason,
            result.Round.ToString(), result.Moves.ToString());

    public static RunSummary OfFailure(string title, Pace pace, string? error) =>
        new(title, pace != Pace.Shortcuts, "failed", false, error, null, null);
}
