namespace Gathering.Engine.Tests.Model;

/// <summary>
/// The models of docs/model.md, docs/models.md and docs/protocols.md, with no shortcut and no code of the engine. It
/// plays every round on every node. It gives no advice, and takes the protocol and the script to break no rule.
/// </summary>
internal sealed class NaiveRun
{
    private readonly Scenario _scenario;
    private readonly NaiveEdges _edges = new();
    private readonly NaiveMemories? _memories;
    private readonly bool _declarationStopsTime;

    // Those whose JustMoved and BlockedAt will speak of this round.
    private readonly List<NaiveAgent> _acted = [];

    /// <param name="scenario">A scenario with a round limit, and with a script or no adversary.</param>
    public NaiveRun(Scenario scenario)
    {
        Assert.NotNull(scenario.MaxRounds);
        Assert.Equal(AdversaryNames.None, scenario.Adversary);
        var (setting, protocol) = (scenario.Setting, scenario.Rules.Protocol);
        _scenario = scenario;
        Agents = [.. setting.Agents.Select((start, at) => new NaiveAgent(at, start) { Carried = protocol.Pebbles })];
        Nodes = [.. Enumerable.Range(0, Graph.NodeCount).Select(node => new NaiveNode(node, Graph.Degree(node))
        {
            Board = setting.Boards.TryGetValue(node, out var board) ? board : null,
            Pebbles = setting.Pebbles.GetValueOrDefault(node),
        })];
        (Adversary, Judge) = (new(scenario.Script, Rights.Schedule), new(this, scenario));
        _memories = protocol.UsesMemories ? new(Rights) : null;
        var hasMarks = protocol.UsesBoards || protocol.Pebbles > 0 || setting.Pebbles.Count > 0;
        _declarationStopsTime =
            Rights.LeaveAChoice || setting.BlackHoles.Count > 0 || (protocol.UsesMemories && hasMarks);
    }

    public IReadOnlyList<NaiveAgent> Agents { get; }

    public IReadOnlyList<NaiveNode> Nodes { get; }

    public NaiveAdversary Adversary { get; }

    public NaiveJudge Judge { get; }

    public NaiveCounts Counts { get; } = new();

    public int Round { get; private set; }

    /// <summary>Those who are active in this round, on a node or inside an edge.</summary>
    public List<NaiveAgent> Chosen { get; private set; } = [];

    /// <summary>The kinds of event that the run has had, so that a test can show what it covers.</summary>
    public HashSet<string> Events { get; } = [];

    public Rights Rights => _scenario.Rules.Rights;

    /// <summary>Whether a plain run at rest plays one more round if its last states break an invariant.</summary>
    public bool PlaysQuietRound { get; init; }

    private Graph Graph => _scenario.Setting.Graph;

    /// <param name="observe">Is called in each round, when all have decided.</param>
    public Outcome Play(Action? observe = null)
    {
        for (Round = 1; ; Round++)
        {
            Adversary.BeginRound();
            Appear();
            Crash();
            PlaceStarters(agent => _scenario.Rules.DroppedIn && agent.Start.Wake == Round);
            Wake();
            Choose();
            Act();
            Counts.Add(this);
            observe?.Invoke();
            if (Judge.Verdict() is { } outcome && !PlaysOnAfter(outcome))
            {
                return End(outcome);
            }

            Leave();
        }
    }

    public void Happened(params ReadOnlySpan<string> events) => Events.UnionWith(events.ToArray());

    public Agent CreateHonestAgent(NaiveAgent agent) =>
        _scenario.Rules.Protocol.CreateAgent(new AgentStart(agent.Start.Label, seed: agent.Start.Seed));

    private bool PlaysOnAfter(Outcome outcome) =>
        PlaysQuietRound && !Rights.LeaveAChoice && Round != _scenario.MaxRounds
        && Judge.HasJudgedRest(outcome) && Judge.IsBrokenByLastStates();

    private Outcome End(Outcome outcome)
    {
        var isBroken = outcome != Outcome.InvariantViolated && Judge.IsBrokenByLastStates();
        if (outcome == Outcome.RoundLimit && !isBroken)
        {
            Leave();
        }

        // The states of the last round are listed only if the verdict has seen them.
        foreach (var agent in Agents.Where(agent => agent.IsAwake && (isBroken || Judge.HasJudgedRest(outcome))))
        {
            Show(agent, Round + 1);
        }

        return isBroken ? Outcome.InvariantViolated : outcome;
    }

