using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// What a change of company brings about on a node: seats, wake-ups, memories, and calls on those who asked to be told.
/// </summary>
internal sealed class Encounters(
    Positions positions, Agenda agenda, AgentRunner runner, Memories? memories, Adversity? adversity)
{
    private readonly Crowd _crowd = new(positions);
    private readonly UntilWatch _untilWatch = new(positions, runner.Clock);
    private readonly bool _watchesForAgents = runner.Terms.Allows(Shortcuts.SkipsAndJumps);
    private readonly bool _seatsPairs = runner.Terms.Allows(Shortcuts.Pairs) && memories is null;

    /// <summary>How often agents were on a node who were not together in the round before.</summary>
    public long Count { get; private set; }

    public BigInteger? First { get; private set; }

    /// <summary>The nodes of this round's encounters, if an observer wants them.</summary>
    public List<int>? Nodes { get; } = runner.Terms.IsObserved ? [] : null;

    /// <summary>Whether two agents have ever stood on one node here, be it asleep.</summary>
    public bool HasHadCompany { get; private set; }

    public bool HasSeatedPairs { get; private set; }

    /// <summary>Whether somebody on a node that is yet to be settled waits for company to change.</summary>
    public bool MayCallAnybody()
    {
        foreach (var node in positions.ChangedNodes)
        {
            for (var slot = positions.FirstAt(node); slot != Positions.Nobody; slot = positions[slot].Next)
            {
                if (positions[slot].Watches)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Settles each node on which company has changed.</summary>
    public void Settle()
    {
        foreach (var node in positions.ChangedNodes)
        {
            if (!_seatsPairs || !TrySettlePair(node))
            {
                SettleCrowd(node);
            }
        }

        positions.ForgetChanges();
    }

    /// <summary>
    /// Seats a party that has come out of an edge in the middle of a round. The rest of its node's settling, and so
    /// the waking of sleepers, is left to the next round.
    /// </summary>
    public void SeatNewcomer(int node)
    {
        _crowd.Gather(node);
        var slots = _crowd.Slots;
        var awake = 0;
        for (var seat = 0; seat < slots.Length; seat++)
        {
            ref var party = ref positions[slots[seat]];
            (party.Seat, party.Others, party.Shared) = (seat, _crowd.Size - 1, slots.Length > 1);
            awake += party.Dormant ? 0 : 1;
        }

        if (awake > 1 && awake == slots.Length && !adversity!.MetOn.Contains(node))
        {
            NoteEncounter(node);
        }
    }

    /// <summary>
    /// Does what <see cref="SettleCrowd"/> does, in by far the commonest case: two parties that come from different
    /// sides, are awake, and take no notice of each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TrySettlePair(int node)
    {
        ref var first = ref positions[positions.FirstAt(node)];
        if (first.Next == Positions.Nobody || first.Dormant || first.Watches)
        {
            return false;
        }

        ref var second = ref positions[first.Next];
        if (second.Next != Positions.Nobody || second.Dormant || second.Watches || first.Cohort == second.Cohort)
        {
            return false;
        }

        NoteEncounter(node);
        var (seat, others) = (first.Cohort > second.Cohort ? 1 : 0, first.Size + second.Size - 1);
        first.Settle(seat, others, isShared: true);
        second.Settle(1 - seat, others, isShared: true);
        return HasSeatedPairs = true;
    }

    private void NoteEncounter(int node)
    {
        if (Count++ == 0)
        {
            (First, HasHadCompany) = (runner.Clock.Round, true);
        }

        Nodes?.Add(node);
        adversity?.MetOn.Add(node);
    }

    private void SettleCrowd(int node)
    {
        _crowd.Gather(node);
        var slots = _crowd.Slots;
        var (anyDormant, anyUp, anyWatches) = (false, false, false);
        foreach (var slot in slots)
        {
            ref var party = ref positions[slot];
            anyDormant |= party.Dormant;
            anyUp |= party.Dormant ? party.Waking : adversity is null || !party.Leader!.IsFrozen;
            anyWatches |= party.Watches;
        }

        var anyWakes = anyDormant && anyUp;
        HasHadCompany |= slots.Length > 1;
        if (anyWakes)
        {
            WakeSleepers();
        }

        // A sleeper is met when it wakes, which it does not for a visitor that has frozen on arrival.
        if (slots.Length > 1 && (anyDormant ? anyUp : positions[slots[0]].Cohort != positions[slots[^1]].Cohort))
        {
            NoteEncounter(node);
        }

        if (anyUp)
        {
            memories?.RecordCrowd(_crowd, positions[slots[0]].Degree);
        }

        if (anyWatches && _watchesForAgents)
        {
            _untilWatch.SummonThoseConcerned(_crowd, agenda);
        }

        for (var seat = 0; seat < slots.Length; seat++)
        {
            positions[slots[seat]].Settle(seat, _crowd.Size - 1, isShared: slots.Length > 1);
        }

        adversity?.Recount(node);
    }

    private void WakeSleepers()
    {
        foreach (var slot in _crowd.Slots)
        {
            ref var party = ref positions[slot];
            if (party.Dormant)
            {
                (party.Dormant, party.Waking) = (false, true);
                runner.Wake(party.Leader!);
                if (adversity is null)
                {
                    memories?.Begin(party.Leader!, inCompany: _crowd.Size > 1);
                    agenda.Summon(party.Leader!, Cause.Woke);
                }
                else
                {
                    adversity.Note(IncidentKind.Woke, party.Leader!);
                    adversity.Memories?.Begin(party.Leader!);
                    agenda.Book(party.Leader!);
                }
            }
        }
    }
}
