using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>Who must be asked when: the deadlines and wake-ups of one region, and who is due in the round under way.</summary>
internal sealed class Agenda(Floor floor, RegionClock clock, Terms terms)
{
    private const int FewEntries = 64;

    // Within a round the marked waits come first, so that the head tells whether there is one.
    private readonly PriorityQueue<Entry, (BigInteger Round, bool IsUnmarked)> _later = new();
    private readonly List<Entry> _nextRound = [];
    private readonly List<Resident> _settingOff = [];
    private int _purgeAbove = FewEntries;

    /// <summary>The leaders whose node must hold a meeting in this round.</summary>
    public List<Resident> Due { get; } = [];

    public bool HasNextRound => _nextRound.Count > 0;

    public bool HasSeenMarks { get; private set; }

    /// <summary>Whether a marked walk has begun here in the last round.</summary>
    public bool AnyHasSetOff => _settingOff.Count > 0;

    /// <summary>The earliest deadline or wake-up that is not known to be in the next round, and whether it starts a marked cycle.</summary>
    public (BigInteger Round, bool IsMarked)? NextDeadline
    {
        get
        {
            while (_later.TryPeek(out var entry, out var time))
            {
                if (entry.IsValid)
                {
                    return (time.Round, !time.IsUnmarked);
                }

                _ = _later.Dequeue();
            }

            return null;
        }
    }

    /// <summary>Arranges for what a leader's plan needs from the next round on, in place of any earlier arrangement.</summary>
    public void Book(Resident leader)
    {
        var entry = new Entry(leader, ++leader.Ticket);
        var plan = leader.Plan;
        floor[leader.Slot].Watches = plan?.Until is not null;
        floor.SetRoute(leader.Slot, terms.EveryMove ? null : plan?.Route);
        HasSeenMarks |= leader.Mark is not null;
        if (leader.IsSettingOff)
        {
            _settingOff.Add(leader);
        }

        if (leader.Deadline is { } deadline && (leader.Mark is not null || plan is null || deadline != clock.Round + 1))
        {
            Postpone(entry, deadline);
        }
        else if (leader.Deadline is not null || plan?.Kind == DecisionKind.Move || (terms.EveryMove && plan?.Route is not null))
        {
            _nextRound.Add(entry);
        }
    }

    public static void Cancel(Resident leader) => leader.Ticket++;

    /// <summary>Lets go of those who have left the region, whose records another thread now writes.</summary>
    public void ForgetLeavers() => _settingOff.RemoveAll(leader => floor[leader.Slot].Leader != leader);

    /// <summary>Calls on all whose time has come in this round.</summary>
    public void CallDue()
    {
        // The mark of a walk holds only at the barrier after its first step.
        _settingOff.ForEach(static leader => leader.Mark = null);
        _settingOff.Clear();
        foreach (var entry in _nextRound)
        {
            Call(entry);
        }

        _nextRound.Clear();
        while (_later.TryPeek(out _, out var time) && time.Round <= clock.Round)
        {
            Call(_later.Dequeue());
        }
    }

    /// <summary>Makes a leader due. Its route, if any, is not stepped before its meeting. The first real cause counts.</summary>
    public void Summon(Resident leader, Cause? cause)
    {
        leader.DueBecause = leader.IsDue ? leader.DueBecause ?? cause : cause;
        if (!leader.IsDue)
        {
            leader.IsDue = true;
            Due.Add(leader);
            floor.HoldRoute(leader.Slot);
        }
    }

    private void Call(Entry entry)
    {
        var leader = entry.Leader;
        if (!entry.IsValid)
        {
            return;
        }

        if (leader.Plan is { } plan)
        {
            Summon(leader, plan.Kind switch { DecisionKind.Move => Cause.Moved, DecisionKind.Wait => Cause.WaitOver, _ => null });
            return;
        }

        ref var party = ref floor[leader.Slot];
        party.Waking = true;
        if (leader.IsAbsent)
        {
            leader.IsAbsent = false;
            floor.Place(leader.Slot);
        }

        floor.Stir(party.Node);
    }

    private void Postpone(Entry entry, BigInteger deadline)
    {
        _later.Enqueue(entry, (deadline, entry.Leader.Mark is null));
        if (_later.Count > _purgeAbove)
        {
            // Interrupted waits leave entries behind, and a far deadline would keep them for ever.
            var valid = _later.UnorderedItems.Where(item => item.Element.IsValid).ToArray();
            _later.Clear();
            _later.EnqueueRange(valid);
            _purgeAbove = (2 * valid.Length) + FewEntries;
        }
    }

    private readonly record struct Entry(Resident Leader, int Ticket)
    {
        public bool IsValid => Leader.Ticket == Ticket;
    }
}
