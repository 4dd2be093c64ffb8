using System.Collections;
using System.Numerics;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// The observers' view of a region that holds the whole graph. Lists are built only when somebody asks for them.
/// </summary>
internal sealed class RegionWorld : ShownWorld
{
    private readonly Region _region;
    private readonly RecordView[] _agents;
    private readonly List<AgentView> _movers = [];
    private readonly List<int> _meetingNodes = [];
    private List<Transcript> _transcripts = [];

    // The meetings of the round under way. Those of the round before stay in view until it is shown.
    private List<Transcript> _overheard = [];
    private bool _moversAreCurrent;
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

    public override Setting Setting { get; }

    public override Advice Advice => _region.Terms.Advice;

    public override BigInteger Round => Recalling(Past.Round).Now;

    public override BigInteger Now => _epoch + _tick;

    public override IReadOnlyList<AgentView> Agents => _agents;

    public override IReadOnlyList<AgentView> Movers => _moversAreCurrent ? _movers : ListMovers();

    public override IReadOnlyList<Transcript> Transcripts => _transcripts;

    public override IReadOnlyList<int> MeetingNodes => _meetingNodes;

    public override bool AreAllTogether => _region.Judge.TogetherSince is not null;

    public override BigInteger Clock => _region.Clock.Round;

    public override bool LastRoundChangedStates => _region.Meetings.LastRoundChangedStates;

    public override BitArray Visited => _region.Judge.Visits!.Visited;

    public override int VisitedNodes => Recalling(Past.Visits)._region.Judge.Visits!.Count - Setting.BlackHoles.Count;

    public override Rights Rights => _region.Adversity?.Rights ?? Rights.None;

    public override IReadOnlyList<Edge> MissingEdges => Deeds.EdgesOf(_region.Adversity?.Missing ?? [], Setting.Graph);

    public override ScriptEntry Choices => _isInRound && _region.Adversity is { } adversity
        ? Deeds.Of(adversity).AsEntry(Setting.Graph)
        : ScriptEntry.Empty;

    public override IReadOnlyList<Incident> Incidents =>
        !_isInRound ? []
        : _region.Adversity is { } adversity ? Deeds.InOrder(Deeds.IncidentsOf(adversity))
        : Deeds.WakeUpsIn(this);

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

    public override void CatchUp()
    {
        (_epoch, _tick) = (_region.Clock.Epoch, _region.Clock.Tick);
        (_moversAreCurrent, _byNode) = (false, null);
        ForgetMeetings();
        _isInRound = true;
    }

    public override void EnterRound()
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

    public override void ForgetMeetings()
    {
        _transcripts.Clear();
        _meetingNodes.Clear();
        _isInRound = false;
    }

    public void Add(Meeting meeting, int? edgePort) => _overheard.Add(edgePort is { } port
        ? Minutes.Of(meeting, AgentView.NoNode) with { Edge = Setting.Graph.EdgeAt(meeting.Node, port) }
        : Minutes.Of(meeting, meeting.Node));

    private RegionWorld Recalling(Past past)
    {
        _region.Adversity?.Recalled |= past;
        return this;
    }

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

        // The engine's own order depends on how the run was cut and resumed.
        _movers.Sort(static (left, right) => left.Index.CompareTo(right.Index));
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