    /// <summary>Those who start take their places, and what was set in the round before can be seen.</summary>
    private void Appear()
    {
        PlaceStarters(_ => !_scenario.Rules.DroppedIn && Round == 1);
        foreach (var agent in Agents.Where(agent => agent.IsAwake))
        {
            Show(agent, Round);
        }
    }

    private void PlaceStarters(Func<NaiveAgent, bool> starts)
    {
        foreach (var agent in Agents.Where(agent => agent.IsAlive && starts(agent)).OrderBy(agent => agent.Start.Label))
        {
            // It has no entry port, so it comes before those who arrive in this round.
            var present = Nodes[agent.Node].Present;
            present.Insert(present.Count(other => other.CameIn < Round), agent);
            agent.HasStarted = true;
            Judge.Visited.Add(agent.Node);
        }
    }

    private void Crash()
    {
        var named = Adversary.Entry.Crash.Select(index => Agents[index]);
        foreach (var agent in named.Where(agent => agent.IsAlive && agent.DeclaredIn is null))
        {
            var whom = agent switch
            {
                { HasStarted: false } => "an absent agent",
                { IsAwake: false } => "a sleeper",
                { Guide: not null } => "a follower",
                { Followers.Count: > 0 } => "a guide",
                _ => "an agent",
            };
            Happened($"{Rights.CrashKind} of {whom}{(agent.Inside is null ? "" : " in an edge")}");
            agent.Fate = Fate.Crashed;
            LeaveParty(agent);
            if (Rights.CrashKind == CrashKind.Vanish || !agent.IsAwake)
            {
                Remove(agent);
            }

            Nodes[agent.Node].LineUpFollowers();
        }
    }

    private void LeaveParty(NaiveAgent crashed)
    {
        if (crashed.Inside is not null)
        {
            _edges.PutBehind(crashed.Guide ?? crashed, crashed.Guide is null ? crashed.Followers : [crashed]);
        }

        crashed.QuitGuide();
        var waiting = crashed.Inside is null ? Nodes[crashed.Node].Present : [];
        foreach (var follower in crashed.Followers.Union(waiting.Where(agent => agent.Awaits(crashed))).ToList())
        {
            follower.QuitGuide();
            follower.EndPlan(Cause.GuideLost);
        }
    }

    private void Remove(NaiveAgent agent)
    {
        Nodes[agent.Node].Present.Remove(agent);
        if (agent.Inside is not null)
        {
            _edges.Remove(agent);
        }
    }

    private void Wake()
    {
        var woken = Nodes.Where(node =>
            node.Present.Exists(agent => agent.IsAlive && (agent.IsAwake || agent.Start.Wake == Round)));
        foreach (var agent in woken.SelectMany(node => node.Present).Where(agent => !agent.IsAwake))
        {
            var strategies = _scenario.Rules.Strategies.Concat(Strategy.Bundled).Select(make => make());
            agent.Code = agent.Start.Strategy is { } name
                ? strategies.First(strategy => strategy.Name == name)
                : CreateHonestAgent(agent);
            (agent.WokeIn, agent.Memory) = (Round, _memories?.Blank(agent));
            Show(agent, Round);
        }
    }

    private void Choose()
    {
        Chosen = Adversary.Choose(Agents);
        foreach (var agent in Agents)
        {
            agent.IsActive = Chosen.Contains(agent) && agent.Inside is null;
        }

        foreach (var node in Nodes)
        {
            node.Missing.Clear();
            node.Missing.UnionWith(Enumerable.Range(0, node.Degree).Where(port =>
                Adversary.Entry.Missing.Contains(new Edge(node.Index, Graph.Follow(node.Index, port).Node))));
        }
    }

    private void Act()
    {
        _acted.Clear();
        foreach (var node in Nodes.Where(node => node.Present.Exists(TimePasses)))
        {
            _memories?.Extend(node, TimePasses);
            var scene = new NaiveScene(this, node, node.Present);
            _acted.AddRange(new NaiveMeeting(scene).Hold());
            _memories?.NoteListeners(scene);
            foreach (var agent in node.Present.Where(agent => agent.IsActive))
            {
                var others = node.Present.Where(other => other != agent);
                agent.Saw = others.ToDictionary(other => other, other => other.LooksIn(Round));
            }
        }

        if (Chosen is [{ Inside: not null, Guide: null } traveller])
        {
            Advance(traveller);
        }
    }

