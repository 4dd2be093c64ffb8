using System.Numerics;
using System.Text;
using System.Text.Json;

namespace Gathering.Viewer.Tests;

/// <summary>
/// A run rebuilt round by round from its trace alone, played without shortcuts. Only the order of places, and who was
/// asked, come from an observer, since a trace does not tell them.
/// </summary>
internal sealed class TracedRun
{
    private readonly Scenario _scenario;
    private readonly TracedAgent[] _agents;
    private readonly Dictionary<int, (int? Board, int Pebbles)> _marks = [];

    private TracedRun(Scenario scenario)
    {
        _scenario = scenario;
        _agents =
        [
            .. scenario.Setting.Agents.Select((agent, index) => new TracedAgent(index, (int)agent.Label, agent.Node)
            {
                Fate = agent.Strategy is null ? null : "byzantine",
                IsAbsent = scenario.Rules.DroppedIn,
                Carried = scenario.Rules.Protocol.Pebbles,
            }),
        ];
    }

    /// <summary>Round i + 1 is item i.</summary>
    public List<TracedRound> Rounds { get; } = [];

    public static async Task<TracedRun> OfAsync(Scenario scenario)
    {
        var (stream, seating) = (new MemoryStream(), new Seating());
        using (var trace = new TraceWriter(stream))
        {
            using var simulator = Simulator.WithoutActors();
            _ = await simulator.RunAsync(
                scenario, new RunOptions { Pace = Pace.EveryRound, Observers = [trace, seating] });
        }

        var events = Encoding.UTF8.GetString(stream.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => new TraceEvent(JsonElement.Parse(line)))
            .ToList();
        var run = new TracedRun(scenario);
        foreach (var lying in events[0].Items("marks"))
        {
            run._marks[lying.Number("node")] = (lying.Maybe("board"), lying.Number("pebbles"));
        }

        var byRound = events.Skip(1).ToLookup(each => int.Parse(each.Text("round")));
        foreach (var (round, seats) in seating.Rounds.Index())
        {
            run.Play(byRound[round + 1].ToLookup(each => each.Text("kind")), seats);
        }

        return run;
    }

    private void Change(IEnumerable<TraceEvent> events, Func<TracedAgent, TraceEvent, TracedAgent> change)
    {
        foreach (var each in events)
        {
            _agents[each.Number("agent")] = change(_agents[each.Number("agent")], each);
        }
    }

    private void Play(ILookup<string, TraceEvent> events, Seats seats)
    {
        var found = new Dictionary<int, (int? Board, int Pebbles)>(_marks);
        Change(events["lost"], (agent, lost) =>
            agent with { Fate = "lost", IsGone = true, Node = lost.Number("node"), Inside = null, Carried = 0 });
        Change(events["crash"], (agent, crash) => crash.Flag("frozen")
            ? agent with { Fate = "crashed" }
            : agent with { Fate = "crashed", IsGone = true, Carried = 0 });
        Change(events["wake"], (agent, wake) => agent with { State = wake.Text("state"), IsAbsent = false });
        Change(events["arrive"], (agent, arrive) => agent with { Node = arrive.Number("node"), Inside = null });
        Change(events["pebble"], (agent, pebble) => agent with { Carried = pebble.Number("carried") });
        foreach (var change in events["write"].Concat(events["pebble"]))
        {
            var (board, pebbles) = _marks.GetValueOrDefault(change.Number("node"));
            _marks[change.Number("node")] =
                change.Text("kind") == "write" ? (change.Maybe("board"), pebbles) : (board, change.Number("pebbles"));
        }

        var round = new TracedRound(_scenario, [.. _agents], events, seats, found, new(_marks));
        Rounds.Add(round);
        foreach (var agent in round.Agents.Where(round.ActsOnNode))
        {
            _agents[agent.Index] =
                agent with { Clock = agent.Clock + 1, InState = agent.InState + 1, HasMoved = false, BlockedAt = null };
        }

        // Without an adversary, time goes on for those who have declared.
        var isHostile = _scenario.Rules.Rights.LeaveAChoice || _scenario.Setting.BlackHoles.Count > 0;
        foreach (var agent in round.Agents.Where(agent => agent.HasDeclared && !isHostile))
        {
            _agents[agent.Index] = agent with { InState = agent.InState + 1 };
        }

        Change(events["state"], (agent, state) => agent with
        {
            State = state.Text("state"),
            Shown = state.Maybe("shown"),
            InState = state.Text("state") == agent.State ? agent.InState : 0,
        });
        Change(events["declare"], (agent, _) => agent with { HasDeclared = true });
        Change(events["blocked"], (agent, move) => agent with { BlockedAt = move.Number("port"), HasMoved = false });
        Change(events["move"], (agent, move) => agent with
        {
            Node = move.Number("to"),
            Inside = _scenario.Rules.Rights.Schedule == Schedule.Async ? $"{agent.Node} {move.Number("to")}" : null,
            Ports = (move.Number("port"), move.Number("entry_port")),
            HasMoved = true,
            BlockedAt = null,
        });
    }

    private sealed class Seating : Observer
    {
        public List<Seats> Rounds { get; } = [];

        // Rounds in which nobody is awake are skipped at every pace.
        public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds)
        {
            for (var round = 0; round < rounds; round++)
            {
                OnRound(world);
            }
        }

        public override void OnRound(World world) => Rounds.Add(new Seats(
            [
                .. world.Agents.Select(agent =>
                    world.Transcripts.FirstOrDefault(transcript => transcript.Present.Contains(agent.Index))?.Present
                    ?? (agent.Inside is null ? [.. world.AgentsAt(agent.Node).Select(each => each.Index)] : [])),
            ],
            [
                .. world.Transcripts.SelectMany(transcript => transcript.Turns)
                    .Where(turn => turn.Cause is not null)
                    .Select(turn => (turn.Agent, turn.Found)),
            ]));
    }
}

/// <summary>For each agent, its crowd in the order of places; and the turns in which agents are asked.</summary>
internal sealed record Seats(IReadOnlyList<int>[] Crowds, (int Agent, MarksAtHand Found)[] Asked);

/// <summary>An agent as the trace has it in one round. Its state is null until it wakes.</summary>
internal sealed record TracedAgent(int Index, int Label, int Node)
{
    public string? Inside { get; init; }

    public string? State { get; init; }

    public int? Shown { get; init; }

    public string? Fate { get; init; }

    public bool IsAbsent { get; init; }

    public bool IsGone { get; init; }

    public bool HasDeclared { get; init; }

    public bool HasMoved { get; init; }

    public int? BlockedAt { get; init; }

    public (int Exit, int Entry)? Ports { get; init; }

    public int Clock { get; init; }

    public int InState { get; init; }

    public int Carried { get; init; }

    public bool IsEligible => State is not null && !HasDeclared && Fate is null or "byzantine";
}

/// <summary>A line of a trace, or an object in one.</summary>
internal readonly record struct TraceEvent(JsonElement Json)
{
    public string Text(string name) => Json.GetProperty(name).ToString();

    public bool Flag(string name) => Json.GetProperty(name).GetBoolean();

    public int Number(string name) => int.Parse(Text(name));

    public int? Maybe(string name) => Text(name) == "" ? null : Number(name);

    public int[] Numbers(string name) => [.. Items(name).Select(item => item.Json.GetInt32())];

    public IEnumerable<TraceEvent> Items(string name) =>
        Json.TryGetProperty(name, out var items) ? items.EnumerateArray().Select(item => new TraceEvent(item)) : [];
}
