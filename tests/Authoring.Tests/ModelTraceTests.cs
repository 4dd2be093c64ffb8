using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using static Gathering.Authoring.Tests.Runs;

namespace Gathering.Authoring.Tests;

/// <summary>Traces and explanations of runs with marks and adversaries.</summary>
public sealed class ModelTraceTests
{
    private static readonly Rules Marking = new(new Marker())
    {
        SharedStarts = true,
        Strategies = [() => new Forger()],
    };

    [Fact]
    public async Task The_events_add_up_to_the_result_and_to_the_script()
    {
        var kinds = new SortedSet<string>();
        foreach (var seed in Enumerable.Range(0, 24))
        {
            var (result, events) = await Trace(Hostile(seed));

            AssertAgentsEndAsIn(result, events);
            AssertMarksEndAsIn(result, events);
            AssertChoicesAre(result.Script!, events);
            Assert.Equal(result.BlockedMoves, Of(events, "blocked").Count());
            Assert.Equal(result.Moves, Of(events, "move").Count());
            kinds.UnionWith(events.Select(line => $"{line["kind"]}{(line["edge"] is null ? "" : " in an edge")}"));
        }

        Assert.Equal(
            "active, arrive, blocked, choice, crash, end, label, lost, meeting, meeting in an edge, message, missing, "
            + "move, pebble, start, wake, write",
            string.Join(", ", kinds));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_pace_changes_no_event_and_no_explanation(int seed)
    {
        var scenario = Hostile(seed);

        Assert.Equal(
            (await Trace(scenario)).Events.Select(line => line.ToJsonString()),
            (await Trace(scenario, Pace.EveryRound)).Events.Select(line => line.ToJsonString()));
        Assert.Equal(await Explain(scenario), await Explain(scenario, Pace.EveryRound));
    }

    [Fact]
    public async Task An_agent_is_told_its_marks_its_blocked_move_and_whom_it_passes()
    {
        var rights = new Rights
        {
            Schedule = Schedule.Async,
            EdgeMeetings = true,
            MissingEdges = MissingEdges.Recurrent,
            SeeEdges = true,
            Crashes = 1,
        };
        var scenario = On("path:2", Marking with { Rights = rights }, Awake(1, 0), Awake(2, 1)) with
        {
            MaxRounds = 9,
            Script = new Script(
            [
                new() { Active = [0], Missing = [new Edge(0, 1)] },
                .. "010001".Select(agent => new ScriptEntry { Active = [agent - '0'] }),
                new() { Crash = [0] },
            ]),
        };

        Assert.Equal(
            """
            wakes with label 1, no advice, in state active
            clock 0: degree 1, alone; leaves by port 0
                sees no edge at port 0
                writes 1
                drops 1 pebble, and holds 0
                on waking, decides: move by port 0
            clock 1: degree 1, was blocked at port 0, alone; leaves by port 0
                reads 1
                finds 1 pebble
                writes 2
                picks up 1 pebble, and holds 1
                on being blocked, decides: move by port 0
            before clock 2: inside an edge, with label 2 (active)
                sends "hello" to all
                on passing, goes on
                exchange 2: hears "hello" from label 2 in place 1
                exchange 2: on passing, goes on
            clock 2: degree 1, came by port 0, alone; leaves by port 0
                reads 1
                finds 1 pebble
                writes 2
                drops 1 pebble, and holds 0
                on arriving, decides: move by port 0
            crashes

            """.ReplaceLineEndings("\n"),
            await Explain(scenario));
    }

    [Fact]
    public async Task An_agent_that_is_alone_cannot_tell_the_schedules_apart()
    {
        var alone = On("ring:5", Bundled("rotor-router"), Awake(1, 0));
        var passedOver = alone with
        {
            Rules = alone.Rules with { Rights = new Rights { Schedule = Schedule.Async } },
        };

        var (whole, slow) = (await Explain(alone), await Explain(passedOver));

        // The slow one reaches the goal as it comes out of its last edge, and is not asked there.
        Assert.Contains("clock 3: ", slow);
        Assert.StartsWith(slow, whole);
    }

    private static Scenario Hostile(int seed)
    {
        var schedule = (Schedule)(seed % 3);
        var rights = new Rights
        {
            Schedule = schedule,
            EdgeMeetings = schedule == Schedule.Async,
            MissingEdges = MissingEdges.Connected,
            Crashes = 1,
            CrashKind = (CrashKind)(seed % 2),
            Byzantine = 1,
        };
        AgentSpec[] team = [Awake(1, 0), Awake(2, 1), Awake(3, 1, round: 3), Awake(4, 2) with { Strategy = "Forger" }];
        var scenario = On("ring:12", Marking, team).Against(rights, seed);
        return scenario with { Setting = scenario.Setting with { BlackHoles = [7] }, MaxRounds = 40 };
    }

    private static void AssertAgentsEndAsIn(RunResult result, List<JsonNode> events)
    {
        var (start, isAsync) = (events[0], (string?)events[0]["schedule"] == "async");
        var agents = start["agents"]!.AsArray().Select(agent =>
            (Node: (int)agent!["node"]!, Fate: agent["strategy"] is null ? Fate.Correct : Fate.Byzantine)).ToArray();
        foreach (var line in events.Where(line => line["agent"] is not null))
        {
            ref var agent = ref agents[(int)line["agent"]!];
            var (kind, node) = ((string)line["kind"]!, (int?)line["node"] ?? AgentView.NoNode);
            Assert.Equal(isAsync && kind is "arrive" or "lost" ? AgentView.NoNode : node, agent.Node);
            agent = kind switch
            {
                "move" => (isAsync ? AgentView.NoNode : (int)line["to"]!, agent.Fate),
                "lost" => (node, Fate.Lost),
                "crash" => (node, Fate.Crashed),
                _ => (node, agent.Fate),
            };
        }

        // The moves of the last round are made, and may lead into the hole.
        var hole = (int)start["black_holes"]![0]!;
        Assert.Equal(
            result.Agents.Select(agent => (agent.Node, agent.Fate)),
            agents.Select(agent => agent.Node == hole ? (hole, Fate.Lost) : agent));
    }

    private static void AssertMarksEndAsIn(RunResult result, List<JsonNode> events)
    {
        Assert.Equal(
            result.Boards!.Select(board => (board.Key, (int)board.Value)).Order(),
            Of(events, "write").GroupBy(line => (int)line["node"]!)
                .Select(lines => (lines.Key, (int)lines.Last()["board"]!)).Order());
        Assert.Equal(
            result.Pebbles!.Select(pile => (pile.Key, pile.Value)).Order(),
            Of(events, "pebble").GroupBy(line => (int)line["node"]!)
                .Select(lines => (lines.Key, Pile: lines.Sum(line => (int)line["dropped"]!)))
                .Where(node => node.Pile > 0).Order());
    }

    private static void AssertChoicesAre(Script script, List<JsonNode> events)
    {
        static string Numbers(JsonNode? list) => string.Join(',', list!.AsArray().Select(number => (int)number!));
        foreach (var round in events.Skip(1).GroupBy(line => BigInteger.Parse((string)line["round"]!)))
        {
            var entry = script.EntryOf(round.Key);
            Assert.Equal(
                entry.Active is null ? [] : [string.Join(',', entry.Active)],
                Of(round, "active").Select(line => Numbers(line["agents"])));
            Assert.Equal(entry.Crash, Of(round, "crash").Select(line => (int)line["agent"]!));
            Assert.Equal(
                entry.Missing.Select(edge => $"{edge.Low},{edge.High}"),
                Of(round, "missing").SelectMany(line => line["edges"]!.AsArray().Select(Numbers)));
            Assert.Equal(
                entry.Choices.Select(drawn => (drawn.Key, string.Join(',', drawn.Value))),
                Of(round, "choice").Select(line => ((int)line["agent"]!, Numbers(line["values"]))));
        }
    }

    private static IEnumerable<JsonNode> Of(IEnumerable<JsonNode> events, string kind) =>
        events.Where(line => (string?)line["kind"] == kind);

    private static async Task<(RunResult Result, List<JsonNode> Events)> Trace(
        Scenario scenario, Pace pace = Pace.Shortcuts)
    {
        using var output = new MemoryStream();
        using var trace = new TraceWriter(output);
        var result = await Play(scenario, new RunOptions { Pace = pace, Observers = [trace], RecordScript = true });
        var lines = Encoding.UTF8.GetString(output.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return (result, [.. lines.Select(line => JsonNode.Parse(line)!)]);
    }

    private static async Task<string> Explain(Scenario scenario, Pace pace = Pace.Shortcuts)
    {
        using var text = new StringWriter { NewLine = "\n" };
        await Play(scenario, pace, new Explainer(0, text));
        return text.ToString();
    }

    private sealed class Marker : Protocol
    {
        public override string Name => "marker";

        public override string Goal => GoalNames.None;

        public override bool UsesBoards => true;

        public override int Pebbles => 1;

        public override Agent CreateAgent(AgentStart start) => new Counting();

        private sealed class Counting : Agent
        {
            public override Decision Act(Perception here)
            {
                var visits = (here.Board as int? ?? 0) + 1;
                here.Write(visits);
                if (here.Carried > 0)
                {
                    here.Drop();
                }
                else if (here.Pebbles > 0)
                {
                    here.PickUp();
                }

                return Decision.Move(visits % here.Degree);
            }

            public override void MeetInEdge(Perception here)
            {
                if (here.Exchange == 1)
                {
                    here.Say("hello");
                }
            }
        }
    }

    private sealed class Forger : Strategy
    {
        public override bool IsStrong => true;

        public override Decision Act(Perception here, Powers powers)
        {
            powers.ShowLabel(1 + powers.Choose(4));
            return Decision.Move(powers.Choose(here.Degree));
        }
    }
}
