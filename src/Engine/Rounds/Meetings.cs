using System.Numerics;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>Opens a meeting on each node where somebody is due, and carries out what was decided in it.</summary>
internal sealed class Meetings
{
    private readonly Region _region;
    private readonly Positions _positions;
    private readonly Agenda _agenda;
    private readonly AgentRunner _runner;
    private readonly RoundClock _clock;
    private readonly IMeetingHost _host;
    private readonly LoneTurns _loneTurns;
    private readonly Crowd _crowd;
    private readonly Regrouping _regrouping;
    private readonly Adversity? _adversity;

    // Those whose appearance, guide or memory changes as the round ends.
    private readonly List<AgentRecord> _changing = [];
    private bool _anyWasAsked;
    private long _lastChangeTick = -1;

    public Meetings(Region region, IMeetingHost host, int declared)
    {
        (_region, _positions, _agenda) = (region, region.Positions, region.Agenda);
        (_runner, _clock, _host, Declared) = (region.Runner, region.Clock, host, declared);
        _crowd = new Crowd(_positions);
        _regrouping = new Regrouping(_positions, _changing);
        (_loneTurns, _adversity) = (region.LoneTurns, region.Adversity);
    }

    public Talk Talk { get; private set; }

    /// <summary>The agents here that have declared. They never leave.</summary>
    public int Declared { get; private set; }

    /// <summary>The last round in which a protocol was asked.</summary>
    public BigInteger LastAsked { get; private set; }

    public bool HasAskedInThisRound => LastAsked == _clock.Round;

    /// <summary>The first round in which a message went to an agent that had declared.</summary>
    public BigInteger? FirstUnheardMessage { get; private set; }

    /// <summary>
    /// Whether an agent set a new state or shown value in the last round, which observers have not seen it in.
    /// </summary>
    public bool LastRoundChangedStates => _lastChangeTick == _clock.Tick;

    /// <summary>Whether somebody is due in this round, by the agenda or because its route has stopped.</summary>
    public bool AreDue => _positions.Stopped.Count > 0 || _agenda.HasDue;

    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    public void HoldAll()
    {
        CallOnStopped();
        foreach (var spy in _adversity?.Spies ?? [])
        {
            HoldAround(spy);
        }

        foreach (var leader in CollectionsMarshal.AsSpan(_agenda.Due))
        {
            // An earlier meeting of this round may have had it in.
            if (leader.IsDue && !TryAskAlone(leader, leader.DueBecause))
            {
                Hold(_positions[leader.Leader.Slot].Node);
            }
        }

        _agenda.Due.Clear();
        if (_anyWasAsked)
        {
            (LastAsked, _anyWasAsked) = (_clock.Round, false);
        }
    }

    /// <summary>Holds the meeting on an agent's node ahead of the others, if it is here and anybody is due.</summary>
    public void HoldAround(int agent)
    {
        if (_adversity!.Roster.Find(agent) is not { Node: >= 0 and var node })
        {
            return;
        }

        _crowd.Gather(node);
        if (Array.Find(_crowd.Members(), other => other.IsDue) is { } due && !TryAskAlone(due, due.DueBecause))
        {
            Hold(node);
        }
    }

    /// <summary>Lets two parties talk inside the edge behind a port. Those who are to be asked are due.</summary>
    public void HoldInEdge(AgentRecord[] present, int node, int port)
    {
        var meeting = new Meeting(node, present, degree: 0, _clock, _runner.Terms, _region.Around);
        _host.Hold(meeting);
        Talk += meeting.Talk;
        _region.Judge.Overhear(meeting, port);
        NoteListeners(present);
        foreach (var agent in present.Where(agent => agent.HadTurn))
        {
            _runner.MeasureMemory(agent);
            _changing.Add(agent);
            agent.LeaveMeeting();
        }

        meeting.Close();
    }

    /// <summary>
    /// Makes what agents decided to show and to forget take effect, when nobody looks at this round any more.
    /// </summary>
    public void LeaveRound()
    {
        foreach (var agent in CollectionsMarshal.AsSpan(_changing))
        {
            _lastChangeTick = agent.LeaveRound() ? _clock.Tick : _lastChangeTick;
        }

        _changing.Clear();
    }

