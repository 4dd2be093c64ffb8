using System.Collections;
using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// The observers' view of a run that they cannot look at directly, put together from the glimpses of its regions. It
/// shows what a <see cref="RegionWorld"/> would. Lists are built only when somebody asks for them.
/// </summary>
internal sealed class Mirror : ShownWorld
{
    private const int ItemsInGlimpse = 1 << 12;

    private readonly MirroredAgent[] _agents;
    private readonly HashSet<MirroredAgent> _movers = [];
    private readonly List<Transcript> _overheard = [];
    private readonly List<int> _met = [];
    private readonly List<Overview> _overviews = [];
    private readonly HashSet<MirroredAgent> _changedAgents = [];
    private readonly HashSet<int> _changedMarks = [];
    private Transcript[] _transcripts = [];
    private int[] _meetingNodes = [];
    private Marks _marks = null!;
    private BitArray _visited = null!;
    private Overview _whole;
    private Progress _progress;
    private bool _isInRound;
    private AgentView[]? _moversInOrder;
    private ILookup<int, MirroredAgent>? _leadersByNode;
    private ILookup<int, MirroredAgent>? _followersByGuide;

    public Mirror(Setting setting, Advice advice, Rights rights, LookoutSetup setup)
    {
        (Setting, Advice, Rights, Setup) = (setting, advice, rights, setup);
        _agents = [.. Enumerable.Range(0, setting.Agents.Count).Select(index => new MirroredAgent(index, this))];
        Reset();
    }

    public LookoutSetup Setup { get; }

    /// <summary>Has a region that this is lent to tell of the round under way.</summary>
    public Action? Refresh { get; set; }

    /// <summary>Answers <see cref="AgentView.Intends"/>, while that may be asked.</summary>
    public Func<int, Intent?>? IntentOf { get; set; }

    /// <summary>Whether it keeps track of what changes, for <see cref="TakeNews"/>.</summary>
    public bool IsCopied { get; init; }

    public int? Advancing => _whole.Deeds?.Advancing;

    public override Setting Setting { get; }

    public override Advice Advice { get; }

    public override Rights Rights { get; }

    public override BigInteger Round => _progress.Round;

    public override BigInteger Clock => _progress.Clock;

    public override bool LastRoundChangedStates => _progress.LastChange == Clock && !Clock.IsZero;

    public override BitArray Visited => _visited;

    public override IReadOnlyList<AgentView> Agents => _agents;

    public override IReadOnlyList<AgentView> Movers => _moversInOrder ??= [.. _movers.OrderBy(agent => agent.Index)];

    public override IReadOnlyList<Transcript> Transcripts => _transcripts;

    public override IReadOnlyList<int> MeetingNodes => _meetingNodes;

    public override bool AreAllTogether => _progress.AreAllTogether;

    public override int VisitedNodes => _whole.Visited - Setting.BlackHoles.Count;

    public override IReadOnlyList<Edge> MissingEdges => Deeds.EdgesOf(_whole.Deeds?.Missing ?? [], Setting.Graph);

    public override ScriptEntry Choices =>
        _isInRound && _whole.Deeds is { } deeds ? deeds.AsEntry(Setting.Graph) : ScriptEntry.Empty;

    public override IReadOnlyList<Incident> Incidents =>
        !_isInRound ? [] : _whole.Deeds is { } deeds ? Deeds.InOrder(deeds.Incidents) : Deeds.WakeUpsIn(this);

    public override IEnumerable<NodeMarks> Marks => _marks.Nodes.Select(MarksAt);

