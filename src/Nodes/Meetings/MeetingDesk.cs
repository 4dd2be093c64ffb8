using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>A region's side of its meetings: it prepares them for the nodes, and carries out what they decided.</summary>
internal sealed class MeetingDesk
{
    private readonly Floor _floor;
    private readonly Agenda _agenda;
    private readonly RegionClock _clock;
    private readonly Terms _terms;
    private readonly Crowd _crowd;
    private readonly Followings _followings;
    private readonly List<Resident> _changing = [];
    private int _nextDue;

    public MeetingDesk(Floor floor, Agenda agenda, RegionClock clock, Terms terms)
    {
        (_floor, _agenda, _clock, _terms) = (floor, agenda, clock, terms);
        _crowd = new Crowd(floor);
        _followings = new Followings(floor, _changing);
    }

    public Talk Talk { get; private set; }

    /// <summary>The agents here that have declared. They never leave.</summary>
    public int Declared { get; set; }

    /// <summary>The last round in which a protocol was asked.</summary>
    public BigInteger LastAsked { get; private set; }

    /// <summary>The next meeting that this round needs, or null if all have been opened.</summary>
    public Meeting? OpenNext()
    {
        var due = _agenda.Due;
        while (_nextDue < due.Count)
        {
            if (due[_nextDue++] is { IsDue: true, IsInMeeting: false } leader)
            {
                return Open(_floor[leader.Slot].Node);
            }
        }

        due.Clear();
        _nextDue = 0;
        return null;
    }

    public void Close(Meeting meeting)
    {
        var turns = meeting.Turns;
        Talk += meeting.Talk;
        var regroups = false;
        foreach (var turn in turns)
        {
            var agent = turn.Self;
            regroups |= agent.ChosenGuide is not null || (agent.Guide is not null && agent.Plan!.Kind != DecisionKind.Follow);
        }

        if (regroups)
        {
            _followings.Regroup(meeting);
        }

        // A former follower is company from the next round on.
        var wantsLook = regroups;
        foreach (var turn in turns)
        {
            LastAsked = turn.Answer is null ? LastAsked : meeting.Round;
            CarryOut(turn.Self, meeting);
            wantsLook |= turn.Answer is not null && WantsLook(turn.Self, meeting);
        }

        _floor.Part(meeting.Node);
        if (wantsLook)
        {
            _floor.Stir(meeting.Node);
        }

        foreach (var agent in regroups ? meeting.Present : [])
        {
            agent.IdlesFirst = false;
        }

        meeting.Close();
    }

    /// <summary>Makes what agents decided to show and to forget take effect, when nobody is looking at this round any more.</summary>
    public void LeaveRound()
    {
        foreach (var agent in _changing)
        {
            agent.LeaveRound();
        }

        _changing.Clear();
    }

    private Meeting Open(int node)
    {
        _crowd.Gather(node);
        foreach (var slot in _crowd.Slots)
        {
            ref var party = ref _floor[slot];
            party.SharePorts();
            party.Leader!.Action = party.Action >= 0 ? party.Action : Step.RestCode;
            party.Leader.IsInMeeting = party.Leader.IsDue;
        }

        return new Meeting(node, _crowd.Members(), _floor[_crowd.Slots[0]].Degree, _clock.Round, _terms);
    }

    /// <summary>Whether something can happen on the node in the next round even if nobody comes or goes.</summary>
    private static bool WantsLook(Resident agent, NodeScene scene) =>
        agent.Leader.Action < 0
        && (agent.Trail?.IsBlank == true
            || (scene.Present.Length > 1 && (agent.NextFace is not null || agent.Plan!.Until?.Has(Until.Watch.Company) == true)));

    /// <summary>Puts an agent's plan into effect. Doing so twice is harmless.</summary>
    private void CarryOut(Resident agent, NodeScene scene)
    {
        agent.IsDue = agent.IsInMeeting = false;
        if (agent.NextFace is not null || agent.DropsHistory)
        {
            _changing.Add(agent);
        }

        if (agent.Guide is not null)
        {
            return;
        }

        _floor.SetAction(agent.Slot, agent.Action);
        _agenda.Book(agent);
        if (agent.Plan!.Kind == DecisionKind.Declare)
        {
            DeclareParty(agent, scene.Round);
        }
    }

    private void DeclareParty(Resident leader, BigInteger round)
    {
        foreach (var member in leader.Members.Where(member => !member.IdlesFirst && !member.HasDeclared))
        {
            member.NextFace = (member.NextFace ?? member.Face!) with { HasDeclared = true, Since = round + 1 };
            _changing.Add(member);
            Declared++;
        }
    }
}
