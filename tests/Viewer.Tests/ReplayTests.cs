using System.Numerics;
using Gathering.Scenarios;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

/// <summary>What the page draws is what the engine played.</summary>
[Collection(nameof(Chromium))]
public sealed class ReplayTests(Chromium browser)
{
    [BrowserFact]
    [Trait("Length", "Long")]
    public async Task Stepping_through_HG_forward_and_back_draws_every_round_of_the_engine()
    {
        var scenario = Runs.Example("first-gathering");
        var (run, truth) = (await Runs.RecordAsync(scenario), await Runs.WitnessAsync(scenario, Pace.Shortcuts));
        var steps = run.Recorder.Store.Frames.Count - 1;
        await using var tab = await browser.OpenAsync(run);

        Drawn[] forward = [await tab.ReadAsync(), .. await tab.RepeatAsync("ArrowRight", steps)];
        Drawn[] back = [forward[^1], .. await tab.RepeatAsync("ArrowLeft", steps)];

        var played = forward.Where(drawn => truth.ContainsKey(drawn.Number)).ToList();
        Assert.Equal(run.Result.PlayedRounds, played.Count);
        Assert.All(played, drawn => Assert.Equal(truth[drawn.Number], drawn.Agents));
        Assert.Equal(run.Result.Round, forward[^1].Number);
        Assert.Equal(
            run.Result.Agents.Select(agent => (agent.Node, agent.States[^1].State)),
            forward[^1].Agents.Select(agent => (agent.Node, agent.State)));
        Assert.Equal(
            forward.Select(drawn => (drawn.Round, drawn.Eyes)).Reverse(),
            back.Select(drawn => (drawn.Round, drawn.Eyes)));
        Assert.Equal(forward.Reverse().SelectMany(drawn => drawn.Agents), back.SelectMany(drawn => drawn.Agents));
    }

    [BrowserFact]
    public async Task Rounds_inside_skips_and_jumps_are_drawn_as_if_every_round_had_been_played()
    {
        var scenario = ScenarioFile.Parse(
            """{ "graph": "path:2", "team": "1,2", "at": [0, 1], "wake": "1,4","""
            + """ "protocol": { "name": "hg", "beta": 1, "repeats": 7, "wait-factor": 1 } }""");
        var (run, truth) = (await Runs.RecordAsync(scenario), await Runs.WitnessAsync(scenario, Pace.EveryRound));
        Assert.True(run.Result.JumpedRounds > 0 && run.Result.SkippedRounds > 0);
        await using var tab = await browser.OpenAsync(run);

        var drawn = await tab.RepeatAsync("ArrowRight", (int)run.Result.Round - 1, shift: true);

        Assert.Equal(Enumerable.Range(2, drawn.Length), drawn.Select(round => (int)round.Number));
        Assert.All(drawn, round => Assert.Equal(truth[round.Number], round.Agents));
    }

    [BrowserFact]
    public async Task Lanes_and_events_follow_the_states_of_the_result()
    {
        var run = await Runs.RecordAsync(Runs.Example("first-gathering"));
        await using var tab = await browser.OpenAsync(run);

        var stops = (await tab.RepeatAsync("]", 12)).Select(drawn => drawn.Number).ToHashSet();

        foreach (var (index, agent) in run.Result.Agents.Index())
        {
            var bars = $"[data-lane='{index}'] [data-state]:not([data-state=dormant])";
            Assert.Equal(agent.States.Select(entry => entry.State), await tab.AttributesAsync(bars, "data-state"));
            Assert.Equal(agent.States.Select(entry => $"{entry.Round}"), await tab.AttributesAsync(bars, "data-from"));
            Assert.All(agent.States.Skip(1), entry => Assert.Contains(entry.Round - 1, stops));
        }

        Assert.Contains(run.Result.Round, stops);
        Assert.Equal("1", (await tab.RepeatAsync("[", 12))[^1].Round);
    }

    [BrowserFact]
    public async Task Folds_are_labelled_and_a_link_keeps_an_exact_round_inside_one()
    {
        var run = await Runs.RecordAsync(Runs.Example("fooled-twins"));
        var inside = run.Result.Round / 3;
        Assert.True(inside > BigInteger.Pow(10, 50));
        await using var tab = await browser.OpenAsync(run);

        var folds = await tab.AttributesAsync("[data-fold]", "data-fold");
        Assert.Contains(folds, fold => fold.StartsWith("waits ", StringComparison.Ordinal));
        Assert.Contains(folds, fold => fold.StartsWith("the same step 2^100-", StringComparison.Ordinal));
        _ = await tab.PressAsync("ArrowDown", "ArrowDown");
        Assert.Equal(inside, (await tab.GoToAsync($"{inside}")).Number);
        Assert.Equal($"This is round {inside:N0}.", await tab.TextAsync("#exact"));

        var link = $"#round={inside}&agent=2";
        _ = await tab.Page.WaitForFunctionAsync("link => location.hash === link", link);
        await using var reopened = await browser.OpenAsync(run, link);
        Assert.Equal(inside, (await reopened.ReadAsync()).Number);
        Assert.Equal((await tab.ReadAsync()).Eyes, (await reopened.ReadAsync()).Eyes);
        Assert.Equal(BigInteger.Pow(2, 44) + 3, (await tab.GoToAsync("2^44+3")).Number);
    }

