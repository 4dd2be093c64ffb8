using System.Numerics;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// One piece of the graph with the agents on it. It holds the parts that a <see cref="Round"/> works on, and decides
/// which rounds of a grant are played and which are skipped.
/// </summary>
internal sealed partial class Region
{
    private const int MostStepsBetweenClockReadings = 1 << 16;

    // A region reports at least this often, so that a run can show its progress and be stopped.
    private const int LongestWindowMilliseconds = 50;

    private readonly Round _round;
    private readonly IMeetingHost _host;
    private readonly Func<long> _milliseconds;
    private readonly bool _sharesMemory;

    // It grows while the protocol is seen to be quick, so that a slow one still reports in time.
    private int _stepsBetweenClockReadings = 1;

    // The tick at which the grant under way would have begun, had none of its rounds been skipped.
    private long _grantBegan;

    /// <param name="setup">What it is made from.</param>
    /// <param name="makeHost">Makes what holds its meetings.</param>
    public Region(RegionSetup setup, Func<AgentRunner, IMeetingHost> makeHost)
    {
        (Index, Piece, Terms) = (setup.Index, setup.Piece, setup.Terms);
        _milliseconds = setup.Milliseconds;
        Clock = new RoundClock(setup.Round);
        Runner = new AgentRunner(Terms, Clock);
        Positions = new Positions(Piece, setup.Travellers.Count, Terms);
        Around = new Surroundings(new Marks(Piece.NodeCount));
        LoneTurns = new LoneTurns(Positions, Runner, Around);
        Agenda = new Agenda(Positions, Clock, Terms, LoneTurns.AfterMove);
        Border = new Border(Positions, Agenda, Clock, Piece);
        var keepsMemories = Terms.UsesMemories
            || (setup.Lookout?.Memories ?? setup.Observers?.Observers.Any(each => each.NeedsMemories)) == true;
        Ensure.That(Terms.HasOwnClocks == (setup.Adversary is not null), "own clocks are kept under an adversary");
        Adversity = Border.Adversity = setup.Adversary is null ? null : new(this, setup.Adversary, keepsMemories);
        Memories = keepsMemories && Adversity is null ? new(Positions, Clock, keepsLogs: Terms.UsesMemories) : null;
        Encounters = new Encounters(Positions, Agenda, Runner, Memories, Adversity);
        var declared = setup.Travellers.Sum(traveller => traveller.Members.Count(member => member.HasDeclared));
        Meetings = new Meetings(this, _host = makeHost(Runner), declared);
        Judge = new Judge(this, setup.TeamSize, setup.Visited is null ? null : new Visits(setup.Visited))
        {
            Lookout = setup.Lookout is null ? null : new Lookout(this, setup),
            Sums = setup.Sums is null ? null : new LocalSums(this, setup.Sums, setup.TeamSize),
        };
        _round = new Round(this);
        _sharesMemory = setup.Replicas is null || setup.Observers is not null;
        foreach (var (node, board, pebbles) in setup.Marks)
        {
            Around.Marks.Write(node, board);
            Around.Marks.AddPebbles(node, pebbles);
        }

        // A checkpoint holds no census that has seen other marks.
        Around.Marks.HaveChanged = false;
        Border.Receive(setup.Travellers);
        Adversity?.Start();
        Judge.Start(setup.Observers);
    }

    public int Index { get; }

    public GraphPiece Piece { get; }

    public Terms Terms { get; }

    public RoundClock Clock { get; }

    public AgentRunner Runner { get; }

    public Positions Positions { get; }

    public Surroundings Around { get; }

    /// <summary>What lies on its nodes, by the graph's numbering.</summary>
    public IEnumerable<NodeMarks> Marks => Around.Marks.Nodes.Select(
        node => new NodeMarks(Piece.GlobalNode(node), Around.Marks.BoardAt(node), Around.Marks.PebblesAt(node)));

    /// <summary>Null unless the run has an adversary.</summary>
    public Adversity? Adversity { get; }

    public LoneTurns LoneTurns { get; }

    public Agenda Agenda { get; }

    public Border Border { get; }

    public Memories? Memories { get; }

