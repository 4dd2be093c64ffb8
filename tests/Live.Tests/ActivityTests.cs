using System.Collections.Concurrent;
using System.Numerics;

namespace Gathering.Live.Tests;

/// <summary>What a user does with <c>gather live</c>, in a real browser and against the real command.</summary>
[Collection(nameof(Browser))]
[Trait("Length", "Long")]
public sealed class ActivityTests(Browser browser) : IDisposable
{
    private const string Walker = """
        public sealed class Walking : Protocol
        {
            public override string Name => "walking";
            public override string Goal => GoalNames.None;
            public override Agent CreateAgent(AgentStart start) => new Walker();
        }

        public sealed class Walker : Agent
        {
            public override Decision Act(Perception here)
            {
                return Decision.Move(0);
            }
        }
        """;

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [BrowserFact]
    public async Task A_setting_is_built_by_clicks_judged_at_once_and_kept_over_a_reload()
    {
        var server = await _tool.ServeAsync();
        await using var tab = await browser.OpenAsync(_tool, server);
        static string Node(int node) => $"#sketch [data-node='{node}']";
        await tab.ClickAsync("#modes [data-mode=build]");
        await tab.PickAsync("#example", "impossible-ring");
        Assert.Contains("not gatherable", await tab.TextAsync("#gatherable"));
        await (await tab.Page.QuerySelectorAsync("#upload")).UploadFileAsync(
            Path.Combine(
                _tool.Folder, _tool.Write("town.dot", "graph { inn -- \"<b>mill\" -- pier -- inn; pier -- fort }")));
        await tab.SeeAsync("#legality", "4 nodes, 4 edges");
        Assert.Contains("<b>mill", await tab.Page.EvaluateExpressionAsync<string>("sketch.textContent"));
        await tab.TypeAsync("#generator", "ring:8");

        var (top, bottom) = (await tab.SpotAsync(Node(0)), await tab.SpotAsync(Node(4)));
        await tab.ClickAsync("[data-tool=node]");
        await tab.ClickAsync(top.Towards(bottom, 0.5m));
        Assert.Contains("Not legal", await tab.TextAsync("#legality"));
        Assert.Contains("connected", await tab.TextAsync("#legality"));
        await tab.LookAsync("illegal");
        await tab.ClickAsync("[data-tool=edge]", Node(8), Node(1));
        await tab.DragAsync(await tab.SpotAsync(Node(8)), await tab.SpotAsync(Node(5)));
        await tab.ClickAsync("[data-tool=erase]");
        await tab.ClickAsync((await tab.SpotAsync(Node(2))).Towards(await tab.SpotAsync(Node(3)), 0.5m));
        await tab.ClickAsync(Node(7));
        Assert.Contains("Legal: 8 nodes, 7 edges", await tab.TextAsync("#legality"));
        await tab.ClickAsync("#undo", "[data-tool=agent]", Node(8), Node(8));
        Assert.Contains("already starts on node 8", await tab.TextAsync("#legality"));
        await tab.ClickAsync("#remove-agent-5", "[data-tool=move]");
        await tab.DragAsync(await tab.SpotAsync("#sketch [data-agents='1']"), await tab.SpotAsync(Node(3)));
        await tab.TypeAsync("#label-4", "7");
        await tab.TypeAsync("#wake-4", "12");
        await tab.TypeAsync("#label-0", "seven");
        Assert.Contains("'seven'", await tab.TextAsync("#notice"));
        await tab.ClickAsync(Node(8));
        await tab.PickAsync("#port-0", "1");
        await tab.PickAsync("#rule-protocol", "sticking-together");
        await tab.PickAsync("#rule-schedule", "semi-sync");
        await tab.LookAsync("build");

        await tab.ReloadAsync();
        Assert.Equal("Legal: 9 nodes, 9 edges, 5 agents.", await tab.TextAsync("#legality"));
        Assert.Contains("is gatherable", await tab.TextAsync("#gatherable"));
        await tab.ClickAsync("#undo", "#redo");
        var file = await tab.DownloadAsync("scenario.json", "#take", "[data-export=scenario]");
        var scenario = JsonElement.Parse(await File.ReadAllTextAsync(file));
        Assert.Equal(("[5, 1]", "[1]"), (scenario.Text("graph.adjacency.8"), scenario.Text("graph.adjacency.2")));
        Assert.Equal(
            ("3", "7", "12"),
            (scenario.Text("agents.1.node"), scenario.Text("agents.4.label"), scenario.Text("agents.4.wake")));
        Assert.Equal(("sticking-together", "semi-sync"), (scenario.Text("protocol.name"), scenario.Text("schedule")));
    }

