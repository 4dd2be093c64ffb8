using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Viewer.Recording;

/// <summary>
/// Records a run within a budget. A round that is not kept costs a look at its transcripts and at who is still alike.
/// </summary>
internal sealed class Recorder : Observer, IResumable
{
    private const int RoundsBeforeFocus = 32;
    private const double FocusLoad = 0.25;
    private const double LoadAfterThinning = 0.75;

    private readonly Dictionary<int, AgentRecord> _recorded;
    private readonly bool _hasMarks;
    private readonly CensusTaker _census;
    private readonly MeetingReader _meetings;
    private readonly BigInteger _focus;
    private Scene _scene = null!;
    private Histories _histories = null!;
    private double _focusLoad;
    private bool _isPastFocus;
    private bool _stateChanges;
    private Ticket? _last;

    public Recorder(Scenario scenario, RecordingOptions options)
    {
        (Scenario, Options) = (scenario, options);
        var team = scenario.Setting.Agents.Count;
        _hasMarks = Scene.HasMarks(scenario.Setting, scenario.Rules);
        Store = new FrameStore(options.FrameBytes, options.MostFrames(team), options.UnpacedFrames(team));
        (Census, Ground) = (Store.NewTrack(), new GroundRecord(Store, options));
        var indices = Enumerable.Range(0, team).Prepend(options.Agent ?? 0).Distinct().Take(options.MostAgents);
        var minds = new MindReader(options.Budget / 8 / Math.Min(team, options.MostAgents));
        Agents = [.. indices.Order().Select(index => new AgentRecord(index, Store, minds))];
        _recorded = Agents.ToDictionary(agent => agent.Index);
        _census = new CensusTaker(minds);
        _meetings = new MeetingReader(Store.Pool, options.Budget / 32, _recorded, options.Agent, _hasMarks);
        _focus = options.Round ?? BigInteger.One;
    }

    public Scenario Scenario { get; }

    public RecordingOptions Options { get; }

    public FrameStore Store { get; }

    public Track Census { get; }

    public IReadOnlyList<AgentRecord> Agents { get; }

    public GroundRecord Ground { get; }

    public Advice Advice { get; private set; } = Advice.None;

    /// <summary>The last round that is recorded; 0 before the first.</summary>
    public BigInteger LastRound => Store.Frames is [.., { Moment: var last }] ? last.Round + last.Rounds - 1 : 0;

    public IReadOnlyList<HistoryClass> HistoryClasses => _histories.Classes;

    public object?[] Givens(World world) => [Scenario, Options];

    public override void OnStart(World world)
    {
        (Advice, _scene) = (world.Advice, new Scene(world, Scenario.Rules));
        var perceptions = new Perceptions(_scene, Scenario.Rules.Protocol.UsesMemories, _hasMarks);
        _histories = new Histories(world, perceptions, _recorded);
        Ground.Touch(world.Marks.Select(marks => marks.Node));
    }

    public override void OnRound(World world)
    {
        Enter(new Moment(world.Round));
        var kind = _stateChanges ? FrameKind.Event : world.MeetingNodes.Count > 0 ? FrameKind.Meeting : FrameKind.Move;
        _stateChanges = false;
        var transcripts = world.Transcripts;
        for (var node = 0; node < transcripts.Count; node++)
        {
            var (_, present, turns) = transcripts[node];
            for (var place = 0; place < present.Count; place++)
            {
                _recorded.GetValueOrDefault(present[place])?.WasAsked = true;
            }

            for (var index = 0; index < turns.Count; index++)
            {
                kind = (FrameKind)Math.Max((int)kind, (int)KindOf(turns[index], world));
            }
        }

        var isFateful = _scene.HasOwnClocks
            && _scene.Incidents.Any(each => each.Kind is not (IncidentKind.Arrived or IncidentKind.Blocked));
        Offer(_histories.Update(world.Round) || isFateful ? FrameKind.Event : kind);
    }

