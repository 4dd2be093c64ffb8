using System.Numerics;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>A run's wish to stop, as a region that is busy with a round learns of it.</summary>
/// <param name="Reason">Why, as the result will say it.</param>
/// <param name="IsInterruption">Whether the user asked for it, so that a long call is nobody's fault.</param>
/// <param name="Grace">How long a round may go on to reach its barrier.</param>
internal sealed record Halt(string Reason, bool IsInterruption, TimeSpan Grace);

internal static class Abandonment
{
    /// <summary>
    /// Answers a grant for a region that has given up in the middle of a round. Nobody moves in it any more.
    /// </summary>
    public static Report Abandon(this Region region, BigInteger firstRound, string reason)
    {
        var positions = region.Positions;
        foreach (var slot in positions.Slots)
        {
            positions[slot].Action = Step.RestCode;
        }

        var round = BigInteger.Max(region.Clock.Round, firstRound);
        var soloMoves =
            positions.SoloSince is { } since ? positions[positions.Stepping].Size * (region.Clock.Tick - since) : 0;
        var tally = new Tally(positions.Moves + soloMoves, region.Encounters.Count, region.Meetings.Talk)
        {
            BlockedMoves = region.Adversity?.BlockedMoves ?? 0,
        };
        return new Report(region.Index, round, Math.Max(region.PlayedOfGrant, 1), tally)
        {
            NextRound = round + 1,
            FirstMeeting = region.Encounters.First,
            FirstUnheardMessage = region.Meetings.FirstUnheardMessage,
            TogetherSince = region.Judge.TogetherSince,
            Ending = new Ending(Outcome.Unfinished, round, reason) { IsWithinRound = true },
        };
    }
}
