using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// What an adversary adds to each phase of a region's <see cref="Round"/>. Only the agents that it makes active get a
/// turn, so a round costs what they and their nodes cost.
/// </summary>
internal sealed class Adversity
{
    private readonly Region _region;
    private readonly Positions _positions;
    private readonly Crowd _crowd;
    private readonly Draws _draws;
    private readonly HashSet<EdgeEnd> _missing = [];
    private readonly List<AgentRecord> _active = [];

    // The leaders that have taken a port in this round, blocked or not.
    private readonly List<AgentRecord> _departing = [];
    private readonly List<AgentRecord> _blocked = [];
    private bool _isEverybodyActive;
    private bool _hasActivated;

    public Adversity(Region region, AdversarySetup setup, bool keepsMemories)
    {
        (_region, _positions, Rights) = (region, region.Positions, setup.Rights);
        Spies = setup.Spies;
        (_crowd, Roster) = (new Crowd(_positions), new Roster(region.Piece));
        (_draws, Incidents) = (new Draws(Roster), region.Terms.IsObserved ? [] : null);
        Faults = new Faults(region, this, setup);
        Edges = new Edges(region, this, Rights.EdgeMeetings);
        Memories = keepsMemories ? new OwnMemories(region.Terms, region.Around) : null;
        region.Around.IsMissing = IsMissing;
        region.Around.PowersOf = agent => new ByzantinePowers(agent, region, Draw);
    }

    public Rights Rights { get; }

    /// <inheritdoc cref="AdversarySetup.Spies"/>
    public int[] Spies { get; }

    public Roster Roster { get; }

    public Faults Faults { get; }

    public Edges Edges { get; }

    public OwnMemories? Memories { get; }

    /// <summary>Whom it asks in each round. If there is none, the two properties below are set from outside.</summary>
    public Scheduler? Scheduler { get; set; }

    public IReadOnlyList<int> ToCrash { get; set; } = [];

    public Choice? Choice { get; set; }

    /// <summary>In a search, it takes the place of the missing edges and the answers of <see cref="Choice"/>.</summary>
    public IOpenChoices? OpenChoices { get; set; }

    /// <summary>What of the past has been read of the world, beside what each agent has noted of itself.</summary>
    public Past Recalled { get; set; }

    /// <summary>The agent that was chosen inside an edge in this round.</summary>
    public AgentRecord? Advancing { get; private set; }

    public IReadOnlyList<AgentRecord> Departing => _departing;

    /// <summary>The nodes of this round's encounters. One who comes out of an edge adds no second.</summary>
    public List<int> MetOn { get; } = [];

    public IReadOnlyCollection<EdgeEnd> Missing => OpenChoices?.AllMissing() ?? _missing;

    /// <summary>In an observed run, what has befallen agents in this round. Blocked moves are not among it.</summary>
    public List<Incident>? Incidents { get; }

    /// <summary>Those who act or advance in this round; null if all eligible agents do.</summary>
    public IEnumerable<AgentRecord>? Chosen =>
        _isEverybodyActive ? null : Advancing is null ? _active : _active.Append(Advancing);

    public long BlockedMoves { get; private set; }

    public int BlockedInLastRound { get; private set; }

    /// <summary>
    /// Whether the last round was one in which everybody was active and only waited. The rounds after it are then like
    /// it, until a deadline comes or the adversary acts.
    /// </summary>
    public bool WasIdle { get; private set; }

    /// <summary>Whether anybody was active on a node in the last round.</summary>
    public bool HadTurns { get; private set; }

    /// <summary>Whether the round is in its step 4.</summary>
    public bool IsChoosing { get; private set; }

    private World? World => _region.Judge.Observation?.LookNow();

    /// <summary>Takes in the agents as the region finds them.</summary>
    public void Start()
    {
        foreach (var slot in _positions.Slots)
        {
            if (_positions[slot].Leader is { IsAbsent: true } absent)
            {
                Roster.CountAbsent(absent);
            }
            else if (_positions.FirstAt(_positions[slot].Node) == slot)
            {
                Recount(_positions[slot].Node);
            }
        }

        // A checkpoint holds movers on their way. Without them the team could seem at rest, or gathered.
        foreach (var agent in _region.Border.Arriving.SelectMany(party => party.Members))
        {
            Roster.CountAbsent(agent);
        }
    }

