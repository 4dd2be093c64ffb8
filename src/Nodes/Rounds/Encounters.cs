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
            Settle(node);
            allMeet |= _crowd.Size == teamSize;
        }

        floor.Stirred.Clear();
        return allMeet;
    }

    private void Settle(int node)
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
            Count++;
            First ??= clock.Round;
            Nodes?.Add(node);
        }

        if (anyUp)
        {
            memories?.RecordCrowd(_crowd, floor.Degree(node));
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
