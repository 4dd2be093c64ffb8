using System.Numerics;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// The observers' view of a region that holds the whole graph. Lists are built only when somebody asks for them.
/// </summary>
internal sealed class RegionWorld : World
{
    private readonly Region _region;
    private readonly RecordView[] _agents;
    private readonly List<AgentView> _movers = [];
    private readonly List<int> _meetingNodes = [];
    private List<Transcript> _transcripts = [];

    // The meetings of the round under way. Those of the round before stay in view until it is shown.
    private List<Transcript> _overheard = [];
    private bool _moversAreCurrent;
    private bool _isAtRest;
    private bool _isInRound;
    private ILookup<int, RecordView>? _byNode;
    private BigInteger _epoch;
    private long _tick;

    public RegionWorld(Region region, Setting setting)
    {
        (_region, Setting) = (region, setting);
        _agents =
        [
            .. region.Border.Everybody().SelectMany(party => party.Members).OrderBy(agent => agent.Id)
                .Select(agent => new RecordView(agent, region, this)),
        ];
    }

    public Ending? Ending { get; private set; }

    public override Setting Setting { get; }

    public override Advice Advice => _region.Terms.Advice;

    public override BigInteger Round => Recalling(Past.Round).Now;

    /// <summary>The round, for the engine's own use: a search keeps it only if the user's code reads it.</summary>
    public BigInteger Now => _epoch + _tick;

    public override IReadOnlyList<AgentView> Agents => _agents;

    public override IReadOnlyList<AgentView> Movers => _moversAreCurrent ? _movers : ListMovers();

    public override IReadOnlyList<Transcript> Transcripts => _transcripts;

    public override IReadOnlyList<int> MeetingNodes => _meetingNodes;

    public override bool AreAllTogether => _region.Judge.TogetherSince is not null;

    public override bool IsAtRest => _isAtRest;

    public override int VisitedNodes => Recalling(Past.Visits)._region.Judge.Visits!.Count - Setting.BlackHoles.Count;

    public override Rights Rights => _region.Adversity?.Rights ?? Rights.None;

    public override IReadOnlyList<Edge> MissingEdges =>
        [.. _region.Adversity?.Missing.Select(end => Setting.Graph.EdgeAt(end.Node, end.Port)).Distinct() ?? []];

    public override ScriptEntry Choices => !_isInRound || _region.Adversity is not { } adversity
        ? ScriptEntry.Empty
        : new ScriptEntry
        {
            Active = adversity.Chosen?.Select(agent => agent.Id).Order().ToList(),
            Missing = MissingEdges,
            Crash = [.. Incidents.Where(each => each.Kind == IncidentKind.Crashed).Select(each => each.Agent)],
            Choices = Scheduler.ChoicesOf(adversity.Roster.News.Draws),
        };

    public override IReadOnlyList<Incident> Incidents =>
        _isInRound ? [.. ListIncidents().OrderBy(each => (each.Kind, each.Agent))] : [];

    public override IEnumerable<NodeMarks> Marks => _region.Marks;