    public override void OnFailure(World world)
    {
        ReadAllAnew();
        Enter(new Moment(world.Round) { Fails = true });
        Capture(Store.Sampler.Issue(FrameKind.Event, isPinned: true));
        Store.ThinTo(1);
    }

    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds)
    {
        // What was set in the round before is first seen here.
        Enter(new Moment(firstRound, Skipped: rounds));
        Offer(_histories.Update(firstRound) || _stateChanges ? FrameKind.Event : FrameKind.Wait);
        _stateChanges = false;
    }

    public override void OnJump(World world, Jump jump)
    {
        Enter(new Moment(jump.FirstRound, Jump: jump));
        Offer(FrameKind.Event);
    }

    public override void OnEnd(World world, Outcome outcome, BigInteger round)
    {
        if (_last is { } ticket)
        {
            if (Store.Frames[^1].Ticket.Overall != ticket.Overall)
            {
                Capture(ticket with { IsPinned = true });
            }

            Store.PinLast();
            Store.ThinTo(1);
        }
    }

    // What is read only when it may have changed would be lost with the last frames, if a thinning has dropped those.
    private void ReadAllAnew()
    {
        Ground.Touch(Ground.Marks.Keys);
        foreach (var agent in Agents)
        {
            agent.WasAsked = true;
        }
    }

    private void Enter(Moment moment)
    {
        _scene.Enter(moment);
        if (_hasMarks)
        {
            Ground.Touch(_scene.Transcripts.Select(transcript => transcript.Node));
        }
    }

    private FrameKind KindOf(TurnRecord turn, World world)
    {
        if (turn.Cause is null)
        {
            return FrameKind.Move;
        }

        if (_recorded.ContainsKey(turn.Agent))
        {
            var agent = world.Agents[turn.Agent];
            var changesState = agent.NextState != agent.State;

            // The first round in the new state is an event too: the lanes start there.
            _stateChanges |= changesState;
            if (changesState || turn.Cause == Cause.Woke || agent.Declares)
            {
                return FrameKind.Event;
            }
        }

        return turn.Sent.Count > 0 ? FrameKind.Message : turn.Notes.Count > 0 ? FrameKind.Meeting : FrameKind.Move;
    }

    private void Offer(FrameKind kind)
    {
        var isFocused = !_isPastFocus && IsFocused(_scene.Moment);
        var ticket = Store.Sampler.Issue(kind, isPinned: isFocused || _last is null);
        _last = ticket;
        if (Store.Sampler.Keeps(ticket))
        {
            var loadBefore = Store.Load;
            Capture(ticket);
            _focusLoad += isFocused ? Store.Load - loadBefore : 0;
            if (Store.Load > 1)
            {
                Store.ThinTo(LoadAfterThinning);
                ReadAllAnew();
            }
        }

        if (Store.Frames[^1].Ticket.Overall != ticket.Overall)
        {
            TakeGlances();
        }
    }

    // The end of a round changes only those who were asked in it, unless agents keep clocks of their own.
    private void TakeGlances()
    {
        if (_scene.HasOwnClocks)
        {
            foreach (var record in _recorded.Values)
            {
                record.TakeGlance(_scene);
            }

            return;
        }

        for (var node = 0; node < _scene.Transcripts.Count; node++)
        {
            var present = _scene.Transcripts[node].Present;
            for (var place = 0; place < present.Count; place++)
            {
                _recorded.GetValueOrDefault(present[place])?.TakeGlance(_scene);
            }
        }
    }

    // The focus itself is always kept, and the moments around it until they have used their share of the budget.
    private bool IsFocused(Moment moment)
    {
        var end = moment.Round + moment.Rounds;
        var hasRoom = _focusLoad < FocusLoad;
        _isPastFocus = moment.Round > _focus && !hasRoom;
        return end + (hasRoom ? RoundsBeforeFocus : 0) > _focus && !_isPastFocus;
    }

    private void Capture(Ticket ticket)
    {
        var (meetings, omitted) = _meetings.Read(_scene);
        Store.Add(new Frame(ticket, _scene.Moment, meetings, omitted));
        foreach (var record in Agents)
        {
            record.Capture(_scene, ticket);
        }

        Ground.Capture(_scene);
        Store.Set(Census, _census.Take(_scene));
    }
}
