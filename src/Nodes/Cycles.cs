using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>A region's side of a jump over marked cycles. All of it happens at a barrier.</summary>
internal static class Cycles
{
    /// <summary>Whether marked walks began in the last round, and nobody else walks, moves or is about to show a new face.</summary>
    public static bool HasOnlySetOff(this Region region)
    {
        var crossing = region.Outgoing?.Values.SelectMany(batch => batch).Select(traveller => traveller.Members[0]);
        if (!region.Agenda.AnyHasSetOff && crossing?.First().IsSettingOff != true && region.Border.Arriving is not [{ Members: [{ IsSettingOff: true }, ..] }, ..])
        {
            return false;
        }

        var round = region.Clock.Round;
        return region.Border.Leaders.Concat(crossing ?? []).All(leader =>
            (leader.IsSettingOff || leader.Plan?.Kind is not (DecisionKind.Move or DecisionKind.Walk)) && !leader.Members.Any(agent => agent.Face?.Since > round));
    }

    public static CensusPart TakeCensus(this Region region, BigInteger markedRound)
    {
        region.SkipTo(markedRound - 1);
        region.Gallery?.ShowMark(markedRound);
        var entries = new List<CensusEntry>();
        foreach (var slot in region.Floor.Slots)
        {
            ref var party = ref region.Floor[slot];
            party.SharePorts();
            if (party.Action >= 0)
            {
                var (node, entry) = region.Floor.Destination(party);
                Count(party.Leader!.Members, node, party.Seat, (party.Action, entry));
            }
            else
            {
                Count(party.Leader!.Members, party.Node, party.Others == party.Size - 1 ? 0 : party.Seat, move: null);
            }
        }

        foreach (var traveller in region.Border.Arriving)
        {
            Count(traveller.Members, traveller.Node, traveller.Seat, move: null);
        }

        return new CensusPart(region.Index, entries);

        void Count(IEnumerable<Resident> members, int node, int seat, (int Exit, int Entry)? move)
        {
            var leader = members.First();
            foreach (var agent in members)
            {
                var (exit, entry) = move ?? agent.Ports;
                var standing = new Standing(region.Piece.GlobalNode(node), leader.Id, seat, exit, entry, agent.States.Count, agent.HasDeclared);
                var memory = agent.MemoryBehind(leader, markedRound - 1);
                entries.Add(new CensusEntry(
                    agent.Id, standing, agent.Decisions, agent.IsSettingOff ? markedRound : agent.Deadline, agent.Mark, memory?.Digest.Add(memory.Rank)));
            }
        }
    }

    /// <summary>Leaves the region as it would be had it played the periods.</summary>
    public static void Jump(this Region region, MakeJump order)
    {
        var jump = order.Jump;
        foreach (var agent in region.Floor.Leaders.SelectMany(leader => leader.Members).Concat(region.Border.Arriving.SelectMany(party => party.Members)))
        {
            if (agent.Trail?.LastEvent >= jump.FirstRound - jump.Period)
            {
                agent.Trail.Repeat(jump.FirstRound, jump.Period, jump.Periods);
            }

            if (order.CyclesPerPeriod.TryGetValue(agent.Id, out var cycles))
            {
                agent.CyclesSkipped += cycles * jump.Periods;
                agent.Mark = agent.Mark! with { CyclesLeft = agent.Mark.CyclesLeft - (cycles * jump.Periods) };
                agent.Deadline += jump.Rounds;
            }
        }

        region.MoveClockTo(jump.FirstRound + jump.Rounds - 1);
        foreach (var leader in region.Floor.Leaders.Where(leader => order.CyclesPerPeriod.ContainsKey(leader.Id)))
        {
            region.Agenda.Book(leader);
        }

        region.Gallery?.ShowJump(jump);
    }
}