    public override NodeMarks MarksAt(int node)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)Setting.Graph.NodeCount, nameof(node));
        return new NodeMarks(node, _marks.BoardAt(node), _marks.PebblesAt(node));
    }

    public override IReadOnlyList<AgentView> AgentsAt(int node)
    {
        _leadersByNode ??= _agents.Where(agent => agent.IsOnNode && agent.Guide is null).ToLookup(agent => agent.Node);
        var followers = _followersByGuide ??=
            _agents.Where(agent => agent.Guide is not null).ToLookup(agent => agent.Guide!.Index);
        return
        [
            .. _leadersByNode[node].OrderBy(leader => leader.Seat)
                .SelectMany(leader => followers[leader.Index].OrderBy(follower => follower.Seat).Prepend(leader)),
        ];
    }

    /// <summary>Forgets all glimpses. The agents' views stay the objects that observers may hold.</summary>
    public void Reset()
    {
        (_marks, _visited) = (new Marks(Setting.Graph.NodeCount), new BitArray(Setting.Graph.NodeCount));
        (_whole, _progress) = (default, default);
        Array.ForEach(_agents, agent => agent.Forget());
        _movers.Clear();
        _overviews.Clear();
        _overheard.Clear();
        _met.Clear();
        ForgetMeetings();
        foreach (var hole in Setting.BlackHoles)
        {
            _visited[hole] = true;
        }
    }

    public void Apply(Glimpse glimpse)
    {
        foreach (ref readonly var sighting in glimpse.Agents.AsSpan())
        {
            Take(sighting);
        }

        foreach (var (node, board, pebbles) in glimpse.Marks)
        {
            _marks.Write(node, board);
            _marks.AddPebbles(node, pebbles - _marks.PebblesAt(node));
            _ = IsCopied && _changedMarks.Add(node);
        }

        foreach (var transcript in glimpse.Transcripts)
        {
            _overheard.Add(transcript.Node == AgentView.NoNode && glimpse.EdgeOfMeeting is var (node, port)
                ? transcript with { Edge = Setting.Graph.EdgeAt(node, port) }
                : transcript);
        }

        _met.AddRange(glimpse.MeetingNodes);
        (_moversInOrder, _leadersByNode, _followersByGuide) = (null, null, null);
        _progress.LastChange = glimpse.HasNewStates ? glimpse.Round : _progress.LastChange;
        if (glimpse.Overview is { } overview)
        {
            Take(glimpse.Region, overview);
            (_progress.Round, _progress.Clock) = (glimpse.Round, glimpse.Round);
        }
    }

    public override void CatchUp()
    {
        Refresh?.Invoke();
        AddUp();
        ForgetMeetings();
        _isInRound = true;
    }

    public override void EnterRound()
    {
        AddUp();
        (_transcripts, _meetingNodes, _isInRound) = (_overheard.ToArray(), _met.ToArray(), true);
        Array.Sort(_transcripts, static (left, right) => left.Node.CompareTo(right.Node));
        Array.Sort(_meetingNodes);
        _overheard.Clear();
        _met.Clear();
        _progress.AreAllTogether = _whole.AreAllTogether;
    }

    public override void ForgetMeetings()
    {
        (_transcripts, _meetingNodes, _isInRound) = ([], [], false);
        if (Round.IsZero)
        {
            AddUp();
        }
    }

    public override void Pass(BigInteger round) => _progress.Clock = round;

    /// <summary>All that it shows between two rounds, but for the visited nodes, which the regions save.</summary>
    public IEnumerable<Glimpse> Save(ByteWriter writer)
    {
        WriteProgress(writer);
        var blank = new Glimpse(Region: 0, Moment.Left, Round, []);
        return _agents.Select(agent => agent.Whole).Chunk(ItemsInGlimpse).Select(some => blank with { Agents = some })
            .Concat(Marks.Chunk(ItemsInGlimpse).Select(some => blank with { Marks = some }))
            .Append(blank with { Overview = _whole });
    }

    /// <summary>What brings a copy up to date that has taken all earlier news.</summary>
    public Glimpse[] TakeNews(ByteWriter writer)
    {
        WriteProgress(writer);
        var blank = new Glimpse(Region: 0, Moment.Open, Round, []);
        Glimpse[] news =
        [
            blank with { Agents = [.. _changedAgents.Select(each => each.Whole)] },
            blank with { Marks = [.. _changedMarks.Select(MarksAt)] },
            .. _overviews.Select((overview, region) => blank with { Region = region, Overview = overview }),
        ];
        _changedAgents.Clear();
        _changedMarks.Clear();
        return news;
    }

    /// <summary>Takes what <see cref="Save"/> or <see cref="TakeNews"/> gave.</summary>
    public void Restore(ByteReader reader, IEnumerable<Glimpse> glimpses, BitArray? visited = null)
    {
        foreach (var glimpse in glimpses)
        {
            Apply(glimpse);
        }

        AddUp();
        _visited = visited ?? _visited;
        _progress = new Progress(reader.ReadBig(), reader.ReadBig(), reader.ReadBig(), reader.ReadFlag());
    }

    private void WriteProgress(ByteWriter writer)
    {
        Array.ForEach([Round, Clock, _progress.LastChange], writer.WriteBig);
        writer.WriteFlag(AreAllTogether);
    }

    private void Take(in Sighting sighting)
    {
        var agent = _agents[sighting.Agent];
        var wasMover = agent.Leaves is not null;
        agent.Take(sighting);
        _ = IsCopied && _changedAgents.Add(agent);
        if (wasMover != agent.Leaves is not null)
        {
            _ = wasMover ? _movers.Remove(agent) : _movers.Add(agent);
        }

        if (agent.Status != AgentStatus.Absent && agent.Node != AgentView.NoNode)
        {
            _visited[agent.Node] = true;
        }
    }

    private void Take(int region, Overview overview)
    {
        while (_overviews.Count <= region)
        {
            _overviews.Add(overview);
        }

        _overviews[region] = overview;
    }

    private void AddUp()
    {
        for (var region = 0; region < _overviews.Count; region++)
        {
            _whole = region == 0 ? _overviews[0] : _whole.With(_overviews[region]);
        }
    }

    /// <param name="Round">The last round played.</param>
    /// <param name="Clock">The last round played, skipped or jumped over.</param>
    /// <param name="LastChange">The last round in which an agent set a new state or shown value.</param>
    /// <param name="AreAllTogether">As the last round was judged.</param>
    private record struct Progress(BigInteger Round, BigInteger Clock, BigInteger LastChange, bool AreAllTogether);
}
