using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>What the coordinator may ask of a region that stands at a barrier.</summary>
internal static class BarrierWork
{
    private const int AgentsAtATime = 1024;

    public static CensusPart TakeCensus(this Region region, BigInteger markedRound)
    {
        region.SkipTo(markedRound - 1);
        region.Gallery?.ShowMark(markedRound);
        var entries = new List<CensusEntry>();
        foreach (var party in region.Border.Everybody())
        {
            foreach (var agent in party.Members)
            {
                var standing = new Standing(
                    party.Node, party.Members[0].Id, party.Others == party.Members.Length - 1 ? 0 : party.Seat, agent.Ports.Exit, agent.Ports.Entry, agent.States.Count, agent.HasDeclared);
                var memory = agent.Trail is null ? null : agent.MemoryIn(markedRound - 1);
                entries.Add(new CensusEntry(agent.Id, standing, agent.Decisions, agent.Deadline, agent.Mark, memory?.Digest.Add(memory.Rank)));
            }
        }

        return new CensusPart(region.Index, entries);
    }

    /// <summary>Leaves the region as it would be had it played the periods.</summary>
    public static void Jump(this Region region, MakeJump order)
    {
        var jump = order.Jump;
        region.Memories?.Repeat(jump.FirstRound - jump.Period, jump.Period, jump.Periods);
        region.MoveClockTo(jump.FirstRound + jump.Rounds - 1);
        foreach (var slot in region.Floor.Slots)
        {
            var agent = region.Floor[slot].Leader!;
            if (order.CyclesPerPeriod.TryGetValue(agent.Id, out var cycles))
            {
                agent.CyclesSkipped += cycles * jump.Periods;
                agent.Mark = agent.Mark! with { CyclesLeft = agent.Mark.CyclesLeft - (cycles * jump.Periods) };
                agent.Deadline += jump.Rounds;
                region.Agenda.Book(agent);
            }
        }

        region.Gallery?.ShowJump(jump);
    }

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