    public Encounters Encounters { get; }

    public Meetings Meetings { get; }

    public Judge Judge { get; }

    /// <summary>The rounds begun under the grant that is being played.</summary>
    public long PlayedOfGrant => Clock.Tick - _grantBegan;

    /// <summary>The shortcuts inside a round that it has really taken.</summary>
    public Shortcuts ShortcutsTaken =>
        (Agenda.HasLetRegionStepRoutes ? Shortcuts.Routes : 0)
        | (LoneTurns.HasAsked ? Shortcuts.LoneTurns : 0)
        | (LoneTurns.HasMovedOn ? Shortcuts.LoneMoves : 0)
        | (Positions.HasWalkedSolo ? Shortcuts.SoloWalks : 0)
        | (Encounters.HasSeatedPairs ? Shortcuts.Pairs : 0)
        | (Positions.HasSwept ? Shortcuts.Sweeps : 0)
        | (Positions.HasSweptNarrowLinks ? Shortcuts.NarrowLinks : 0);

    private bool IsAnybodyUnderWay => Positions.Walkers > 0 || Agenda.HasNextRound || Border.Arriving.Count > 0;

    /// <summary>Whether nothing happens before the next deadline or wake-up.</summary>
    private bool IsStill => Adversity is { } adversity
        ? MaySkipUnder(adversity)
        : !IsAnybodyUnderWay && !Positions.HasChangedNodes;

    /// <summary>Whether the next round is played even if the region is still.</summary>
    private bool MustPlayIdleRound =>
        // The start itself may meet the goal, or break an invariant, while everybody sleeps.
        Clock.Round.IsZero
        || (Adversity is null
            && (Terms.Allows(Shortcuts.SkipsAndJumps)
                ? OwesObserversAQuietRound
                : Positions.Slots.Any(slot => !Positions[slot].Dormant)));

    // Observers are shown the first quiet round, so that those which are skipped look exactly like the last one played.
    private bool OwesObserversAQuietRound =>
        Judge.Observation?.LastRoundHadTurns == true && Agenda.NextDeadline?.Round > Clock.Round + 1;

    /// <summary>Plays the rounds of a grant, or as many as it can before the coordinator has to hear of one.</summary>
    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    public Report Play(Grant grant)
    {
        var (played, endsAt) = (0L, _milliseconds() + LongestWindowMilliseconds);
        Judge.BeginWindow();
        Judge.Sums?.GoalElsewhere = grant.GoalElsewhere;
        for (var next = (BigInteger?)grant.FirstRound; next is { } first; next = NextIdleRoundIn(grant))
        {
            SkipTo(first - 1);
            var (firstTick, lastTick) = (Clock.Tick, Clock.TickOf(grant.LastRound));
            lastTick = Math.Min(lastTick, firstTick + Math.Min(grant.MostPlayedRounds - played, RoundClock.Never));
            _grantBegan = firstTick - played;
            var mayGoOn = PlayWhileBusy(lastTick, endsAt);
            played += Clock.Tick - firstTick;
            if (!mayGoOn)
            {
                break;
            }
        }

        return Report(played);
    }

    /// <summary>Hands over the parties that left in the last round, by the region that they enter.</summary>
    public Dictionary<int, List<Traveller>>? HandOverLeavers()
    {
        var outgoing = Border.TakeOutgoing();
        foreach (var traveller in outgoing?.Values.SelectMany(batch => batch) ?? [])
        {
            foreach (var agent in traveller.Members)
            {
                _host.Release(agent);
                Judge.Lookout?.Forget(agent);
            }
        }

        return outgoing;
    }

    /// <summary>Lets rounds in which nothing happens here pass, up to and including this one.</summary>
    public void SkipTo(BigInteger round)
    {
        var last = Clock.Round;
        if (round > last)
        {
            Judge.Observation?.ShowSkip(last + 1, round - last);
            Judge.Sums?.Pass(round);
            Adversity?.Skip(round - last);
            MoveClockTo(round);
            if (Adversity is not null)
            {
                Judge.Lookout?.LookAfterPassing();
            }
        }
    }

