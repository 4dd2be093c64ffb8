using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Live.Tests;

public sealed class SessionTests
{
    private const string Dynamic = """
        { "graph": "ring:6", "team": "1,2,3", "at": [0, 2, 4], "protocol": "rotor-router", "goal": "none",
          "schedule": "semi-sync", "missing-edges": "connected", "crashes": 1, "adversary": "random" }
        """;

    [Fact]
    public async Task A_removed_node_takes_its_agents_and_marks_along_and_undo_brings_them_back()
    {
        await using var server = await Served.StartAsync();
        await server.EditAsync(new { edit = "pebbles", node = 0, value = 1 });
        await server.EditAsync(new { edit = "black-hole", node = 5 });
        var before = await server.EditAsync(new { edit = "pebbles", node = 4, value = 2 });

        var desk = await server.EditAsync(new { edit = "remove-node", node = 0 });

        Assert.Equal("""[{"label":"2","node":2,"wake":"1"}]""", desk.Text("agents"));
        Assert.Equal(
            ("""{"3":2}""", "[4]", "4"), (desk.Text("pebbles"), desk.Text("blackHoles"), desk.Text("graph.edgeCount")));
        var undone = (await server.AskAsync("undo")).At("desk");
        Assert.Equal($"{before}".Replace("\"canRedo\":false", "\"canRedo\":true"), $"{undone}");
        Assert.Equal($"{desk}", (await server.AskAsync("redo")).Text("desk"));
    }

    [Fact]
    public async Task A_graph_is_erased_down_to_one_node_and_drawn_anew_from_there()
    {
        await using var server = await Served.StartAsync();
        for (var node = 5; node > 0; node--)
        {
            await server.EditAsync(new { edit = "remove-node", node });
        }

        Assert.Equal(2, (await server.DeskAsync()).At("graph.places").GetArrayLength());
        Assert.Contains("last node stays", await server.RefusalAsync("edit", new { edit = "remove-node", node = 0 }));
        await server.EditAsync(new { edit = "add-node", x = 1, y = 1 });
        var desk = await server.EditAsync(new { edit = "add-edge", node = 0, other = 1 });
        Assert.False(desk.Has("problem"));
        Assert.Equal("1", (await server.AskAsync("open", new { generator = "grid:1x1" })).Text("desk.graph.nodeCount"));
    }

    [Fact]
    public async Task Every_example_opens_and_is_taken_away_as_the_same_scenario()
    {
        await using var server = await Served.StartAsync();
        Assert.Contains("fooled-twins", Openings.Examples.Keys);
        foreach (var (example, request) in Openings.Examples)
        {
            await server.AskAsync("open", new { example });

            Assert.Equal(ScenarioFile.ToJson(request.Load().Scenario), ScenarioFile.ToJson(await ExportAsync(server)));
        }
    }

    [Fact]
    public async Task A_click_and_a_cut_keep_what_the_random_adversary_chose_before_and_drop_what_came_after()
    {
        await using var server = await Served.StartAsync(Dynamic);
        using var simulator = Simulator.WithoutActors();
        async Task<Script> PlayedAsync(Scenario scenario) =>
            (await simulator.RunAsync(scenario, new() { RecordScript = true, MaxPlayedRounds = 7 })).Script!;
        var earlyCrashes = 0;
        for (var seed = 1; seed <= 12; seed++)
        {
            await server.EditAsync(new { edit = "rule", key = "adversary", value = "random" });
            await server.EditAsync(new { edit = "rule", key = "adversary-seed", value = seed });
            var drawn = await PlayedAsync(await ExportAsync(server));
            earlyCrashes += drawn.Entries.Sum(entry => entry.Crash.Count);

            var cut = await ExportAsync(server, until: 7);
            string Json(Script? script) =>
                ScenarioFile.ToJson(cut with { Script = script, Adversary = AdversaryNames.None, AdversarySeed = 0 });
            Assert.Equal(7, cut.MaxRounds);
            Assert.Equal(Json(drawn), Json(await PlayedAsync(cut)));

            await server.AskAsync("choose", new { round = 7, active = (int[])[0, 1, 2] });
            var chosen = await ExportAsync(server);
            Script expected = new([.. drawn.Entries.Take(6), drawn.EntryOf(7) with { Active = [0, 1, 2] }]);
            Assert.Equal((Json(expected), AdversaryNames.None), (Json(chosen.Script), chosen.Adversary));
        }

        Assert.InRange(earlyCrashes, 1, 11);
    }

    [Fact]
    public async Task A_click_is_taken_inside_a_wait_that_outlasts_any_script()
    {
        await using var server = await Served.StartAsync("""
            { "graph": "ring:4", "team": "1,2", "at": [0, 1], "wake": "999999999,999999999", "protocol": "rendezvous",
              "missing-edges": "recurrent", "schedule": "semi-sync", "adversary": "random" }
            """);

        await server.AskAsync("choose", new { round = 5, missing = (int[])[0, 1] });

        Assert.Equal([new Edge(0, 1)], (await ExportAsync(server)).Script!.EntryOf(5).Missing);
    }

