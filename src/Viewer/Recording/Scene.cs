using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>
/// The moment that the recorder was last shown. It keeps what the world forgets when a round is over, and what follows
/// only from earlier rounds.
/// </summary>
internal sealed class Scene(World world, Rules rules)
{
    private readonly List<Transcript> _transcripts = [];
    private readonly List<int> _meetingNodes = [];
    private readonly Dictionary<int, BigInteger> _stateBegan = [];
    private readonly List<(int Agent, BigInteger Clock)> _beginning = [];
    private readonly Dictionary<int, IReadOnlyList<int>> _crowds = [];
    private readonly Dictionary<int, int> _places = [];
    private Dictionary<int, Transcript>? _byNode;
    private HashSet<Edge>? _missing;
    private Moment _moment;

    public World World => world;

    public ref readonly Moment Moment => ref _moment;

    /// <summary>Whether clocks can differ from the rounds since waking.</summary>
    public bool IsScheduled { get; } = world.Rights.Schedule != Schedule.Sync;

    /// <summary>Whether agents count their active rounds, and so stop counting when they declare or crash.</summary>
    public bool HasOwnClocks { get; } = rules.Rights.LeaveAChoice || world.Setting.BlackHoles.Count > 0
        || (rules.Protocol.UsesMemories && HasMarks(world.Setting, rules));

    /// <summary>Those of a run with own clocks. In any other, the transcripts tell who wakes.</summary>
    public IReadOnlyList<Incident> Incidents { get; private set; } = [];

    public IReadOnlyList<Transcript> Transcripts => _transcripts;

    public IReadOnlyList<int> MeetingNodes => _meetingNodes;

    public IReadOnlyList<Edge> MissingEdges { get; private set; } = [];

    public static bool HasMarks(Setting setting, Rules rules) =>
        rules.Protocol is { UsesBoards: true } or { Pebbles: > 0 } || setting.Pebbles.Count > 0;

    public void Enter(Moment moment)
    {
        (_moment, _byNode, _missing, Incidents) = (moment, null, null, HasOwnClocks ? world.Incidents : []);
        _transcripts.Clear();
        _meetingNodes.Clear();
        _crowds.Clear();
        _places.Clear();
        _transcripts.AddRange(world.Transcripts);
        _meetingNodes.AddRange(world.MeetingNodes);
        MissingEdges = moment.IsFold || world.Rights.MissingEdges == Observers.MissingEdges.None
            ? []
            : world.MissingEdges;
        if (HasOwnClocks)
        {
            FollowStates();
        }
    }

    // In a fold the world still answers for the last round played.
    public bool Declares(AgentView agent) => !Moment.IsFold && agent.Declares;

    public bool JustMoved(AgentView agent) => !Moment.IsFold && agent.JustMoved;

    public int? BlockedAt(AgentView agent) => Moment.IsFold ? null : agent.BlockedAt;

    /// <summary>Whether it comes out of an edge, which is all that it does in this round.</summary>
    public bool IsArriving(AgentView agent) =>
        IsScheduled && Incidents.Contains(new Incident(IncidentKind.Arrived, agent.Index));

    /// <summary>Whether it could act, and is passed over.</summary>
    public bool IsIdle(AgentView agent) =>
        IsScheduled && !Moment.IsFold && agent.IsEligible && !agent.IsActive && !IsArriving(agent);

    public bool ActsOnNode(AgentView agent) => (agent.IsEligible || Declares(agent))
        && !(IsScheduled && (IsIdle(agent) || IsArriving(agent) || agent.Inside is not null));

    /// <summary>Whether its clock stands still for good.</summary>
    public bool HasStopped(AgentView agent) =>
        HasOwnClocks && agent.WokeIn is not null && !agent.IsEligible && !Declares(agent);

    /// <summary>What its peers see as its rounds in its state.</summary>
    public BigInteger? RoundsInState(AgentView agent) =>
        HasOwnClocks ? agent.Clock - StateBegan(agent) : Moment.Round - agent.StateSince;

    /// <summary>With own clocks: what its clock read when it entered its state.</summary>
    public BigInteger StateBegan(AgentView agent) => _stateBegan.GetValueOrDefault(agent.Index);

    /// <summary>The ports of its node whose edges it sees missing; null if there are none.</summary>
    public int[]? ClosedPorts(AgentView agent)
    {
        if (MissingEdges.Count == 0 || !world.Rights.SeeEdges || agent.Inside is not null)
        {
            return null;
        }

        _missing ??= [.. MissingEdges];
        var (graph, node) = (world.Setting.Graph, agent.Node);
        var closed = Enumerable.Range(0, graph.Degree(node))
            .Where(port => _missing.Contains(new Edge(node, graph.Follow(node, port).Node)))
            .ToArray();
        return closed.Length == 0 ? null : closed;
    }

    /// <summary>The meeting on its node or, if it is inside an edge, the one in which it takes part.</summary>
    public Transcript? TranscriptOf(AgentView agent) =>
        (_byNode ??= _transcripts.ToDictionary(transcript => transcript.Node)).GetValueOrDefault(agent.Node) is { } held
        && (held.Edge is null || held.Present.Contains(agent.Index))
            ? held
            : null;

    /// <summary>The indices of an agent and its company, in the order in which they see each other.</summary>
    public IReadOnlyList<int> CrowdOf(AgentView agent)
    {
        if (agent.Inside is not null)
        {
            return TranscriptOf(agent)?.Present ?? [agent.Index];
        }

        if (!_crowds.TryGetValue(agent.Node, out var crowd))
        {
            // Those who decide to follow change places as the round ends. The transcript has the order that was seen.
            crowd = _crowds[agent.Node] =
                TranscriptOf(agent)?.Present ?? [.. world.AgentsAt(agent.Node).Select(present => present.Index)];
            for (var place = 0; place < crowd.Count; place++)
            {
                _places[crowd[place]] = place;
            }
        }

        return crowd;
    }

    public int OthersOf(AgentView agent) => agent.Inside is null ? agent.Others : CrowdOf(agent).Count - 1;

    public int PlaceOf(AgentView agent) =>
        OthersOf(agent) == 0 ? 0
        : agent.Inside is not null ? CrowdOf(agent).ToList().IndexOf(agent.Index)
        : CrowdOf(agent).Count > 0 ? _places.GetValueOrDefault(agent.Index)
        : 0;

    public int DegreeOf(AgentView agent) => agent.Inside is null ? world.Setting.Graph.Degree(agent.Node) : 0;

    public static int? EntryPortOf(AgentView agent) => agent.Inside is null ? agent.EntryPort : null;

    public int? ExitPortOf(AgentView agent) =>
        EntryPortOf(agent) is { } entry ? world.Setting.Graph.Follow(agent.Node, entry).Port : null;

    private void FollowStates()
    {
        _beginning.ForEach(began => _stateBegan[began.Agent] = began.Clock);
        _beginning.Clear();
        foreach (var agent in _transcripts.SelectMany(transcript => transcript.Present, (_, at) => world.Agents[at]))
        {
            if (agent.NextState != agent.State)
            {
                _beginning.Add((agent.Index, agent.Clock!.Value + (ActsOnNode(agent) ? 1 : 0)));
            }
        }
    }
}