    [BrowserFact]
    public async Task A_graph_is_drawn_from_a_single_node_and_played()
    {
        var scenario = _tool.Write("pair.json", """{ "graph": "path:2", "team": "1,2", "at": [0, 1] }""");
        await using var tab = await browser.OpenAsync(_tool, await _tool.ServeAsync(scenario));
        static string Node(int node) => $"#sketch [data-node='{node}']";
        await tab.ClickAsync("#modes [data-mode=build]", "#remove-agent-1", "[data-tool=erase]", Node(1));
        await tab.ReloadAsync();
        var first = await tab.SpotAsync(Node(0));

        await tab.ClickAsync("[data-tool=node]");
        await tab.ClickAsync(first with { X = first.X + 150 });
        await tab.ClickAsync("[data-tool=edge]", Node(0), Node(1), "[data-tool=agent]", Node(1), "#verdict .main");

        Assert.StartsWith("gathered", await tab.TextAsync("#outcome"));
    }

    [BrowserFact]
    public async Task A_run_of_HG_is_stepped_sought_through_and_played_over_its_waits_to_its_end()
    {
        var scenario = _tool.Write("hg.json", """{ "graph": "grid:2x3", "team": "1,2,3", "at": [0, 5, 2] }""");
        var result = await Tool.RunAsync(Path.Combine(_tool.Folder, scenario));
        await using var tab = await browser.OpenAsync(_tool, await _tool.ServeAsync(scenario));
        await tab.PressAsync("ArrowRight", "ArrowRight", "ArrowLeft");
        Assert.Equal("2", await tab.RoundAsync());
        await tab.PressAsync("ArrowLeft");
        Assert.Equal([0, 5, 2], await tab.NodesAsync());

        await tab.ClickAsync("[data-command=next-meeting]");
        Assert.Equal(result.Text("first_meeting"), await tab.RoundAsync());
        await tab.LookAsync("play");
        await tab.ReloadAsync();
        Assert.Equal(result.Text("first_meeting"), await tab.RoundAsync());
        await tab.ClickAsync("[data-command=next-event]");
        Assert.Matches("become|declare", await tab.TextAsync("#story"));

        await tab.PickAsync("#speed", "256");
        await tab.ClickAsync("[data-command=play]");
        await tab.UntilAsync($"document.getElementById('round').dataset.round === '{result.Text("round")}'");
        Assert.True(BigInteger.Parse(result.Text("round")) > BigInteger.Pow(2, 70));
        Assert.StartsWith("gathered", await tab.TextAsync("#outcome"));
    }

