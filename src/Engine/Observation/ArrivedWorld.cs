using System.Collections;
using System.Numerics;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// The world as a run leaves it at its limit: the last round's moves are made, and nobody has decided since.
/// </summary>
internal sealed class ArrivedWorld : World
{
    private readonly World _last;
    private readonly ArrivedAgent[] _agents;
    private readonly ILookup<int, ArrivedAgent> _byNode;

    /// <param name="last">The last round.</param>
    /// <param name="visited">The nodes visited up to that round.</param>
    public ArrivedWorld(World last, BitArray visited)
    {
        _last = last;
        _agents = [.. last.Agents.Select(agent => new ArrivedAgent(agent, this))];
        _byNode = _agents.Where(agent => agent.IsOnNode).ToLookup(agent => agent.Node);
        VisitedNodes = last.VisitedNodes + _byNode.Count(present => !visited[present.Key]);
    }

    /// <summary>How an observer has ended the run, if one has.</summary>
    public Outcome? Outcome { get; set; }

    public override Setting Setting => _last.Setting;

    public override Advice Advice => _last.Advice;

    public override BigInteger Round => _last.Round;

    public override IReadOnlyList<AgentView> Agents => _agents;

    public override IReadOnlyList<AgentView> Movers => [];

    public override IReadOnlyList<Transcript> Transcripts => _last.Transcripts;

    public override IReadOnlyList<int> MeetingNodes => _last.MeetingNodes;

    public override bool AreAllTogether =>
        _agents.Where(agent => agent.Fate == Fate.Correct).DistinctBy(agent => (agent.Node, agent.IsOnNode)).ToList()
            is [{ IsOnNode: true }];

    public override Rights Rights => _last.Rights;

    public override IReadOnlyList<Edge> MissingEdges => _last.MissingEdges;

    public override ScriptEntry Choices => _last.Choices;

    public override IReadOnlyList<Incident> Incidents => _last.Incidents;

    public override IEnumerable<NodeMarks> Marks => _last.Marks;

    public override bool IsAtRest => false;

    public override int VisitedNodes { get; }

    public override IReadOnlyList<AgentView> AgentsAt(int node) => [.. _byNode[node]];

    public override NodeMarks MarksAt(int node) => _last.MarksAt(node);

    public override void End(Outcome outcome, string reason) => Outcome ??= outcome;

    private sealed class ArrivedAgent(AgentView last, ArrivedWorld world) : AgentView
    {
        private readonly Link? _crossed = last.Leaves is { } port ? world.Setting.Graph.Follow(last.Node, port) : null;

        public override int Index => last.Index;

        public override BigInteger Label => last.Label;

        public override int Node => Inside is null ? _crossed?.Node ?? last.Node : NoNode;

        public bool IsOnNode => _crossed is null
            ? last is ShownAgent { IsOnNode: true }
            : Inside is null && Fate != Fate.Lost;

        public override Fate Fate =>
            _crossed is not null && world.Setting.BlackHoles.Contains(Node) ? Fate.Lost : last.Fate;

        public override Passage? Inside => _crossed is { } link && world.Rights.Schedule == Schedule.Async
            ? new Passage(last.Node, link.Node)
            : last.Inside;

        public override bool IsActive => last.IsActive;

        public override BigInteger? Clock => last.Clock;

        public override BigInteger ShownLabel => last.ShownLabel;

        public override int? BlockedAt => last.BlockedAt;

        public override int? Tries => last.Tries;

        public override int Carried => last.Carried;

        public override AgentStatus Status => last.Status;

        public override BigInteger? WokeIn => last.WokeIn;

        public override string? State => last.State;

        public override string? NextState => last.NextState;

        public override BigInteger? StateSince => last.StateSince;

        public override object? Shown => last.Shown;

        public override object? NextShown => last.NextShown;

        public override int? EntryPort => _crossed?.Port ?? last.EntryPort;

        public override bool JustMoved => _crossed is not null;

        public override int Others => IsOnNode ? world._byNode[Node].Count() - 1 : 0;

        public override int? Leaves => null;

        public override bool Declares => last.Declares;

        public override AgentView? Guide => last.Guide is { } guide ? world._agents[guide.Index] : null;

        public override Memory? Memory => last.Memory;

        public override AgentDetail? Describe() => last.Describe();

        public override Intent? Intends() => last.Intends();
    }
}
