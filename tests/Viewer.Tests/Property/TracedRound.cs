namespace Gathering.Viewer.Tests;

/// <summary>One round of a <see cref="TracedRun"/>, and what the page must therefore say of it.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Agents">The agents, when all have decided and nobody has moved.</param>
/// <param name="Events">The round's events, by kind.</param>
/// <param name="Seats">Who is with whom.</param>
/// <param name="Found">The marks before the round.</param>
/// <param name="Left">The marks after it.</param>
internal sealed record TracedRound(
    Scenario Scenario,
    TracedAgent[] Agents,
    ILookup<string, TraceEvent> Events,
    Seats Seats,
    Dictionary<int, (int? Board, int Pebbles)> Found,
    Dictionary<int, (int? Board, int Pebbles)> Left)
{
    /// <summary>The rows that <see cref="RowsOf"/> gives.</summary>
    public static readonly string[] RowNames =
    [
        "I am", "my clock", "I see", "came by", "set out by", "blocked at", "with me", "I carry", "I show", "I hear",
        "I say",
    ];

    private Graph Graph => Scenario.Setting.Graph;

    public IEnumerable<string> Missing =>
        Events["missing"].SelectMany(each => each.Items("edges")).Select(edge => $"{edge.Json[0]} {edge.Json[1]}");

    public IEnumerable<string> Marks => Left.Where(lying => lying.Value is { Board: not null } or { Pebbles: > 0 })
        .Select(lying => $"{lying.Key}: {lying.Value.Board}/{lying.Value.Pebbles}");

    public bool IsIdle(TracedAgent agent) => agent.IsEligible && !Happens("arrive", agent)
        && Events["active"].Any(active => !active.Numbers("agents").Contains(agent.Index));

    public bool ActsOnNode(TracedAgent agent) =>
        agent.IsEligible && agent.Inside is null && !IsIdle(agent) && !Happens("arrive", agent);

    public bool Perceives(TracedAgent agent) =>
        ActsOnNode(agent) || (agent.IsEligible && Seats.Asked.Any(turn => turn.Agent == agent.Index));

    /// <summary>An agent from above.</summary>
    public string MarkOf(TracedAgent agent) =>
        $"#{agent.Index} {(agent.Inside is null ? $"on {agent.Node}" : $"inside {agent.Inside}")} "
        + $"{agent.State ?? "dormant"} {agent.Fate} {(IsIdle(agent) ? "idle" : "")}";

    /// <summary>The notes and the messages of an agent's meeting.</summary>
    public IEnumerable<string> TalkAround(TracedAgent agent) =>
        Events["note"].Select(note => (Event: note, Words: $"notes {note.Text("name")}: {note.Text("value")}"))
            .Concat(Events["message"].Select(message =>
                (Event: message, Words: $"tells {string.Join(' ', message.Numbers("to"))}: {message.Text("content")}")))
            .Where(each => Seats.Crowds[agent.Index].Contains(each.Event.Number("agent")))
            .Select(each => $"#{each.Event.Number("agent")} {each.Words}");

    /// <summary>The port by which it leaves or tries to, if any.</summary>
    public int? PortOf(TracedAgent agent) => Events["move"].Concat(Events["blocked"])
        .Where(move => move.Number("agent") == agent.Index).Select(move => (int?)move.Number("port")).SingleOrDefault();

    public IEnumerable<string> RowsOf(TracedAgent agent)
    {
        var (peers, isOnNode) = (PeersOf(agent), agent.Inside is null);
        var (degree, closed) = (Graph.Degree(agent.Node), ClosedPorts(agent));
        string?[] rows =
        [
            $"I am: label {agent.Label}, {agent.State}",
            $"my clock: {agent.Clock}",
            isOnNode
                ? $"I see: {Counted(degree, "port")}{(closed == "" ? "" : $"; no edge at {closed}")}"
                : "I see: no node",
            !isOnNode ? null
                : agent.Ports is var (_, entry) ? $"came by: port {entry}{(agent.HasMoved ? "" : ", a while ago")}"
                : "came by: has never moved",
            isOnNode && agent.HasMoved ? $"set out by: port {agent.Ports!.Value.Exit}" : null,
            agent.BlockedAt is { } blocked ? $"blocked at: port {blocked}" : null,
            peers.Count == 0 ? "with me: nobody" : null,
            .. peers.Select(peer => $"with me: label {peer.Label}, {Traits(peer, tellsAge: peers.Count <= 4)}"),
            agent.Carried > 0 ? $"I carry: {Counted(agent.Carried, "pebble")}" : null,
            agent.Shown is { } shown ? $"I show: {shown}" : null,
            .. Heard(agent).Select(message =>
                $"I hear: “{message.Text("content")}” from label {Agents[message.Number("agent")].Label}"),
            .. Events["message"].Where(message => message.Number("agent") == agent.Index)
                .Select(message => $"I say: “{message.Text("content")}”"),
        ];
        return rows.OfType<string>();
    }

    /// <summary>All that an agent perceives, and nothing of what it is. Two are alike while these are equal.</summary>
    public string PerceptionOf(TracedAgent agent)
    {
        if (!Perceives(agent))
        {
            return agent.IsEligible ? "passed over" : "nothing";
        }

        var crowd = Seats.Crowds[agent.Index].ToList();
        var peers = PeersOf(agent).Select(peer => (peer.Label, peer.InState, Traits(peer, tellsAge: false)));
        var heard = Heard(agent).Select(message =>
            (message.Number("exchange"), crowd.IndexOf(message.Number("agent")), message.Text("content")));
        var asked = Seats.Asked.Where(turn => turn.Agent == agent.Index).Select(turn => turn.Found).ToList();
        var marks = asked is [var first, ..] ? ((int?)first.Board, first.Pebbles) : Found.GetValueOrDefault(agent.Node);
        var node = agent.Inside is null ? $"{Graph.Degree(agent.Node)} {agent.Ports} {ClosedPorts(agent)} {marks}" : "";
        return $"{ActsOnNode(agent)} {node} {agent.HasMoved} {agent.BlockedAt} {crowd.IndexOf(agent.Index)} "
            + $"{string.Concat(peers)} {string.Concat(heard)}";
    }

    private static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Traits(TracedAgent peer, bool tellsAge) => string.Join(", ", new[]
    {
        tellsAge && peer.InState > 0 ? $"{peer.State} for {Counted(peer.InState, "round")}" : peer.State,
        peer.HasDeclared ? "has declared" : null,
        peer is { HasMoved: true, Inside: null } ? $"by port {peer.Ports!.Value.Entry}" : null,
        peer.BlockedAt is { } blocked ? $"blocked at port {blocked}" : null,
        peer.Shown is { } shown ? $"shows {shown}" : null,
    }.OfType<string>());

    private bool Happens(string kind, TracedAgent agent) =>
        Events[kind].Any(each => each.Number("agent") == agent.Index);

    private List<TracedAgent> PeersOf(TracedAgent agent) =>
        [.. Seats.Crowds[agent.Index].Where(index => index != agent.Index).Select(index => Agents[index])];

    private IEnumerable<TraceEvent> Heard(TracedAgent agent) =>
        Events["message"].Where(message => message.Numbers("to").Contains(agent.Index));

    private string ClosedPorts(TracedAgent agent) => string.Join(", ", Enumerable.Range(0, Graph.Degree(agent.Node))
        .Where(port => Scenario.Rules.Rights.SeeEdges
            && new Edge(agent.Node, Graph.Follow(agent.Node, port).Node) is var edge
            && Missing.Contains($"{edge.Low} {edge.High}")));
}