    public void MoveClockTo(BigInteger round)
    {
        if (Clock.MoveTo(round))
        {
            Memories?.Rebase();
            Agenda.Rebase();
        }
    }

    /// <summary>Tells how things stand at a barrier.</summary>
    public Report Report(long playedRounds = 0)
    {
        var (isStill, deadline) = (IsStill, Agenda.NextDeadline);
        var playsOn = !isStill || MustPlayIdleRound;
        var tally = new Tally(Positions.Moves, Encounters.Count, Meetings.Talk)
        {
            BlockedMoves = Adversity?.BlockedMoves ?? 0,
        };
        var isAtRest = !IsAnybodyUnderWay && deadline is null && !Encounters.MayCallAnybody();
        var report = new Report(Index, Clock.Round, playedRounds, tally)
        {
            NextRound = playsOn ? Clock.Round + 1 : deadline?.Round,
            IsStill = isStill,
            IsSpent = isStill && deadline is null,
            IsAtRest = isAtRest,
            IsAtMark = !playsOn && deadline?.IsMarked == true,
            Motion = !Terms.AgentsTestOwnPlans ? this.SurveyMotion() : Motion.Other,
            HasSeenMarks = Agenda.HasSeenMarks,
            SentTo = Border.Outgoing is { } outgoing ? [.. outgoing.Keys] : [],
            LastAsked = Meetings.LastAsked,
            FirstMeeting = Encounters.First,
            FirstUnheardMessage = Meetings.FirstUnheardMessage,
            TogetherSince = Judge.TogetherSince,
            Declared = Meetings.Declared,
            AreAllApart =
                Adversity is null && (isAtRest || Meetings.Declared == Border.Population) && Judge.AreAllApart,
            IsExplored = Judge.Visits?.AreComplete == true,
            HasHadCompany = Encounters.HasHadCompany,
            SharesMemory = _sharesMemory,
            GoalShare = Judge.Sums?.ShareOfGoal(isStill) ?? default,
            Ending = Judge.Observation?.Ending,
        };
        return Adversity is { } adversity ? Complete(report, adversity) : report;
    }

    /// <summary>Plays round after round. True if it stopped only because the region has become still.</summary>
    private bool PlayWhileBusy(long lastTick, long endsAt)
    {
        do
        {
            PlayUntilClockReading(lastTick);
            if (Clock.Tick >= lastTick || MustReport || _milliseconds() > endsAt)
            {
                return false;
            }
        }
        while (!IsStill);
        return true;
    }

    // A marked cycle goes on only after the coordinator has had the chance to jump.
    private bool MustReport =>
        Judge.HasNews
        || Border.Outgoing is not null
        || (Agenda.AnyHasSetOff && Terms.Allows(Shortcuts.SkipsAndJumps) && this.SurveyMotion() == Motion.SettingOff);

    private void PlayUntilClockReading(long lastTick)
    {
        var (walkers, started) = (Positions.Walkers, _milliseconds());
        var readingTick = Clock.Tick + 1 + (walkers == 0 ? 0 : _stepsBetweenClockReadings / walkers);
        try
        {
            _round.PlayUpTo(Math.Min(lastTick, readingTick));
        }
        catch (Exception thrown) when (Positions.Stepping != Positions.Nobody && thrown is not ProtocolFaultException)
        {
            throw ProtocolFaultException.Threw(Positions[Positions.Stepping].Leader!, Clock.Round, thrown);
        }

        if (_milliseconds() - started > LongestWindowMilliseconds)
        {
            _stepsBetweenClockReadings = 1;
        }
        else if (Clock.Tick == readingTick)
        {
            _stepsBetweenClockReadings = Math.Min(2 * _stepsBetweenClockReadings, MostStepsBetweenClockReadings);
        }
    }

    /// <summary>
    /// The next round to play in a region that is still; null if that is not in the grant or is marked.
    /// </summary>
    private BigInteger? NextIdleRoundIn(Grant grant) => Agenda.NextDeadline switch
    {
        null => null,
        _ when Adversity is not null => null,
        _ when MustPlayIdleRound => Clock.Round + 1,
        (var round, IsMarked: false) when !(round > grant.LastRound) => round,
        _ => null,
    };
}