    private bool TimePasses(NaiveAgent agent) =>
        agent.IsActive || (agent.DeclaredIn is not null && !_declarationStopsTime);

    private void Advance(NaiveAgent agent)
    {
        if (!Rights.EdgeMeetings || _edges.Pass(agent) is not { } other)
        {
            _edges.Remove(agent);
            Arrive(agent.Party, Round);
            return;
        }

        Happened(other.IsAlive ? $"{Cause.MetInEdge}" : "a frozen agent met in an edge");
        Happened(agent.Inside == other.Inside ? "overtaking" : "crossing");
        Judge.CorrectAgentsMetInEdge |= agent.Party.Any(one => one.IsCorrect) && other.Party.Any(one => one.IsCorrect);
        var scene = new NaiveScene(this, node: null, [.. agent.Party, .. other.Party]);
        var talk = new NaiveTalk(scene);
        foreach (var (place, _) in scene.Present.Index().Where(at => at.Item.IsAlive))
        {
            talk.Turn(place, Cause.MetInEdge, exchange: 1, inbox: [], Meet);
        }

        talk.Finish(Cause.MetInEdge, Meet);
        _memories?.NoteListeners(scene);

        void Meet(NaiveAgent one, Perception here)
        {
            Happened(here.Inbox.Count > 0 ? "a message in an edge" : "");
            one.Code!.MeetInEdge(here);
        }
    }

    /// <summary>The moves are made or blocked and, unless the schedule is asynchronous, the movers arrive.</summary>
    private void Leave()
    {
        foreach (var agent in Agents)
        {
            agent.Clock += TimePasses(agent) ? 1 : 0;
            agent.Company = !agent.IsAwake ? []
                : agent.Inside is null ? [.. Nodes[agent.Node].Present]
                : [.. (agent.Guide ?? agent).Party];
        }

        foreach (var agent in _acted)
        {
            TryPort(agent);
        }

        var movers = new List<NaiveAgent>();
        foreach (var node in Nodes)
        {
            node.LineUpFollowers();
            movers.AddRange(node.Present.Where(agent => agent.Inside is not null));
            node.Present.RemoveAll(agent => agent.Inside is not null);
        }

        if (Rights.Schedule == Schedule.Async)
        {
            movers.FindAll(agent => agent.Guide is null).ForEach(_edges.Enter);
        }
        else
        {
            // The sort is stable, so those who come by one port keep their order on the node before.
            Arrive(movers.OrderBy(agent => agent.EntryPort), Round + 1);
        }
    }

    private void TryPort(NaiveAgent agent)
    {
        (var tried, agent.Port, agent.JustMoved, agent.BlockedAt) = (agent.Port, null, false, null);
        if (tried is not { } port)
        {
            return;
        }

        if (Nodes[agent.Node].Missing.Contains(port))
        {
            Happened($"blocked {agent.Plan?.What.Kind}");
            agent.BlockedAt = port;
            Counts.BlockedMoves++;
        }
        else
        {
            Happened(agent.IsActive ? "" : "carried while not active");
            var end = Graph.Follow(agent.Node, port);
            (agent.Inside, agent.Node) = (new Passage(agent.Node, end.Node), end.Node);
            (agent.JustMoved, agent.ExitPort, agent.EntryPort) = (true, port, end.Port);
            Counts.Moves++;
        }

        if (agent.Guide is null && (!agent.JustMoved || agent.Plan!.What.Kind == DecisionKind.Move))
        {
            agent.EndPlan(agent.JustMoved ? Cause.Moved : Cause.Blocked);
        }
    }

    private void Arrive(IEnumerable<NaiveAgent> agents, int round)
    {
        foreach (var agent in agents)
        {
            (agent.Inside, agent.CameIn) = (null, round);
            if (_scenario.Setting.BlackHoles.Contains(agent.Node))
            {
                Happened(agent.Guide is null ? "lost" : "lost with its guide");
                agent.Fate = Fate.Lost;
            }
            else
            {
                Nodes[agent.Node].Present.Add(agent);
                Judge.Visited.Add(agent.Node);
            }
        }
    }

    private static void Show(NaiveAgent agent, int round)
    {
        (agent.Shown, agent.ShownLabel) = (agent.Code!.Shown, agent.NextLabel);
        if (agent.States.Count == 0 || agent.State != agent.Code.State)
        {
            agent.States.Add(new StateEntry(agent.Code.State, round));
            agent.ClockAtState = agent.Clock;
        }
    }
}