    [BrowserFact]
    [Trait("Length", "Long")]
    public async Task A_thinned_run_says_so_and_draws_only_true_rounds()
    {
        var scenario = ScenarioFile.Parse(
            """{ "graph": "torus:4x5", "team": "1..4", "protocol": "gossip", "max-rounds": 9000 }""");
        var run = await Runs.RecordAsync(scenario, new RecordingOptions { Budget = 200_000, Round = 6000 });
        var truth = await Runs.WitnessAsync(scenario, Pace.Shortcuts);
        await using var tab = await browser.OpenAsync(run);

        Assert.StartsWith("Thinned to stay under 0.2 MB. Kept: all ", await tab.TextAsync("#omissions:not([hidden])"));
        Assert.Equal(
            Enumerable.Range(6001, 10), (await tab.RepeatAsync("ArrowRight", 10)).Select(drawn => (int)drawn.Number));
        _ = await tab.PressAsync("End");
        var drawn = await tab.RepeatAsync("ArrowLeft", 40);
        Assert.All(drawn, round => Assert.Equal(truth[round.Number], round.Agents));

        var dropped = drawn.Zip(drawn.Skip(1)).First(pair => pair.First.Number > pair.Second.Number + 1);
        Assert.Equal(dropped.Second.Round, (await tab.GoToAsync($"{dropped.First.Number - 1}")).Round);
        Assert.Contains("was thinned out", await tab.TextAsync("#story"));
    }

    [BrowserFact]
    public async Task A_graph_too_large_to_draw_gets_a_neighbourhood_and_charts()
    {
        var scenario = ScenarioFile.Parse(
            """{ "graph": "torus:1000x1000", "team": "1..60", "protocol": "gossip", "max-rounds": 20 }""");
        var run = await Runs.RecordAsync(scenario, new RecordingOptions { Budget = 200_000, Agent = 59 });
        await using var tab = await browser.OpenAsync(run, "#round=20");

        var said = await tab.TextAsync("#omissions:not([hidden])");
        Assert.Contains("25 of 60 agents are recorded", said);
        Assert.Contains("too large to draw", said);
        Assert.Equal(13, (await tab.TextsAsync("#ground [data-node]")).Length);
        Assert.Equal((await Runs.WitnessAsync(scenario, Pace.Shortcuts))[20][59], (await tab.ReadAsync()).Agents[59]);
        Assert.Equal(["informed", "uninformed"], await tab.AttributesAsync("#charts [data-band]", "data-band"));
        Assert.Contains("0 to 60", await tab.TextAsync("#charts"));
    }

    [BrowserFact]
    public async Task Playing_moves_agents_along_edges_and_the_graph_zooms_and_pans()
    {
        const string Mark = "document.querySelector('#cast [data-agents=\"0\"] text').getAttribute('x')";
        await using var tab =
            await browser.OpenAsync(await Runs.RecordAsync(Awkward.Flicker(agents: 3, rounds: 9)), animated: true);
        var before = await tab.Page.EvaluateExpressionAsync<string>(Mark);

        var atOnce = await tab.Page.EvaluateExpressionAsync<string>(
            $"dispatchEvent(new KeyboardEvent('keydown', {{ key: 'ArrowRight' }})), {Mark}");
        Assert.Equal(double.Parse(before), double.Parse(atOnce), tolerance: 60);
        _ = await tab.Page.WaitForExpressionAsync($"{Mark} - {before} > 100");
        _ = await tab.PressAsync("+", "+", "+", "Space");
        _ = await tab.Page.WaitForSelectorAsync("#round[data-round='9']");
        Assert.Equal(["false"], await tab.AttributesAsync("[data-command=play]", "aria-pressed"));

        async Task<double[]> PlacesAsync() =>
            [.. (await tab.AttributesAsync("#ground [data-node] circle", "cx")).Select(double.Parse)];
        var whole = await PlacesAsync();
        _ = await tab.PressAsync("x");
        var small = await PlacesAsync();
        Assert.Equal((whole[1] - whole[3]) / 1.5, small[1] - small[3], tolerance: 0.1);
        await tab.Page.Mouse.MoveAsync(40, 200);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(90, 200);
        await tab.Page.Mouse.UpAsync();
        Assert.Equal(small[0] + 50, (await PlacesAsync())[0], tolerance: 2);
    }
}