    public override NodeMarks MarksAt(int node)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)Setting.Graph.NodeCount, nameof(node));
        return new NodeMarks(node, _region.Around.Marks.BoardAt(node), _region.Around.Marks.PebblesAt(node));
    }

    public override IReadOnlyList<AgentView> AgentsAt(int node)
    {
        _byNode ??= _agents.Where(agent => agent.IsOnNode && agent.Guide is null)
            .ToLookup(agent => agent.Node);
        return
        [
            .. _byNode[node].OrderBy(leader => leader.Seat)
                .SelectMany(leader => leader.Record.Members())
                .Select(agent => _agents[agent.Id]),
        ];
    }

    public override void End(Outcome outcome, string reason) => Ending ??= new Ending(outcome, Now, reason);

    /// <summary>Makes it show the round under way, as far as that has been played.</summary>
    public void CatchUp()
    {
        (_epoch, _tick) = (_region.Clock.Epoch, _region.Clock.Tick);
        (_moversAreCurrent, _byNode) = (false, null);
        ForgetMeetings();
        _isInRound = true;
    }

    public void EnterRound()
    {
        CatchUp();
        if (_overheard.Count > 0)
        {
            (_transcripts, _overheard) = (_overheard, _transcripts);
            _transcripts.Sort(static (left, right) => left.Node.CompareTo(right.Node));
        }

        if (_region.Encounters.Nodes is { Count: > 0 } met)
        {
            _meetingNodes.AddRange(met);
            _meetingNodes.Sort();
            met.Clear();
        }
    }

    /// <summary>Readies it for a last look, which may end the run otherwise than it was to end.</summary>
    public void BeginLastLook(bool isAtRest) => (Ending, _isAtRest) = (null, isAtRest);

    public void ForgetMeetings()
    {
        _transcripts.Clear();
        _meetingNodes.Clear();
        _isInRound = false;
    }

    public void Add(Meeting meeting, int? edgePort)
    {
        var (present, turns) = (new int[meeting.Present.Length], new TurnRecord[meeting.Turns.Length]);
        for (var place = 0; place < present.Length; place++)
        {
            present[place] = meeting.Present[place].Id;
        }

        for (var index = 0; index < turns.Length; index++)
        {
            turns[index] = Record(meeting.Turns[index], present);
        }

        _overheard.Add(edgePort is { } port
            ? new Transcript(AgentView.NoNode, present, turns) { Edge = Setting.Graph.EdgeAt(meeting.Node, port) }
            : new Transcript(meeting.Node, present, turns));
    }

    private RegionWorld Recalling(Past past)
    {
        _region.Adversity?.Recalled |= past;
        return this;
    }

    private TurnRecord Record(Turn turn, int[] present) => new(
        turn.Exchange,
        present[turn.Place],
        turn.Answer is null ? null : turn.Cause,
        Decision: null,
        turn.HasSpoken ? RecordMessages(turn, present) : [],
        turn.Notes)
    {
        Answer = turn.Answer,
        Found = AtHand(turn.MarksChange?.Found ?? default),
        Left = AtHand(turn.MarksChange?.Left ?? default),
    };

    private static MarksAtHand AtHand((object? Board, int Pebbles, int Carried) marks) =>
        new(marks.Board, marks.Pebbles, marks.Carried);

    // Without an adversary, whoever wakes is asked in that very round.
    private IEnumerable<Incident> ListIncidents() => _region.Adversity is { } adversity
        ? adversity.Incidents!.Concat(adversity.Departing.Where(leader => leader.Activity!.Tries is not null)
            .SelectMany(leader => leader.Members(), (_, agent) => new Incident(IncidentKind.Blocked, agent.Id)))
        : _transcripts.SelectMany(transcript => transcript.Present).Where(agent => _agents[agent].WokeIn == Round)
            .Select(agent => new Incident(IncidentKind.Woke, agent));

    private MessageRecord[] RecordMessages(Turn turn, int[] present) =>
        [.. turn.Sent.Select(sent => Record(sent, present))];

    private MessageRecord Record(SentMessage sent, int[] present) =>
        new(sent.To is { } peer ? present[peer.Place] : null, sent.Content, _region.Terms.Codec.SizeOf(sent.Content));

    private List<AgentView> ListMovers()
    {
        _movers.Clear();
        if (_region.Adversity is { } adversity)
        {
            foreach (var leader in adversity.Departing.Where(leader => leader.Activity!.Tries is null))
            {
                AddMovers(leader);
            }
        }
        else
        {
            foreach (var slot in _region.Positions.Active)
            {
                if (_region.Positions[slot] is { Action: >= 0, Leader: { } leader })
                {
                    AddMovers(leader);
                }
            }
        }

        _moversAreCurrent = true;
        return _movers;
    }

    private void AddMovers(AgentRecord leader)
    {
        _movers.Add(_agents[leader.Id]);
        foreach (var follower in leader.Followers)
        {
            _movers.Add(_agents[follower.Id]);
        }
    }
}
