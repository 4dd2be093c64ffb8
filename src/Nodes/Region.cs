using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>
/// The rules of one region, with no actor in them. After <see cref="Begin"/>, <see cref="PlayToMeetings"/> plays rounds until
/// one needs meetings; the caller holds those, calls <see cref="EndRound"/>, and plays on until the window is over.
/// </summary>
internal sealed class Region
{
    private const int MovesBetweenClockReadings = 1 << 16;

    private static readonly long LongestWindow = Stopwatch.Frequency / 20;

    private readonly RegionSetup _setup;
    private readonly Encounters _encounters;
    private readonly bool _everyRound;
    private Grant _grant = new(0, 0, 0, 0);
    private long _windowEnds;
    private long _played;
    private bool _windowIsOver;
    private bool _hasArrivedEarly;
    private int _declaredBefore;
    private bool _wereEverTogether;
    private BigInteger? _togetherSince;

    public Region(RegionSetup setup)
    {
        _setup = setup with { Travellers = [] };
        _everyRound = setup.Terms.EveryRound;
        Household = new Household(setup.Terms);
        Clock = new RegionClock(setup.Round);
        Floor = new Floor(setup.Piece, setup.Travellers.Count);
        Agenda = new Agenda(Floor, Clock, setup.Terms);
        Border = new Border(Floor, Agenda, Clock, setup.Piece);
        Desk = new MeetingDesk(Floor, Agenda, Clock, setup.Terms);
        var usesMemories = setup.Terms.UsesMemories;
        var keepsMemories = usesMemories || setup.Audience?.Observers.Any(observer => observer.NeedsMemories) == true;
        Memories = keepsMemories ? new Memories(Floor, Clock, keepsLogs: usesMemories) : null;
        Visits = setup.Visited is null ? null : new Visits(setup.Visited);
        _encounters = new Encounters(Floor, Agenda, Clock, Household, Memories, setup.TeamSize) { Nodes = setup.Audience is null ? null : [] };
        Border.Receive(setup.Travellers);
        Desk.Declared = setup.Travellers.Sum(traveller => traveller.Members.Count(member => member.HasDeclared));
        _ = Visits?.AddArrivals(Floor);
        Gallery = setup.Audience is null ? null : new Gallery(this, setup.Audience, _encounters.Nodes!);
        Gallery?.Start();
    }

    public int Index => _setup.Index;

    public GraphPiece Piece => _setup.Piece;

    public Household Household { get; }

    public RegionClock Clock { get; }

    public Floor Floor { get; }

    public Agenda Agenda { get; }

    public Border Border { get; }

    public MeetingDesk Desk { get; }

    public Memories? Memories { get; }

    public Visits? Visits { get; }

    public Gallery? Gallery { get; }

    /// <summary>The parties that left in the last round, by the region that they enter.</summary>
    public Dictionary<int, List<Traveller>>? Outgoing { get; private set; }

    public bool AreAllTogether => _togetherSince is not null;

    private bool IsStill => Floor.Walkers == 0 && Floor.Stirred.Count == 0 && !Agenda.HasNextRound && Border.Arriving.Count == 0;

    private bool IsTeamOnOneNode => Border.Population == _setup.TeamSize && Floor.AnyParty().Others == _setup.TeamSize - 1;

    private bool MustPlayIdleRound => _everyRound ? Floor.Slots.Any(slot => !Floor[slot].Dormant) : OwesObserversAQuietRound;

    // Observers are shown the first quiet round, so that those which are skipped look exactly like the last one played.
    private bool OwesObserversAQuietRound => Gallery?.LastRoundHadTurns == true && Agenda.NextDeadline?.Round > Clock.Round + 1;

    private bool AllHaveDeclared => Desk.Declared == Border.Population;

    public void Begin(Grant grant)
    {
        (_grant, _played, _windowIsOver) = (grant, 0, false);
        _windowEnds = Stopwatch.GetTimestamp() + LongestWindow;
        _declaredBefore = Desk.Declared;
        SkipTo(grant.FirstRound - 1);
    }

    /// <summary>Carries the region's own movers into the next round, which must be granted, while its batches are on their way.</summary>
    public void ArriveEarly()
    {
        Floor.Arrive();
        _hasArrivedEarly = true;
    }

    /// <summary>Plays on. True if it stopped in a round that needs meetings; false if the window is over.</summary>
    /// <exception cref="ProtocolFaultException">A route threw or took a port that does not exist.</exception>
    public bool PlayToMeetings()
    {
        while (!_windowIsOver)
        {
            BeginRound();
            PlayPlainRounds();
            if (Agenda.Due.Count > 0)
            {
                return true;
            }

            EndRound();
        }

        return false;
    }

    /// <summary>Ends the round under way, once its meetings are closed.</summary>
    public void EndRound()
    {
        Floor.PartWalkers();
        NoteTogetherness();
        Gallery?.ShowRound();
        Desk.LeaveRound();
        Outgoing = Border.SendOff();
        _windowIsOver |= Outgoing is not null || Desk.Declared != _declaredBefore || Gallery?.Ending is not null || !GoesOn();
    }

    /// <summary>Lets rounds in which nothing happens here pass, up to and including this one.</summary>
    public void SkipTo(BigInteger round)
    {
        var last = Clock.Round;
        if (round > last)
        {
            Gallery?.ShowSkip(last + 1, round - last);
            MoveClockTo(round);
        }
    }

    public void MoveClockTo(BigInteger round)
    {
        if (Clock.MoveTo(round))
        {
            Memories?.Rebase();
        }
    }