    /// <summary>Whether something can happen on the node in the next round even if nobody comes or goes.</summary>
    private static bool WantsLook(AgentRecord agent, bool isInCompany) =>
        agent.Leader.Action < 0
        && (agent.Trail?.IsBlank == true
            || (isInCompany
                && (agent.NextAppearance is not null || agent.Plan!.Until?.Has(Until.Watch.Company) == true)));

    private void CallOnStopped()
    {
        foreach (var slot in CollectionsMarshal.AsSpan(_positions.Stopped))
        {
            ref var party = ref _positions[slot];
            var leader = party.Leader!;
            if (party.Action != Step.EndCode)
            {
                throw ProtocolFaultException.NoSuchPort(leader, _clock.Round, party.Action, party.Degree);
            }

            // One that is alone may have had its turn as it was stepped.
            if (leader.HadTurn)
            {
                CarryOut([leader], party.Node, hasRegrouped: false);
            }
            else if (_agenda.CauseAtEndOfRoute(leader) is var cause && !TryAskAlone(leader, cause))
            {
                _agenda.Summon(leader, cause);
            }
        }

        _positions.Stopped.Clear();
    }

    private void Hold(int node)
    {
        _crowd.Gather(node);
        foreach (var slot in _crowd.Slots)
        {
            ref var party = ref _positions[slot];
            party.SharePorts();
            party.Leader!.EnterMeeting(party.Action);
        }

        var degree = _positions[_crowd.Slots[0]].Degree;
        var meeting = new Meeting(node, _crowd.Members(), degree, _clock, _runner.Terms, _region.Around);
        _adversity?.Memories?.Record(meeting.Present, node, degree);
        _host.Hold(meeting);
        NoteListeners(meeting.Present);
        Talk += meeting.Talk;
        FirstUnheardMessage ??= meeting.HasUnheardMessage ? _clock.Round : null;
        Close(meeting, hasRegrouped: _regrouping.Regroup(meeting));
    }

    /// <summary>
    /// Does what <see cref="Hold"/> does, for an agent that is alone: it has nobody to hear it or to follow.
    /// </summary>
    private bool TryAskAlone(AgentRecord agent, Cause? cause)
    {
        ref var party = ref _positions[agent.Leader.Slot];
        if (party.Others > 0 || !_loneTurns.AreAllowed || (cause is null && _adversity is null))
        {
            return false;
        }

        _adversity?.Memories?.Record([agent], party.Node, party.Degree);
        Close(_loneTurns.Ask(ref party, cause), hasRegrouped: false);
        return true;
    }

    private void Close(Meeting meeting, bool hasRegrouped)
    {
        _region.Judge.Overhear(meeting);
        CarryOut(meeting.Present, meeting.Node, hasRegrouped);
        _adversity?.AfterMeeting(meeting);
        meeting.Close();
    }

    private void CarryOut(ReadOnlySpan<AgentRecord> present, int node, bool hasRegrouped)
    {
        // A former follower is company from the next round on.
        var wantsLook = hasRegrouped;
        foreach (var agent in present)
        {
            if (agent.HadTurn)
            {
                _runner.MeasureMemory(agent);
                CarryOut(agent);
                _anyWasAsked |= agent.WasAsked;
                wantsLook |= agent.WasAsked && _adversity is null && WantsLook(agent, isInCompany: present.Length > 1);
                agent.LeaveMeeting();
            }
        }

        _positions.Part(node);
        if (wantsLook)
        {
            _positions.NoteChange(node);
        }
    }

    private void CarryOut(AgentRecord agent)
    {
        if (agent.NextAppearance is not null || agent.DropsHistory)
        {
            _changing.Add(agent);
        }

        if (agent.Guide is not null)
        {
            return;
        }

        _positions.SetAction(agent.Slot, _adversity?.Allow(agent, _positions[agent.Slot].Node) ?? agent.Action);
        _agenda.Book(agent);
        if (agent.Plan?.Kind == DecisionKind.Declare && agent.Activity?.IsPlanPending != true)
        {
            DeclareParty(agent);
        }
    }

    private void DeclareParty(AgentRecord leader)
    {
        foreach (var member in leader.Members().Where(member => !member.IdlesFirst && !member.HasDeclared))
        {
            member.Declare(_clock.Round);
            _changing.Add(member);
            Declared++;
        }
    }

    private void NoteListeners(ReadOnlySpan<AgentRecord> present)
    {
        if (_adversity?.Memories is not null)
        {
            OwnMemories.NoteListeners(present);
        }
    }
}
