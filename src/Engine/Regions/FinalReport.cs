using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>A region's share of the result.</summary>
internal static class FinalReport
{
    private const int AgentsAtATime = 1024;

    /// <summary>
    /// Hands over the agents a few at a time, so that nobody holds a large team twice, and returns the rest of the
    /// result.
    /// </summary>
    public static FinalPart Finish(this Region region, Finish finish, Action<FinalAgent[]> handOver)
    {
        var observation = region.Judge.Observation;
        var ending = observation?.TakeLastLook(finish) ?? finish.Ending;
        if (ending.Outcome == Outcome.RoundLimit)
        {
            region.SkipTo(ending.Round);
        }

        var counters = observation?.End(ending) ?? [];
        var (agents, lastMoves) = (new List<FinalAgent>(), 0L);
        foreach (var party in region.Border.Everybody())
        {
            // A move into an edge is counted as it is decided, and any other as it ends.
            var (isLeaving, isCounted) = (party.From is not null, party.Inside is not null);
            var isMade = isLeaving && ending.KeepsLastMoves;
            lastMoves += ((isMade ? 1 : 0) - (isLeaving && isCounted ? 1 : 0)) * party.Members.Length;
            var (node, inside) = isLeaving && !isMade ? (party.From!.Value, null) : (party.Node, party.Inside);
            var isLost = isMade && inside is null && region.Adversity?.Faults.IsBlackHole(node) == true;
            foreach (var agent in party.Members)
            {
                // A state set in the last round has no round of its own, so it is listed only if the verdict saw it.
                var states = agent.States.ToList();
                _ = states.RemoveAll(entry => entry.Round > ending.Round && !ending.KeepsLastStates);
                agents.Add(new FinalAgent(agent.Id, node, states, [.. region.Runner.Report(agent, ending.Round)])
                {
                    Fate = isLost ? Fate.Lost : agent.Fate,
                    Inside = inside,
                });
            }

            if (agents.Count >= AgentsAtATime)
            {
                handOver([.. agents]);
                agents.Clear();
            }
        }

        handOver([.. agents]);
        return new FinalPart(region.Index, ending, lastMoves, region.Runner.PeakStateBytes)
        {
            Counters = counters,
            Sums = region.Judge.Sums?.Take(finish.LastRound) ?? [],
            UncountedBlockedMoves = ending.KeepsLastMoves ? 0 : region.Adversity?.BlockedInLastRound ?? 0,
            Marks = [.. MarksCodec.Pack(region.Marks, region.Terms.Codec)],
            PeakMemoryBits = region.Runner.PeakMemoryBits,
            ShortcutsTaken = region.ShortcutsTaken,
        };
    }
}
