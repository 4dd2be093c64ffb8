using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Tells, from one round's scene after another, when a decision has run out. This is the plain definition. With
/// shortcuts on, the region works the same out from deadlines and changes, so each checks the other.
/// </summary>
internal static class DecisionExpiry
{
    public static Cause? CauseIn(Turn turn, int othersBefore)
    {
        var self = turn.Self;
        return self.Plan switch
        {
            null => Cause.Woke,
            _ when self.Activity?.HasLostGuide == true => Cause.GuideLost,
            { Kind: DecisionKind.Move or DecisionKind.Walk } when turn.BlockedAt is not null => Cause.Blocked,
            { Kind: DecisionKind.Move } => Cause.Moved,
            _ when self.Deadline == self.TimeIn(turn.Scene.Round) => Cause.WaitOver,
            { Until: { } until } when self.Activity is not null =>
                HasHappenedSinceSeen(until, self, turn.Scene.Present, inNextRound: false) ? Cause.Company : null,
            { Until: { } until } when HasHappened(until, turn, othersBefore) => Cause.Company,
            _ => null,
        };
    }

    /// <summary>Tests the condition of an agent with a clock of its own against what it last saw.</summary>
    /// <param name="until">The condition.</param>
    /// <param name="self">The agent.</param>
    /// <param name="present">Those on its node.</param>
    /// <param name="inNextRound">Whether to go by what they will show in the next round.</param>
    public static bool HasHappenedSinceSeen(
        Until until, AgentRecord self, ReadOnlySpan<AgentRecord> present, bool inNextRound)
    {
        var (seen, stillHere) = (self.Activity!.Seen, 0);
        foreach (var peer in present)
        {
            var before = seen?.GetValueOrDefault(peer.Id);
            stillHere += before is null ? 0 : 1;
            var look = (inNextRound ? peer.NextAppearance : null) ?? peer.Appearance;
            if (look is not null && peer != self && peer.Guide != self && until.Counts(look.State)
                && (until.Has(Until.Watch.Company)
                    || (until.Has(Until.Watch.Arrival) && before?.LooksLike(look) != true)))
            {
                return true;
            }
        }

        return until.Has(Until.Watch.Departure) && stillHere < seen?.Count;
    }

    private static bool HasHappened(Until until, Turn turn, int othersBefore)
    {
        var scene = turn.Scene;
        var cameWithSelf = (Peer peer) => peer.ArrivedBy == scene.ArrivalPortAt(turn.Place);
        var isNew = (Peer peer) => !cameWithSelf(peer) || scene.At(peer.Place).Appearance!.Since == scene.Round;
        var company = turn.Others.Where(peer => scene.At(peer.Place).Guide != turn.Self && until.Counts(peer.State));
        return (until.Has(Until.Watch.Company) && company.Any())
            || (until.Has(Until.Watch.Arrival) && company.Any(isNew))
            || (until.Has(Until.Watch.Departure)
                && turn.Others.Count(peer => cameWithSelf(peer) && scene.At(peer.Place).WokeIn != scene.Round)
                    < othersBefore);
    }
}