    /// <summary>
    /// Stops those who have arrived, who move again only when they decide to, and loses some of them.
    /// </summary>
    public void Arrive()
    {
        Edges.BeginRound();
        foreach (var leader in _blocked)
        {
            leader.Activity!.Tries = null;
            if (!leader.Followers.IsEmpty)
            {
                // They were counted as moving.
                _positions.NoteChange(_positions[leader.Slot].Node);
            }
        }

        _blocked.Clear();
        _departing.Clear();
        _missing.Clear();
        Incidents?.Clear();
        MetOn.Clear();
        (_isEverybodyActive, _hasActivated) = (false, false);
        (BlockedInLastRound, Advancing, Roster.HaveMetInEdge) = (0, null, false);
        foreach (var slot in _positions.Active)
        {
            _positions[slot].Action = Step.RestCode;
        }

        foreach (var slot in _positions.Active)
        {
            if (_positions[slot] is { Moved: true, Leader: { } leader, Node: var node })
            {
                _positions[slot].SharePorts();
                _positions.NoteChange(node);
                if (Faults.IsBlackHole(_region.Piece.GlobalNode(node)))
                {
                    _positions.Withdraw(slot);
                    Faults.Lose(node, leader.Members());
                }
                else
                {
                    Roster.CountOn(node, leader.Members());
                }
            }
        }

        // Whoever crashes in this round has stood on its node all the same.
        _region.Judge.NoteVisits();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Crash()
    {
        foreach (var agent in Scheduler?.Crash(_region.Clock.Round, World) ?? ToCrash)
        {
            Faults.Crash(agent);
        }
    }

    /// <summary>Counts anew those on a node on which company has changed, once its sleepers are awake.</summary>
    public void Recount(int node)
    {
        _crowd.Gather(node);
        Roster.CountOn(node, _crowd.Members());
    }

    /// <summary>Makes the active agents due.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Choose()
    {
        TellScheduler();
        IsChoosing = true;
        if (!_hasActivated)
        {
            Activate(Scheduler is null ? Choice!.Active : Scheduler.Activate(World));
        }

        var choice = Scheduler?.Complete(World) ?? Choice!;
        IsChoosing = false;
        _missing.UnionWith(choice.Missing);
        _draws.BeginRound(choice.Answers);
        Memories?.HasRecorded = false;
    }

    /// <summary>Does the first half of that, for an adversary that looks again before it removes edges.</summary>
    /// <param name="active">Null for all who are eligible.</param>
    public void Activate(int[]? active)
    {
        (_isEverybodyActive, _hasActivated, WasIdle) = (active is null, true, true);
        if (active is null)
        {
            foreach (var resident in Roster.All)
            {
                Activate(resident);
            }
        }

        foreach (var agent in active ?? [])
        {
            Activate(Roster.Find(agent));
        }
    }

    /// <summary>Lets the agent that was chosen inside an edge advance. A follower goes only with its guide.</summary>
    public void Advance()
    {
        if (Advancing is { Guide: null } leader)
        {
            Edges.Advance(Roster[leader].Away!);
        }
    }

    /// <summary>Puts a party that comes out of an edge behind those on its node.</summary>
    public void ArriveFromEdge(Traveller party)
    {
        if (Faults.IsBlackHole(_region.Piece.GlobalNode(party.Node)))
        {
            Faults.Lose(party.Node, party.Members);
            return;
        }

        Note(IncidentKind.Arrived, party.Members);
        _region.Border.Settle(party with { Seat = int.MaxValue });
        _region.Encounters.SeatNewcomer(party.Node);
        Recount(party.Node);
    }

    /// <summary>
    /// What a leader really does, which has decided on an action: a move along a missing edge is none.
    /// </summary>
    public int Allow(AgentRecord leader, int node)
    {
        if (leader.Action < 0)
        {
            return leader.Action;
        }

        _departing.Add(leader);
        if (!IsMissing(node, leader.Action))
        {
            return leader.Action;
        }

        leader.Activity!.Tries = leader.Action;
        _blocked.Add(leader);
        BlockedInLastRound += 1 + leader.Followers.Length;
        return Step.RestCode;
    }

    public void Note(IncidentKind kind, params ReadOnlySpan<AgentRecord> agents)
    {
        foreach (var agent in Incidents is null ? [] : agents)
        {
            Incidents!.Add(new Incident(kind, agent.Id));
        }
    }

    /// <summary>Takes a meeting whose decisions have been carried out.</summary>
    public void AfterMeeting(Meeting meeting)
    {
        Dictionary<int, Appearance>? seen = null;
        foreach (var agent in meeting.Present)
        {
            if (agent.Activity is { IsActive: true } own)
            {
                var compares = agent.Plan!.Until is { } until && until.Watches != Until.Watch.Company;
                own.Seen = compares ? seen ??= meeting.Present.ToDictionary(IdOf, AppearanceOf) : null;
            }
        }

        Roster.CountOn(meeting.Node, meeting.Present);
    }

    /// <summary>
    /// Advances the clocks of the active, and puts movers inside their edges if the schedule says so.
    /// </summary>
    public void Leave()
    {
        WasIdle &= _isEverybodyActive && Memories?.HasRecorded != true && !_region.Meetings.HasAskedInThisRound;
        foreach (var agent in CollectionsMarshal.AsSpan(_active))
        {
            WasIdle &= agent.Plan!.Route is null && agent.Action < 0;
            agent.Activity!.EndRound();
            if (agent.Guide is null)
            {
                NoteMove(agent.Followers, hasMoved: false, blockedAt: null);
            }
            else
            {
                WasIdle &= agent.Trail?.IsFrozen != false;
            }
        }

        foreach (var leader in CollectionsMarshal.AsSpan(_departing))
        {
            var blockedAt = leader.Activity!.Tries;
            NoteMove(leader.Members(), hasMoved: blockedAt is null, blockedAt);
            if (Rights.Schedule == Schedule.Async && blockedAt is null)
            {
                Edges.Enter(leader.Slot);
            }
        }

        HadTurns = _active.Count > 0;
        _active.Clear();
        BlockedMoves += BlockedInLastRound;
    }

    /// <summary>Tells the scheduler, if it has one, that the round is over.</summary>
    public void EndRound()
    {
        TellScheduler();
        Scheduler?.EndRound();
    }

    /// <summary>The round in which the first wait ends, if all stay active and nothing else happens.</summary>
    public BigInteger? FirstDeadline() => Roster.Eligible == 0 ? null : _region.Clock.Round + 1 + Roster.All
        .Where(resident => resident.IsEligible == true)
        .Min(resident => resident.Agent.Deadline - resident.Agent.Activity!.Clock);

    /// <summary>Lets idle rounds pass, in each of which all eligible agents are active.</summary>
    public void Skip(BigInteger rounds)
    {
        foreach (var resident in Roster.All.Where(resident => resident.IsEligible == true))
        {
            resident.Agent.Activity!.Pass(rounds);
        }
    }

    private static int IdOf(AgentRecord agent) => agent.Id;

    private static Appearance AppearanceOf(AgentRecord agent) => agent.Appearance!;

    private static void NoteMove(ReadOnlySpan<AgentRecord> agents, bool hasMoved, int? blockedAt)
    {
        foreach (var agent in agents)
        {
            agent.Activity!.NoteMove(hasMoved, blockedAt);
        }
    }

    private void Activate(Resident? resident)
    {
        if (resident is not { IsEligible: true, Agent: var agent })
        {
            return;
        }

        if (resident.Away is not null)
        {
            Advancing = agent;
            return;
        }

        // A plan that starts now is news, although nobody is asked.
        WasIdle &= !agent.Activity!.IsPlanPending;
        agent.Activity.IsActive = true;
        _active.Add(agent);
        _region.Agenda.SummonActive(agent);
    }

    private void TellScheduler()
    {
        if (Scheduler is { } scheduler)
        {
            scheduler.Take(Roster.News);
            Roster.News.Clear();
        }
    }

    private bool IsMissing(int node, int port) =>
        OpenChoices?.IsMissing(new EdgeEnd(_region.Piece.GlobalNode(node), port))
        ?? (_missing.Count > 0 && _missing.Contains(new EdgeEnd(_region.Piece.GlobalNode(node), port)));

    private int Draw(int agent, int count) => _draws.Next(agent, count, Answer(agent, count));

    private int? Answer(int agent, int count) => OpenChoices?.Draw(agent, count)
        ?? Scheduler?.Answer(agent, count, World)
        ?? _region.Judge.Lookout?.Spyglass?.Answer(agent, count);
}