    [Fact]
    public async Task The_referee_refuses_a_choice_beyond_the_rights()
    {
        await using var server = await Served.StartAsync(Dynamic.Replace("random", "none"));
        await server.AskAsync("choose", new { round = 1, missing = (int[])[0, 1] });
        await server.AskAsync("choose", new { round = 1, crash = 0 });

        Assert.Contains(
            "must stay connected", await server.RefusalAsync("choose", new { round = 1, missing = (int[])[2, 3] }));
        Assert.Contains("no edge", await server.RefusalAsync("choose", new { round = 2, missing = (int[])[0, 3] }));
        Assert.Contains("'crashes' allows 1", await server.RefusalAsync("choose", new { round = 2, crash = 1 }));
        Assert.Contains(
            "nobody active", await server.RefusalAsync("choose", new { round = 2, active = Array.Empty<int>() }));
    }

    [Fact]
    public async Task Seeking_finds_each_change_of_state_that_the_result_lists_across_all_waits()
    {
        await using var server = await Served.StartAsync("""{ "graph": "path:3", "team": "1,2", "at": [0, 2] }""");
        using var simulator = Simulator.WithoutActors();
        var result = await simulator.RunAsync(await ExportAsync(server));
        var found = new List<string> { "1" };
        while (await server.AskAsync("seek", new { kind = "change", round = found[^1] }) is var sought
            && sought.At("isFound").GetBoolean())
        {
            found.Add(sought.Text("round"));
        }

        // A state is chosen in the round before its first.
        var expected = result.Agents.SelectMany(agent => agent.States.Skip(1), (_, state) => state.Round - 1);
        Assert.Equal(expected.Append(1).Append(result.Round).Distinct().Order().Select(round => $"{round}"), found);
        Assert.True(result.Round > System.Numerics.BigInteger.Pow(2, 70));
        var back = await server.AskAsync("seek", new { kind = "change", round = found[^1], backwards = true });
        Assert.Equal(found[^2], back.Text("round"));
        var meeting = await server.AskAsync("seek", new { kind = "meeting", round = 1 });
        Assert.Equal($"{result.FirstMeeting}", meeting.Text("round"));
    }

    [Fact]
    public async Task Two_secret_settings_give_the_page_the_same_bytes_for_as_long_as_the_agent_sees_the_same()
    {
        var start = new Session(Openings.Examples[Openings.FirstExample].Load()).State;
        async Task<string> SentAsync(string graph, int twin, bool isLifted)
        {
            var puzzle = new Puzzle(Sketch.Of(new GraphRecipe(graph).Build()), [0, twin]);
            var game = await TwinGame.PlayAsync(puzzle, [0, 0, TwinProtocol.Stay, 1], CancellationToken.None);
            return StateJson.Of((start with { Game = isLifted ? game.Lifted() : game }).After(start));
        }

        Assert.Equal(await SentAsync("ring:5", 2, isLifted: false), await SentAsync("ring:9", 4, isLifted: false));
        Assert.NotEqual(await SentAsync("ring:5", 2, isLifted: false), await SentAsync("star:5", 2, isLifted: false));

        await using var server = await Served.StartAsync();
        var state = await server.AskAsync("game/start");
        Assert.Equal(["revision", "game"], state.EnumerateObject().Select(member => member.Name));
        foreach (var name in (string[])["record", "seek", "page", "scenario", "undo", "game/leave"])
        {
            Assert.Contains("lift the curtain", await server.RefusalAsync(name, new { round = 1, kind = "end" }));
        }

        await server.AskAsync("game/lift");
        Assert.Equal("your moves", (await server.AskAsync("record", new { round = 1 })).Text("recording.protocol"));
    }

    [Fact]
    public async Task The_fewest_moves_of_a_puzzle_are_those_that_the_engine_needs()
    {
        var (random, solved) = (new SeededRandom(3), 0);
        var puzzles = Enumerable.Range(0, 12).Select(_ => Puzzle.Draw(random)).ToList();
        foreach (var puzzle in puzzles)
        {
            List<TwinGame> games = [await TwinGame.PlayAsync(puzzle, [], CancellationToken.None)];
            while (games[0].Ports.Length < 3 && !games.Exists(game => game.HasMet))
            {
                games =
                [
                    .. await Task.WhenAll(games.SelectMany(
                        game => Enumerable.Range(0, game.Glimpses[^1].Degree),
                        (game, port) => TwinGame.PlayAsync(puzzle, [.. game.Ports, port], CancellationToken.None))),
                ];
            }

            var found = games.Find(game => game.HasMet)?.Ports.Length;
            Assert.Equal(puzzle.FewestMoves() is <= 3 and var fewest ? fewest : null, found);
            solved += found is null ? 0 : 1;
        }

        Assert.NotEqual(0, solved);
        Assert.Contains(puzzles, puzzle => puzzle.FewestMoves() is null);
    }

    private static async Task<Scenario> ExportAsync(Client server, int? until = null) =>
        ScenarioFile.Parse((await server.AskAsync("scenario", new { until })).GetString()!);
}