    [BrowserFact]
    public async Task An_endless_run_shows_every_round_exactly_however_far_the_page_goes_on_or_back()
    {
        const string Endless = """{ "graph": "torus:12x12", "team": "1..60", "protocol": "random-walk" """;
        var server = await _tool.ServeAsync(_tool.Write("walk.json", Endless + "}"));
        await using var tab = await browser.OpenAsync(_tool, server);
        async Task ShowsAsync(int round)
        {
            var file = _tool.Write("cut.json", $$"""{{Endless}}, "max-rounds": {{round - 1}} }""");
            var agents = (await Tool.RunAsync(Path.Combine(_tool.Folder, file))).At("agents").EnumerateArray();
            Assert.Equal($"{round}", await tab.RoundAsync());
            Assert.Equal(agents.Select(agent => agent.At("node").GetInt32()), await tab.NodesAsync());
        }

        await tab.PickAsync("#speed", "1024");
        await tab.ClickAsync("[data-command=play]");
        await tab.UntilAsync("document.getElementById('round').dataset.round > 1200");
        await tab.TypeAsync("#round", "9000");
        await ShowsAsync(9000);
        await tab.PressAsync([.. Enumerable.Repeat("ArrowLeft", 70)]);
        await ShowsAsync(8930);

        // Rounds that arrive meanwhile leave what is being typed alone.
        await tab.Page.FocusAsync("#round");
        await tab.PressAsync("4", "3");
        var moved = await server.AskAsync("edit", new { edit = "move-node", node = 0, x = -0.2, y = -0.2 });
        await tab.UntilAsync(
            $"document.body.dataset.revision >= {moved.Text("revision")} && document.body.ariaBusy !== 'true'");
        await tab.PressAsync("2", "1", "Enter");
        await ShowsAsync(4321);
        Assert.StartsWith("goes on", await tab.TextAsync("#outcome"));
    }

    [BrowserFact]
    public async Task A_saved_protocol_plays_to_the_same_round_and_no_error_or_hang_takes_the_last_good_run_away()
    {
        var scenario = _tool.Write("ring.json", """{ "graph": "ring:8", "team": "1,2", "at": [0, 4] }""");
        var server = await _tool.ServeAsync(scenario, "--protocol", _tool.Write("walk.cs", Walker));
        await using var tab = await browser.OpenAsync(_tool, server);
        void Save(string act, string more = "") =>
            _tool.Write("walk.cs", Walker.Replace("return Decision.Move(0);", act) + more);
        await tab.PressAsync("ArrowRight", "ArrowRight", "ArrowRight");
        var forwards = await tab.NodesAsync();

        Save("return Decision.Move(1);");
        await tab.SeeAsync("#file-state", "version 2");
        var backwards = await tab.NodesAsync();
        Assert.Equal("4", await tab.RoundAsync());
        Assert.Equal(forwards.Select(node => (8 - node) % 8), backwards);

        Save("return Decision.Move(nowhere);");
        await tab.SeeAsync("#complaints", "walk.cs(12,30): error CS0103");
        Assert.Equal("12return Decision.Move(nowhere);", await tab.TextAsync("#complaints code"));
        await tab.LookAsync("errors");
        Save("while (here.Clock == 2) { } return Decision.Stay;");
        await tab.SeeAsync("#complaints", "has not returned for 5 seconds");
        await tab.TypeAsync("#round", "100");
        Save("return here.Clock == 90 ? throw new InvalidOperationException(\"oops\") : Decision.Stay;");
        await tab.SeeAsync("#complaints", "oops");
        await tab.ReloadAsync();
        Assert.StartsWith("12return", await tab.TextAsync("#complaints code"));
        Assert.Equal(backwards, await tab.NodesAsync());
        await tab.ClickAsync("#use-rejected");
        Assert.Equal("91", await tab.RoundAsync());
        Assert.StartsWith("The run fails", await tab.TextAsync("#complaints"));

        // A run that fails only later is still the last good one for the round that is shown.
        await tab.TypeAsync("#round", "4");
        await server.AskAsync("shows", new { round = 4 });
        Save("throw new InvalidOperationException(\"at once\");");
        await tab.SeeAsync("#complaints", "at once");
        Assert.Contains("The last good run stays", await tab.TextAsync("#complaints"));
        await tab.TypeAsync("#round", "91");

        Save(
            "return Decision.Move(1);",
            "public sealed class Unfinished : Invariant "
            + "{ public override bool Holds(World world) => world.VisitedNodes < 8; }");
        await tab.SeeAsync("#file-state", "version 4");
        await tab.ClickAsync("[data-command=play]");
        await tab.UntilAsync("document.querySelector('[data-command=play]').ariaPressed === 'false'");
        Assert.Equal(("4", "invariant violated in round 4"), (await tab.RoundAsync(), await tab.TextAsync("#outcome")));
        var result = await Tool.RunAsync(await tab.DownloadAsync("scenario.json", "#take", "[data-export=scenario]"));
        Assert.Equal(("invariant-violated", "4"), (result.Text("outcome"), result.Text("round")));
    }