    /// <summary>Tells how things stand. Those who have left are then no longer this region's.</summary>
    public Report Report()
    {
        var (isStill, deadline) = (IsStill, Agenda.NextDeadline);
        var playsOn = !isStill || MustPlayIdleRound;
        var report = new Report(Index, Clock.Round, _played, new Tally(Floor.Moves, _encounters.Count, Desk.Talk))
        {
            NextRound = playsOn ? Clock.Round + 1 : deadline?.Round,
            IsStill = isStill,
            IsSpent = isStill && deadline is null,
            IsAtMark = !playsOn && deadline?.IsMarked == true,
            Motion = _everyRound ? Motion.Other : this.SurveyMotion(),
            HasSeenMarks = Agenda.HasSeenMarks,
            SentTo = Outgoing is null ? [] : [.. Outgoing.Keys],
            LastAsked = Desk.LastAsked,
            FirstMeeting = _encounters.First,
            TogetherSince = _togetherSince,
            Declared = Desk.Declared,
            IsDispersed = AllHaveDeclared && Floor.Slots.All(slot => Floor[slot].Others == 0),
            IsExplored = Visits?.AreComplete == true,
            Ending = Gallery?.Ending,
        };
        Outgoing = null;
        return report;
    }

    private void BeginRound()
    {
        _togetherSince = Border.Population == _setup.TeamSize ? _togetherSince : null;
        Clock.Tick++;
        _played++;
        if (!_hasArrivedEarly)
        {
            Floor.Arrive();
        }

        _hasArrivedEarly = false;
        Floor.DropIdlers();
        Border.Admit();
        Agenda.CallDue();
        if (_everyRound)
        {
            CallEverybody();
        }
    }

    private void PlayPlainRounds()
    {
        var firstTick = Clock.Tick;
        try
        {
            PlayUpTo(LastPlainTick());
        }
        catch (Exception thrown) when (Floor.Stepping != Floor.Nobody)
        {
            throw ProtocolFaultException.Threw(Floor[Floor.Stepping].Leader!, Clock.Round, thrown);
        }

        _played += Clock.Tick - firstTick;
        SummonStoppedWalkers();
    }

    /// <summary>Plays the round under way up to its meetings and, as long as a round needs nothing but the floor, the next.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PlayUpTo(long lastTick)
    {
        var (floor, clock) = (Floor, Clock);
        while (true)
        {
            var isNotable = floor.Stirred.Count > 0 && (_encounters.Settle() || Agenda.Due.Count > 0);
            if (Visits is not null && Visits.AddArrivals(floor))
            {
                isNotable = _windowIsOver = true;
            }

            var anyStepIsOdd = true;
            if (floor.HasSoloist && !isNotable && Visits is null)
            {
                floor.WalkSolo(clock, lastTick);
            }
            else
            {
                Memories?.RecordLoneMovers();
                anyStepIsOdd = floor.StepRoutes();
            }

            if (isNotable || clock.Tick >= lastTick || (anyStepIsOdd && (floor.Stopped.Count | floor.Leaving.Count) != 0))
            {
                return;
            }

            if (anyStepIsOdd)
            {
                floor.PartWalkers();
            }

            clock.Tick++;
            floor.Arrive();
        }
    }

    private long LastPlainTick()
    {
        // Only the end of a round notes that the team has come together or parted.
        if (Floor.Walkers == 0 || Agenda.Due.Count > 0 || Gallery is not null || AreAllTogether || IsTeamOnOneNode)
        {
            return Clock.Tick;
        }

        var rounds = Math.Min(_grant.MostPlayedRounds - _played, MovesBetweenClockReadings / Floor.Walkers);
        return Math.Min(Clock.Tick + rounds, Math.Min(Clock.TickOf(_grant.LastRound), Clock.TickOf(Agenda.NextDeadline?.Round) - 1));
    }

    private void SummonStoppedWalkers()
    {
        foreach (var slot in Floor.Stopped)
        {
            ref var party = ref Floor[slot];
            if (party.Action != Step.EndCode)
            {
                throw ProtocolFaultException.NoSuchPort(party.Leader!, Clock.Round, party.Action, party.Degree);
            }

            Agenda.Summon(party.Leader!, Cause.RouteEnded);
        }

        Floor.Stopped.Clear();
    }

    private void CallEverybody()
    {
        foreach (var slot in Floor.Slots.Where(slot => !Floor[slot].Dormant))
        {
            Floor.Stir(Floor[slot].Node);
            if (Floor[slot].Leader is { HasDeclared: false } leader)
            {
                Agenda.Summon(leader, cause: null);
            }
        }
    }

    private void NoteTogetherness()
    {
        _togetherSince = IsTeamOnOneNode ? _togetherSince ?? Clock.Round : null;
        if (AreAllTogether && !_wereEverTogether)
        {
            _windowIsOver = _wereEverTogether = true;
        }
    }

    /// <summary>Whether the window holds another round to play. If so, the clock stands just before it.</summary>
    private bool GoesOn()
    {
        if (_played >= _grant.MostPlayedRounds || Clock.Round == _grant.LastRound || Stopwatch.GetTimestamp() > _windowEnds)
        {
            return false;
        }

        // A marked cycle goes on only after the coordinator has had the chance to jump.
        if (Agenda.AnyHasSetOff && !_everyRound && this.SurveyMotion() == Motion.SettingOff)
        {
            return false;
        }

        if (!IsStill || MustPlayIdleRound)
        {
            return !IsStill || Agenda.NextDeadline is not null;
        }

        if (Agenda.NextDeadline is not (var next, IsMarked: false) || next > _grant.LastRound)
        {
            return false;
        }

        SkipTo(next - 1);
        return true;
    }
}
