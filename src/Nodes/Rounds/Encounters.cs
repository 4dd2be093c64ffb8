using System.Numerics;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>What a change of company brings about on a node: seats, wake-ups, memories, and calls on those who asked to be told.</summary>
internal sealed class Encounters(Floor floor, Agenda agenda, RegionClock clock, Household household, Memories? memories, int teamSize)
{
    private readonly Crowd _crowd = new(floor);
    private readonly Lookout _lookout = new(floor, clock);
    private readonly bool _watchesForAgents = !household.Terms.EveryRound;

    /// <summary>How often agents were on a node who were not together in the round before.</summary>
    public long Count { get; private set; }

    public BigInteger? First { get; private set; }

    /// <summary>The nodes of this round's encounters, if an observer wants them.</summary>
    public List<int>? Nodes { get; init; }

    /// <summary>Settles each stirred node. True if the whole team is on one of them.</summary>
    public bool Settle()
    {
        var allMeet = false;
        foreach (var node in CollectionsMarshal.AsSpan(floor.Stirred))
        {
            allMeet |= Settle(node) == teamSize;
        }

        floor.Stirred.Clear();
        return allMeet;
    }

    /// <summary>Settles one node, and gives the number of agents on it.</summary>
    private int Settle(int node)
    {
        ref var first = ref floor[floor.FirstAt(node)];
        if (first.Next == Floor.Nobody || memories is not null || first.Dormant || first.Watches)
        {
            return SettleCrowd(node);
        }

        ref var second = ref floor[first.Next];
        if (second.Next != Floor.Nobody || second.Dormant || second.Watches || first.Cohort == second.Cohort)
        {
            return SettleCrowd(node);
        }

        // By far the commonest case is two parties that come from different sides and take no notice.
        NoteEncounter(node);
        first.Seat = first.Cohort > second.Cohort ? 1 : 0;
        second.Seat = 1 - first.Seat;
        first.Others = second.Others = first.Size + second.Size - 1;
        first.Shared = second.Shared = true;
        first.Stirred = second.Stirred = false;
        return first.Others + 1;
    }

    private void NoteEncounter(int node)
    {
        if (Count++ == 0)
        {
            First = clock.Round;
        }

        Nodes?.Add(node);
    }

    private int SettleCrowd(int node)
    {
        _crowd.Gather(node);
        var slots = _crowd.Slots;
        var (anyDormant, anyUp, anyWatches) = (false, false, false);
        foreach (var slot in slots)
        {
            ref var party = ref floor[slot];
            anyDormant |= party.Dormant;
            anyUp |= !party.Dormant | party.Waking;
            anyWatches |= party.Watches;
        }

        var anyWakes = anyDormant && anyUp;
        if (anyWakes)
        {
            WakeSleepers();
        }

        if (slots.Length > 1 && (anyWakes || floor[slots[0]].Cohort != floor[slots[^1]].Cohort))
        {
            NoteEncounter(node);
        }

        if (anyUp)
        {
            memories?.RecordCrowd(_crowd, floor[slots[0]].Degree);
        }

        if (anyWatches && _watchesForAgents)
        {
            _lookout.SummonThoseConcerned(_crowd, agenda);
        }

        for (var seat = 0; seat < slots.Length; seat++)
        {
            ref var party = ref floor[slots[seat]];
            (party.Seat, party.Others, party.Shared) = (seat, _crowd.Size - 1, slots.Length > 1);
            party.Stirred = party.Waking = false;
        }

        return _crowd.Size;
    }

    private void WakeSleepers()
    {
        foreach (var slot in _crowd.Slots)
        {
            ref var party = ref floor[slot];
            if (party.Dormant)
            {
                (party.Dormant, party.Waking) = (false, true);
                Lifetime.Wake(party.Leader!, household, clock.Round);
                memories?.Begin(party.Leader!, inCompany: _crowd.Size > 1);
                agenda.Summon(party.Leader!, Cause.Woke);
            }
        }
    }
}