    [BrowserFact]
    public async Task The_adversary_is_offered_only_legal_choices_and_the_command_replays_its_clicks()
    {
        var scenario = _tool.Write(
            "rotor.json",
            """{ "graph": "lollipop:6", "team": "1,2,3", "at": [0, 1, 2], "protocol": "rotor-router" }""");
        await using var tab = await browser.OpenAsync(_tool, await _tool.ServeAsync(scenario));
        Task<List<string>> OffersAsync(string kind) => tab.AllAsync($"[data-{kind}-chip]:enabled", $"data-{kind}-chip");
        await tab.ClickAsync("#modes [data-mode=adversary]");
        await tab.PickAsync("#right-schedule", "semi-sync");
        await tab.PickAsync("#right-missing-edges", "connected");
        await tab.TypeAsync("#right-crashes", "1");

        Assert.Equal(["0 1", "0 2", "1 2"], await OffersAsync("missing"));
        await tab.ClickAsync("[data-offer='0 1']");
        Assert.Equal(["0 1"], await OffersAsync("missing"));
        await tab.ClickAsync("#cast [data-agents='2']");
        await tab.LookAsync("adversary");
        await tab.ClickAsync("[data-active-chip='1']");
        Assert.Equal(["1", "2"], await OffersAsync("active"));
        await tab.ClickAsync("#next-round");
        Assert.Equal([0, 1, 2], await tab.NodesAsync());
        await tab.ClickAsync("[data-crash-chip='1']");
        Assert.Equal(["1"], await OffersAsync("crash"));
        Assert.Equal(["0", "2"], await OffersAsync("active"));
        await tab.ClickAsync("#next-round");
        Assert.Empty(await OffersAsync("crash"));
        await tab.ClickAsync("[data-missing-chip='0 2']", "#undo", "[data-missing-chip='1 2']", "[data-command=last]");
        Assert.Equal("", await tab.TextAsync("#notice"));

        var file = await tab.DownloadAsync("scenario.json", "#take", "[data-export=scenario]");
        Assert.Equal(
            """[{"active":[0],"missing":[[0,1]]},{"crash":[1]},{"missing":[[1,2]]}]""",
            JsonSerializer.Serialize(JsonElement.Parse(await File.ReadAllTextAsync(file)).At("script")));
        var result = await Tool.RunAsync(file);
        Assert.Equal($"goal reached in round {result.Text("round")}", await tab.TextAsync("#outcome"));
        Assert.EndsWith($" {result.Text("moves")} moves", await tab.TextAsync("#setting"));
        Assert.Equal(
            result.At("agents").EnumerateArray().Select(agent => agent.At("node").GetInt32()), await tab.NodesAsync());

        await tab.PickAsync("#right-schedule", "async");
        await tab.TypeAsync("#round", "1");
        await tab.ClickAsync("[data-active-chip='2']", "[data-active-chip='2']", "#cast [data-agents='1']");
        Assert.Equal("4", await tab.RoundAsync());
        Assert.Equal(["1"], await tab.AllAsync("#cast [data-inside]:not([data-agents='2'])", "data-agents"));
    }

