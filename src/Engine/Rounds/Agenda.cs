using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Who must be asked when: the deadlines and wake-ups of one region, and who is due in the round under way.
/// </summary>
internal sealed class Agenda(Positions positions, RoundClock clock, Terms terms, Route afterMove)
{
    private const int FewEntries = 64;

    // Within a round the marked waits come first, so that the head tells whether there is one.
    private readonly PriorityQueue<Entry, (BigInteger Round, bool IsUnmarked)> _later = new();
    private readonly List<Entry> _nextRound = [];
    private readonly List<AgentRecord> _settingOff = [];
    private int _purgeAbove = FewEntries;

    /// <summary>The leaders whose node must hold a meeting in this round.</summary>
    public List<AgentRecord> Due { get; } = [];

    public bool HasDue => Due.Count > 0;

    /// <summary>A tick up to which it is certain to call nobody.</summary>
    public long LastQuietTick { get; private set; }

    public bool HasNextRound => _nextRound.Count > 0;

    public bool HasLetRegionStepRoutes { get; private set; }

    public bool HasSeenMarks { get; private set; }

    /// <summary>Whether a marked walk has begun here in the last round.</summary>
    public bool AnyHasSetOff => _settingOff.Count > 0;

    /// <summary>
    /// The earliest deadline or wake-up that is not known to be in the next round, and whether it starts a marked
    /// cycle.
    /// </summary>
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

    /// <summary>
    /// Arranges for what a leader's plan needs from the next round on, in place of any earlier arrangement.
    /// </summary>
    public void Book(AgentRecord leader)
    {
        var (entry, plan) = (new Entry(leader, leader.RenewTicket()), leader.Plan);
        if (terms.HasOwnClocks && leader.Agent is not null)
        {
            // It tests its own plan, in whichever round it is active next.
            positions.SetRoute(leader.Slot, null);
            return;
        }

        positions[leader.Slot].Watches = plan?.Until is not null;
        positions.SetRoute(leader.Slot, RouteFor(plan));
        if (leader.Mark is not null || leader.Deadline is not null)
        {
            BookDeadline(entry);
        }
    }

    /// <summary>Takes note that the clock counts its ticks from another round.</summary>
    public void Rebase() => LastQuietTick = 0;

    /// <summary>Lets go of those who have left the region, whose records another thread now writes.</summary>
    public void ForgetLeavers() => _settingOff.RemoveAll(leader => positions[leader.Slot].Leader != leader);

    /// <summary>Calls on all whose time has come in this round.</summary>
    public void CallDue()
    {
        if (clock.Tick > LastQuietTick)
        {
            CallListed();
        }
    }

    /// <summary>Makes a leader due. Its route, if any, is not stepped before its meeting.</summary>
    public void Summon(AgentRecord leader, Cause? cause)
    {
        if (!leader.IsDue)
        {
            Due.Add(leader);
            positions.HoldRoute(leader.Slot);
        }

        leader.Summon(cause);
    }

    /// <summary>Gives a turn to an agent that the adversary has made active, be it a leader or a follower.</summary>
    public void SummonActive(AgentRecord agent)
    {
        Due.Add(agent);
        agent.Summon(cause: null);
    }

    /// <summary>
    /// Why a leader is due whose party's route has ended; null if only to step its own route in a turn.
    /// </summary>
    public Cause? CauseAtEndOfRoute(AgentRecord leader) =>
        leader.Plan!.Kind == DecisionKind.Move ? Cause.Moved : terms.Allows(Shortcuts.Routes) ? Cause.RouteEnded : null;

    private Route? RouteFor(Decision? plan)
    {
        if (plan?.Route is { } route && terms.Allows(Shortcuts.Routes))
        {
            HasLetRegionStepRoutes = true;
            return route;
        }

        return plan?.Kind is DecisionKind.Move or DecisionKind.Walk ? afterMove : null;
    }

    private void BookDeadline(Entry entry)
    {
        var leader = entry.Leader;
        LastQuietTick = 0;
        HasSeenMarks |= leader.Mark is not null;
        if (leader.IsSettingOff)
        {
            _settingOff.Add(leader);
        }

        if (leader.Deadline is not { } deadline)
        {
            return;
        }

        if (leader.Mark is null && leader.Plan is not null && deadline == clock.Round + 1)
        {
            _nextRound.Add(entry);
        }
        else
        {
            Postpone(entry, deadline);
        }
    }

    private void CallListed()
    {
        // The mark of a walk holds only at the barrier after its first step.
        _settingOff.ForEach(static leader => leader.DropMark());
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

        if (terms.Allows(Shortcuts.SkipsAndJumps) || terms.HasOwnClocks)
        {
            LastQuietTick = clock.TickOf(NextDeadline?.Round) - 1;
        }
        else
        {
            CallEverybody();
        }
    }

    private void CallEverybody()
    {
        foreach (var slot in positions.Slots.Where(slot => !positions[slot].Dormant))
        {
            positions.NoteChange(positions[slot].Node);
            if (positions[slot].Leader is { HasDeclared: false } leader)
            {
                Summon(leader, cause: null);
            }
        }
    }

    private void Call(Entry entry)
    {
        var leader = entry.Leader;
        if (!entry.IsValid)
        {
            return;
        }

        if (leader.Agent is not null)
        {
            Summon(leader, Cause.WaitOver);
            return;
        }

        ref var party = ref positions[leader.Slot];
        party.Waking = true;
        if (leader.IsAbsent)
        {
            leader.DropIn();
            positions.Place(leader.Slot);
        }

        positions.NoteChange(party.Node);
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

    private readonly record struct Entry(AgentRecord Leader, int Ticket)
    {
        public bool IsValid => Leader.Ticket == Ticket;
    }
}
