using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>A region's side of a jump over marked cycles. All of it happens at a barrier.</summary>
internal static class Cycles
{
    /// <summary>Who walks or moves in the region, or has just left it.</summary>
    public static Motion SurveyMotion(this Region region)
    {
        var motion = Motion.None;
        foreach (var slot in region.Positions.Active)
        {
            if (!Admits(region.Positions[slot].Leader, ref motion))
            {
                return motion;
            }
        }

        foreach (var traveller in region.Border.Arriving.Concat(
            region.Border.Outgoing?.Values.SelectMany(batch => batch) ?? []))
        {
            if (!Admits(traveller.Members[0], ref motion))
            {
                break;
            }
        }

        return motion;

        static bool Admits(AgentRecord? leader, ref Motion motion)
        {
            if (leader?.Plan?.Kind is DecisionKind.Move or DecisionKind.Walk)
            {
                motion = leader.IsSettingOff ? Motion.SettingOff : Motion.Other;
            }

            return motion != Motion.Other;
        }
    }

    public static CensusPart TakeCensus(this Region region, BigInteger markedRound)
    {
        region.SkipTo(markedRound - 1);
        region.Judge.Observation?.ShowMark(markedRound);
        var (entries, showsNews) = (new List<CensusEntry>(), false);
        foreach (var slot in region.Positions.Slots)
        {
            ref var party = ref region.Positions[slot];
            party.SharePorts();
            if (party.Action >= 0)
            {
                var (node, entry) = region.Positions.Destination(party);
                Count(party.Leader!.Members(), node, party.Seat, (party.Action, entry), mayBeSeen: true);
            }
            else
            {
                var isAlone = party.Others == party.Size - 1;
                Count(party.Leader!.Members(), party.Node, isAlone ? 0 : party.Seat, move: null, mayBeSeen: !isAlone);
            }
        }

        foreach (var traveller in region.Border.Arriving)
        {
            Count(traveller.Members, traveller.Node, traveller.Seat, move: null, mayBeSeen: true);
        }

        var marksHaveChanged = region.Around.Marks.HaveChanged;
        region.Around.Marks.HaveChanged = false;
        return new CensusPart(entries, showsNews)
        {
            MarksHaveChanged = marksHaveChanged,
            Sums = region.Judge.Sums?.Take(markedRound - 1) ?? [],
        };

        void Count(AgentRecord[] members, int node, int seat, (int Exit, int Entry)? move, bool mayBeSeen)
        {
            var leader = members[0];
            foreach (var agent in members)
            {
                showsNews |= mayBeSeen && agent.Appearance?.Since == markedRound;
                var (exit, entry) = move ?? agent.Ports;
                var standing = new Standing(
                    region.Piece.GlobalNode(node), leader.Id, seat, exit, entry, agent.States.Count, agent.HasDeclared);
                var memory = agent.MemoryBehind(leader, markedRound - 1);
                entries.Add(new CensusEntry(
                    agent.Id, standing, agent.Decisions, agent.IsSettingOff ? markedRound : agent.Deadline, agent.Mark,
                    memory?.Digest.Add(memory.Rank)));
            }
        }
    }

    /// <summary>Leaves the region as it would be had it played the periods.</summary>
    public static void Jump(this Region region, MakeJump order)
    {
        var jump = order.Jump;
        var parties = region.Positions.Leaders.Select(leader => leader.Members())
            .Concat(region.Border.Arriving.Select(party => party.Members));
        foreach (var agent in parties.SelectMany(members => members))
        {
            if (agent.Trail?.LastEvent >= jump.FirstRound - jump.Period)
            {
                agent.Trail.Repeat(jump.FirstRound, jump.Period, jump.Periods);
            }

            if (order.CyclesPerPeriod.TryGetValue(agent.Id, out var cycles))
            {
                agent.Jump(cycles * jump.Periods, jump.Rounds);
            }
        }

        region.MoveClockTo(jump.FirstRound + jump.Rounds - 1);
        foreach (var leader in region.Positions.Leaders.Where(leader => order.CyclesPerPeriod.ContainsKey(leader.Id)))
        {
            region.Agenda.Book(leader);
        }

        region.Judge.Sums?.NoteJump();
        region.Judge.Lookout?.LookAfterPassing();
        region.Judge.Observation?.ShowJump(jump);
    }
}