    [BrowserFact]
    public async Task Each_choice_on_offer_is_taken_and_shown_whoever_was_the_adversary_before()
    {
        var server = await _tool.ServeAsync();
        await using var tab = await browser.OpenAsync(_tool, server);
        await tab.ClickAsync("#modes [data-mode=adversary]");
        async Task OpenAsync(string keys)
        {
            var text = $$"""{ "graph": "lollipop:6", "team": "1,2,3", "protocol": "random-walk", {{keys}} }""";
            var state = await server.AskAsync("open", new { name = "a.json", text });
            await tab.UntilAsync($"document.body.dataset.revision >= {state.Text("revision")}");
            await tab.TypeAsync("#round", "1");
        }

        var (random, clicks) = (new Graphs.SeededRandom(20), 0);
        for (var seed = 0; seed < 8; seed++)
        {
            await OpenAsync($"""
                "schedule": "{(seed % 2 == 0 ? "sync" : "semi-sync")}", "missing-edges": {1 + (seed / 4)},
                "crashes": 2, "wake": "1,3,never", "adversary": "random", "seed": {seed}
                """);
            foreach (var kind in (string[])["crash", "missing", "active", "crash", "missing"])
            {
                var name = $"data-{kind}-chip";
                if (await tab.AllAsync($"[{name}]:enabled", name) is [_, ..] offered)
                {
                    var chip = $"[{name}='{offered[random.NextInt(offered.Count)]}']";
                    var wasOn = await tab.AllAsync(chip, "aria-pressed") is ["true"];
                    await tab.ClickAsync(chip);
                    Assert.Equal("", await tab.TextAsync("#notice"));
                    Assert.Equal(!wasOn, await tab.AllAsync(chip, "aria-pressed") is ["true"]);
                    clicks++;
                }

                await tab.ClickAsync("#next-round");
            }
        }

        Assert.InRange(clicks, 15, 40);
        await OpenAsync(""" "missing-edges": 1, "wake": "9,9,9" """);
        await tab.TypeAsync("#round", "4");
        Assert.Equal("no choice in this round", await tab.TextAsync(".chips.missing"));
    }

    [BrowserFact]
    public async Task The_search_gives_the_worst_continuation_and_a_counterexample_to_watch()
    {
        await using var tab = await browser.OpenAsync(_tool, await _tool.ServeAsync());
        await tab.ClickAsync("#modes [data-mode=adversary]");
        await tab.LookAsync("no-rights");
        await tab.ClickAsync("[data-command=last]");
        await tab.PickAsync("#right-schedule", "semi-sync");
        Assert.Equal("1", await tab.RoundAsync());
        await tab.ClickAsync("#undo", "[data-command=last]", "#try-example", "[data-search=counterexample]");
        await tab.SeeAsync("#search", "There is no counterexample from round 1 on");
        var unhindered = await tab.TextAsync("#outcome");

        await tab.ClickAsync("[data-missing-chip='3 4']", "#next-round", "[data-search=worst]");
        await tab.SeeAsync("#search", "The worst continuation from round 2 on");
        await tab.UntilAsync("document.getElementById('round').dataset.round > 2");
        await tab.TypeAsync("#round", "4");
        await tab.LookAsync("worst");
        var file = await tab.DownloadAsync("scenario.json", "#take", "[data-export=scenario]");
        var rounds = (await Tool.RunAsync(file)).Text("round");
        Assert.Contains($"has {rounds} rounds", await tab.TextAsync("#search"));
        Assert.Equal($"goal reached in round {rounds}", await tab.TextAsync("#outcome"));
        Assert.NotEqual(unhindered, await tab.TextAsync("#outcome"));
        Assert.Contains("[3, 4]", JsonElement.Parse(await File.ReadAllTextAsync(file)).Text("script.0"));

        await tab.ClickAsync("#modes [data-mode=build]");
        await tab.PickAsync("#rule-protocol", "ring-patrol");
        await tab.PickAsync("#rule-missing-edges", "recurrent");
        await tab.ClickAsync("#modes [data-mode=adversary]", "[data-search=counterexample]");
        await tab.SeeAsync("#search", "A counterexample: this run never comes back to node");
        await tab.SeeAsync("#lasso", "is fair");
        await tab.LookAsync("counterexample");
        var cut = await Tool.RunAsync(await tab.DownloadAsync("scenario.json", "#take", "[data-export=scenario]"));
        Assert.Equal("round-limit", cut.Text("outcome"));

        // With no other right, the adversary still has its Byzantine agents.
        await tab.ClickAsync("#modes [data-mode=build]");
        await tab.PickAsync("#example", "byzantine-guide");
        await tab.ClickAsync("#modes [data-mode=adversary]", "[data-search=counterexample]");
        await tab.SeeAsync("#search", "A counterexample: this run ends as stuck");
    }

