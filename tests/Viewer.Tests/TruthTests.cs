using System.Numerics;
using Gathering.Scenarios;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

/// <summary>Runs of which a page could easily say something untrue, or nothing.</summary>
[Collection(nameof(Chromium))]
[Trait("Length", "Long")]
public sealed class TruthTests(Chromium browser)
{
    [BrowserFact]
    public async Task Compare_names_the_first_round_and_the_way_in_which_perceptions_differ()
    {
        var corners = ScenarioFile.Parse("""{ "graph": "grid:3x3", "team": "1,1,2", "at": [0, 4, 8] }""");
        var facing = Runs.On("path:4", Specimens.Greeters, rounds: 3, (1, 1), (1, 2), (2, 2));
        (Scenario Scenario, string Verdict)[] cases =
        [
            (corners, "round 1: their nodes have different degrees."),
            (facing, "round 1: their company differs."),
            (Specimens.Visits(talks: false), "round 4: their company shows them different values."),
            (Specimens.Visits(talks: true), "round 4: they hear different messages."),
        ];
        foreach (var (scenario, verdict) in cases)
        {
            await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario), "#agent=0&with=1");
            Assert.Equal($"What they perceive first differs in {verdict}", await tab.TextAsync("#difference"));
        }
    }

    [BrowserFact]
    public async Task Nested_collections_are_shown_by_their_contents_and_facts_to_their_last_digit()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Collectors), "#round=2");

        var rows = await tab.RowsAsync();

        Assert.Contains("I show: Known { From = 1, Labels = [2, 3] }", rows);
        Assert.Contains("I say: “(\"ports\", [0, 1])”", rows);
        Assert.Contains("id: 12345678901234567", rows);
        Assert.Contains("table: [1: [2, 3]]", await tab.TextsAsync("[data-row=note] title"));
    }

    [BrowserFact]
    public async Task The_chosen_agent_is_drawn_in_any_crowd()
    {
        var run = await Runs.RecordAsync(Specimens.TwoCrowds);
        await using var tab = await browser.OpenAsync(run.Html, isPhone: true);

        for (var agent = 0; agent < 8; agent++)
        {
            _ = await tab.Page.SelectAsync("#agent", $"{agent}");
            Assert.Contains($"{agent}", await tab.AttributesAsync("#cast [data-agents]", "data-agents"));
            Assert.Contains($"{agent}", await tab.AttributesAsync("#sequence [data-party]", "data-party"));
        }
    }

    [BrowserFact]
    public async Task A_failed_run_opens_on_its_error_with_the_talk_that_led_to_it()
    {
        var (html, error) = await Runs.RecordFailureAsync(Specimens.Stumbling);
        await using var tab = await browser.OpenAsync(html);

        Assert.Equal($"The run fails: {error}.", await tab.TextAsync("#tour.error #sentence"));
        Assert.Equal("failed in round 3", await tab.TextAsync("#outcome"));
        Assert.Equal("3", (await tab.ReadAsync()).Round);
        Assert.Contains("I hear: “hi from 2 at 2” from label 2", await tab.RowsAsync());
        Assert.Contains("decision: move by port 7", await tab.RowsAsync());
    }

    [BrowserFact]
    public async Task A_believed_map_keeps_every_edge_and_nulls_are_shown()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Mappers));

        foreach (var edges in new[] { "0 1,1 2,2 3,3 0", "2 3,1 2,0 1", "0 1,0 2,0 3,1 2,1 3,2 3" })
        {
            Assert.Equal(edges.Split(','), await tab.AttributesAsync(".eyes:first-child [data-edge]", "data-edge"));
            _ = await tab.PressAsync("ArrowDown");
        }

        Assert.Contains("facts: null", await tab.RowsAsync());
        _ = await tab.PressAsync("ArrowDown");
        Assert.Equal(["nothing: null", "edges of its map: null"], (await tab.RowsAsync())[^2..]);
    }

    [BrowserFact]
    public async Task A_long_name_lies_nearer_to_its_own_node_than_to_any_other()
    {
        var graph = GraphSource.Load("random:32,60").Graph;
        var nodes = Enumerable.Range(0, graph.NodeCount).ToList();
        var named = PortGraph.FromAdjacency(
            [.. nodes.Select(node =>
                Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port).Node).ToArray())],
            [.. nodes.Select(node => $"{node} Mountain View"[..(4 + (node % 12))])]);
        var scenario = new Scenario(new Setting(named, [new(1, 0, Wake: 1)]), new Rules(Specimens.Greeters), 1);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        var nearest = await tab.Page.EvaluateFunctionAsync<string[]>("""
            () => [...document.querySelectorAll('#ground [data-name]')].map(name => {
              const plate = name.getBBox();
              const gap = node => {
                const [cx, cy] = ['cx', 'cy'].map(axis => node.querySelector('circle')[axis].baseVal.value);
                const out = (at, from, length) => Math.max(0, from - at, at - from - length);
                return Math.hypot(out(cx, plate.x, plate.width), out(cy, plate.y, plate.height));
              };
              const [node] = [...document.querySelectorAll('#ground [data-node]')].sort((a, b) => gap(a) - gap(b));
              return `${node.dataset.node}: ${name.textContent}`;
            })
            """);

        Assert.InRange(nearest.Length, 24, 32);
        Assert.All(nearest, name => Assert.Matches(@"^(\d+): \1 ", name));
    }

    [BrowserFact]
    public async Task A_large_run_opens_on_a_meeting_and_counts_its_whole_team()
    {
        var scenario = ScenarioFile.Parse(
            """{ "graph": "random:2500,5000", "team": "1..1200", "protocol": "gossip", "max-rounds": 12 }""");
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.Matches(@"are together on node \d+", await tab.TextAsync("#sentence"));
        Assert.True((await tab.TextsAsync("#ground [data-node]")).Length > 2);
        Assert.Contains(await tab.RowsAsync(), row => row.StartsWith("with me: label", StringComparison.Ordinal));
        Assert.All(await tab.TextsAsync("#meeting option"), place => Assert.Matches(@"^on node \d+$", place));
        _ = await tab.PressAsync("Home");
        Assert.StartsWith("#0, #1, #2, #3 and 1,196 more wake", await tab.TextAsync("#told"));
    }

    [BrowserFact]
    public async Task A_round_is_read_as_it_is_printed_and_one_out_of_range_is_said_to_be()
    {
        await using var vast =
            await browser.OpenAsync(await Runs.RecordAsync(Runs.Example("fooled-twins")), "#round=2^44+3");
        Assert.Equal(BigInteger.Pow(2, 44) + 3, (await vast.ReadAsync()).Number);
        Assert.Equal("2^44+3", await vast.Page.EvaluateExpressionAsync<string>("round.value"));
        Assert.Equal(1024, (await vast.GoToAsync("1,024")).Number);

        await using var brief = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Collectors), "#round=2^44+3");
        Assert.Equal("There is no round 2^44+3: the run has rounds 1 to 2. ", await brief.TextAsync("#remark"));
    }

    [BrowserFact]
    public async Task A_round_inside_a_jump_has_its_own_clock_and_says_whose_facts_it_shows()
    {
        var run = await Runs.RecordAsync(Runs.Example("first-gathering"));
        var jump = run.Recorder.Store.Frames.Select(frame => frame.Moment.Jump).OfType<Jump>().First();
        var round = jump.FirstRound + (5 * jump.Period) + 3;
        var explorer = run.Result.Agents.Index().First(agent => agent.Item.States[^1].State == HgNames.Explorer).Index;
        await using var tab = await browser.OpenAsync(run, $"#round={round}&agent={explorer}");

        Assert.Equal(round, (await tab.ReadAsync()).Number);
        Assert.Equal("", await tab.TextAsync("#remark"));
        Assert.Contains("which this one repeats", await tab.TextAsync("#told"));
        Assert.Contains(
            $"{round - run.Recorder.Agents[explorer].WokeIn}", await tab.AttributesAsync(".facts dd[title]", "title"));
        Assert.Contains("in mind: as in an earlier repetition:", await tab.RowsAsync());
    }

    [BrowserFact]
    public async Task A_figure_shows_the_meeting_that_was_picked()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.TwoCrowds), "#agent=0");

        _ = await tab.Page.SelectAsync("#meeting", "2");
        _ = await tab.PressAsync("f");
        _ = await tab.Page.SelectAsync("#part", "meeting");

        Assert.Equal(["report 9"], await tab.TextsAsync("#preview [data-row=message] title"));
    }

    [BrowserFact]
    public async Task The_tour_leads_to_the_round_in_which_an_explorer_is_fooled_beside_its_twin()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Runs.Example("fooled-twins")));

        var fooled = await tab.PressAsync("j", "j");

        Assert.Equal(("14", 4, 4), (fooled.Round, fooled.Agents[0].Node, fooled.Agents[3].Node));
        Assert.Matches("meets #3.* twin of #1.* fooled.*sees-its-token", await tab.TextAsync("#sentence"));
        Assert.Equal("0 2", await tab.Page.EvaluateExpressionAsync<string>("`${agent.value} ${other.value}`"));
    }

    [BrowserFact]
    public async Task The_last_round_of_a_thinned_run_is_as_it_was_played()
    {
        var scenario = ScenarioFile.Parse("""
            { "version": 2, "graph": "ring:6", "team": "1,2", "protocol": "rotor-router", "goal": "none",
              "schedule": "semi-sync", "adversary": "random", "max-rounds": 3001 }
            """);
        var thinned = await Runs.RecordAsync(scenario, new RecordingOptions { Budget = 64_000 });
        Assert.True(thinned.Recorder.Store.Frames[^2].Moment.Round < 3000);
        await using var one = await browser.OpenAsync(thinned, "#round=3001&agent=0&with=1");
        await using var whole = await browser.OpenAsync(await Runs.RecordAsync(scenario), "#round=3001&agent=0&with=1");

        Assert.Equal(await whole.TextAsync("#eyes, #sequence, #told"), await one.TextAsync("#eyes, #sequence, #told"));
    }
}
