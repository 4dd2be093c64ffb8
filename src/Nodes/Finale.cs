using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>A region's share of the result.</summary>
internal static class Finale
{
    private const int AgentsAtATime = 1024;

    /// <summary>Hands over the agents a few at a time, so that nobody holds a large team twice, and returns the rest of the result.</summary>
    public static FinalPart Finish(this Region region, Finish finish, Action<FinalAgent[]> handOver)
    {
        if (finish.Outcome == Outcome.RoundLimit)
        {
            region.SkipTo(finish.Round);
        }

        var counters = region.Gallery?.End(finish.Outcome, finish.Round) ?? [];
        var (agents, lastMoves) = (new List<FinalAgent>(), 0L);
        foreach (var party in region.Border.Everybody())
        {
            lastMoves += finish.KeepsLastMoves && party.From is not null ? party.Members.Length : 0;
            var node = finish.KeepsLastMoves ? party.Node : party.From ?? party.Node;
            foreach (var agent in party.Members)
            {
                // A transition in the last round leads to no round in the new state, unless nothing else is left to happen.
                var states = finish.Outcome == Outcome.Stuck ? agent.States : agent.States.FindAll(entry => entry.Round <= finish.Round);
                IReadOnlyList<Fact> report = [.. Lifetime.Report(agent, region.Household, finish.Round)];
                agents.Add(new FinalAgent(agent.Id, node, states, report));
            }

            if (agents.Count >= AgentsAtATime)
            {
                handOver([.. agents]);
                agents.Clear();
            }
        }

        handOver([.. agents]);
        return new FinalPart(region.Index, lastMoves, region.Household.PeakStateBytes, counters);
    }
}