    [BrowserFact]
    public async Task An_agent_is_sent_only_what_it_sees_finds_its_twin_and_lifts_the_curtain()
    {
        var scenario = _tool.Write("star.json", """{ "graph": "star:4", "team": "1,2" }""");
        await using var tab = await browser.OpenAsync(_tool, await _tool.ServeAsync(scenario));
        await tab.ClickAsync("#modes [data-mode=agent]");
        await tab.LookAsync("invitation");
        var sent = new ConcurrentQueue<PuppeteerSharp.IResponse>();
        await tab.ClickAsync("#game #start-own");
        await tab.ReloadAsync();
        tab.Page.RequestFinished += (_, finished) => sent.Enqueue(finished.Request.Response);

        // The server picks the starts that need three moves: the player on a leaf, and the twin in the middle.
        await tab.ClickAsync("#stay");
        await tab.LookAsync("agent");
        foreach (var port in (int[])[0, 1, 0])
        {
            if ((await tab.AllAsync("#game button[data-port]:enabled", "data-port")).Contains($"{port}"))
            {
                await tab.ClickAsync($"#glimpse [data-port='{port}'] > circle");
            }
        }

        Assert.Equal("You have found your twin.", await tab.TextAsync("#game-state"));
        Assert.NotEmpty(sent);
        foreach (var response in sent)
        {
            var json = JsonElement.Parse(await response.TextAsync());
            Assert.Equal(["revision", "game"], json.EnumerateObject().Select(member => member.Name));
            Assert.Equal(
                ["ports", "glimpses", "hasMet", "isOver", "isLifted"],
                json.At("game").EnumerateObject().Select(member => member.Name));
        }

        Assert.Empty(await tab.AllAsync("[data-node]", "data-node"));
        await tab.ClickAsync("#lift");
        Assert.StartsWith("You met after", await tab.TextAsync("#reveal"));
        var nodes = await tab.NodesAsync();
        Assert.Equal(nodes[0], nodes[1]);
        await tab.LookAsync("curtain");
        await tab.ClickAsync("#modes [data-mode=play]");
        Assert.StartsWith("hg on star:4", await tab.TextAsync("#title"));
    }

    [BrowserFact]
    public async Task A_run_is_taken_away_as_a_page_and_a_figure_and_only_Ctrl_C_ends_the_server()
    {
        var server = await _tool.ServeAsync();
        string page, figure;
        await using (var tab = await browser.OpenAsync(_tool, server))
        {
            await tab.TypeAsync("#round", "9");
            await tab.ClickAsync("#take");
            await tab.LookAsync("take-away");
            page = await tab.DownloadAsync("run.html", "[data-export=page]");
            figure = await tab.DownloadAsync("above-9.svg", "#take", "[data-export=figure]", "[data-format=svg]");
            var nodes = await tab.NodesAsync();

            await using var offline = new LiveTab(await tab.Page.Browser.NewPageAsync(), server.Address, _tool.Folder);
            _ = await offline.Page.GoToAsync(new Uri(page).AbsoluteUri);
            Assert.Equal("9", await offline.RoundAsync());
            Assert.Equal(nodes, await offline.NodesAsync());
        }

        Assert.DoesNotContain(server.Address.Query, await File.ReadAllTextAsync(page));
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(figure).Root!.Name.LocalName);
        await using var again = await browser.OpenAsync(_tool, server);
        Assert.Equal(0, await _tool.InterruptAsync());
        await again.SeeAsync("#notice", "The server does not answer");
    }
}
