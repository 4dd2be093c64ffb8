using Gathering.Viewer.Export;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

/// <summary>An agent's own view, meetings, figures, and text that must stay text.</summary>
[Collection(nameof(Chromium))]
public sealed class PanelTests(Chromium browser)
{
    [BrowserFact]
    public async Task An_agents_panel_shows_no_node_name_and_no_global_round()
    {
        // The same run on other nodes and at another time must look the same from inside, to the last attribute.
        static Scenario Triangle(string town, int first, int wake) => new(
            new Setting(
                PortGraph.FromAdjacency([[1, 2], [2, 0], [0, 1]], [$"{town}-a", $"{town}-b", $"{town}-c"]),
                [new AgentSpec(1, first, wake), new AgentSpec(2, (first + 1) % 3)]),
            new Rules(new HgProtocol()));
        const string Panels = """
            () => Array.from({ length: 30 }, () => {
              const panel = document.getElementById('eyes').innerHTML;
              dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
              return panel;
            })
            """;
        await using var early =
            await browser.OpenAsync(await Runs.RecordAsync(Triangle("Amiens", 0, 1)), "#round=1&agent=0&with=1");
        var expected = await early.Page.EvaluateFunctionAsync<string[]>(Panels);
        await using var late = await browser.OpenAsync(
            await Runs.RecordAsync(Triangle("Marseille", 1, 777_001)), "#round=777001&agent=0&with=1");
        Assert.Contains("my clock0", (await late.ReadAsync()).Eyes);
        Assert.Contains("Marseille-b", await late.TextAsync("#ground"));

        var panels = await late.Page.EvaluateFunctionAsync<string[]>(Panels);

        Assert.Equal(expected, panels);
        Assert.All(panels, panel => Assert.DoesNotMatch("Marseille|777,?0", panel));
        Assert.Contains(panels, panel =>
            panel.Contains("label 2, token", StringComparison.Ordinal)
            || panel.Contains("label 1, token", StringComparison.Ordinal));
        Assert.Contains(panels, panel => panel.Contains("believes in 3 nodes", StringComparison.Ordinal));
    }

    [BrowserFact]
    public async Task Twins_are_marked_until_the_round_in_which_their_memories_differ()
    {
        var scenario = Runs.Example("fooled-twins");
        var truth = await Runs.WitnessAsync(scenario, Pace.Shortcuts);
        var parting = truth.Where(round => !round.Value[0].Twin).Min(round => round.Key);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario), "#round=1&agent=0");

        _ = await tab.PressAsync("c");

        Assert.StartsWith($"What they perceive first differs in round {parting}: ", await tab.TextAsync("#difference"));
        Assert.Equal(truth[parting - 1], (await tab.GoToAsync($"{parting - 1}")).Agents);
        Assert.Single((await tab.TextsAsync(".eyes")).Distinct());
        Assert.Equal(truth[parting], (await tab.PressAsync("ArrowRight")).Agents);
    }

    [BrowserFact]
    public async Task An_explorer_among_twins_believes_in_half_the_ring()
    {
        var run = await Runs.RecordAsync(Runs.Example("impossible-ring"));
        var explorer = run.Result.Agents.Index().First(agent => agent.Item.States[^1].State == HgNames.Explorer).Index;
        await using var tab = await browser.OpenAsync(run, $"#round={run.Result.Round}&agent={explorer}");

        var nodes = (await tab.TextsAsync("#ground [data-node]")).Length;
        Assert.Equal(nodes / 2, (await tab.TextsAsync(".eyes [data-believed]")).Length);
        Assert.Equal([$"{(nodes / 2) - 1}"], await tab.AttributesAsync("[data-belief]", "data-belief"));
        Assert.StartsWith("false declaration", await tab.TextAsync("#outcome"));
    }

    [BrowserFact]
    public async Task A_meeting_shows_its_messages_and_with_every_move_the_actors()
    {
        var scenario = Runs.Example("first-gathering");
        await using var plain = await browser.OpenAsync(await Runs.RecordAsync(scenario));
        _ = await plain.PressAsync("End");
        Assert.Equal(["Declares"], await plain.TextsAsync("[data-row=message] text"));
        Assert.Empty(await plain.TextsAsync("[data-row=call]"));

        await using var actors =
            await browser.OpenAsync(await Runs.RecordAsync(scenario, pace: Pace.EveryMove), "#round=2&agent=0");
        Assert.Matches(
            "^play the round\nyour turn\nmove by port \\d\nall decided$",
            await actors.TextAsync("[data-row=call] text"));
        Assert.Contains("barrier", await actors.TextAsync("#sequence"));
        _ = await actors.PressAsync("End");
        Assert.Equal(
            ["play the round", "wait over", "Declares", "declare"],
            (await actors.TextsAsync("[data-row] text")).Where(row => row is not ("your turn" or "stay")).Take(4));
        Assert.Equal(["Declares", "Declares"], await actors.TextsAsync("[data-row=message] text"));
    }

    [BrowserFact]
    public async Task Names_and_a_protocols_text_stay_text()
    {
        await using var tab = await browser.OpenAsync(
            await Runs.RecordAsync(Awkward.Names, title: Awkward.Markup), "#round=2&agent=0&with=1");
        _ = await tab.PressAsync("h", "f");

        Assert.Empty(await tab.TextsAsync("img, [onerror]"));
        Assert.Equal(2, (await tab.TextsAsync("script")).Length);
        string[] places = ["#title", "#ground", "#cast", "#eyes", "#sequence", "#lanes", "#charts", "#preview"];
        foreach (var place in places)
        {
            Assert.Contains(Awkward.Markup, await tab.TextAsync(place));
        }
    }

    [BrowserFact]
    public async Task The_page_saves_the_figures_that_the_command_line_draws()
    {
        var run = await Runs.RecordAsync(Awkward.Names, new RecordingOptions { Round = 2, Agent = 1 });
        await using var tab = await browser.OpenAsync(run);
        await tab.Page.EvaluateExpressionAsync(
            "URL.createObjectURL = blob => { window.saved = blob; return '#'; }; "
            + "HTMLAnchorElement.prototype.click = () => {}; 0");
        _ = await tab.PressAsync("f");
        _ = await tab.Page.SelectAsync("#part", "meeting");

        foreach (var format in Enum.GetValues<FigureFormat>())
        {
            await tab.Page.ClickAsync($"[data-format={Figure.NameOf(format)}]");
            Assert.Equal(
                Figure.Of(run.Json, FigurePart.Meeting, format),
                await tab.Page.EvaluateExpressionAsync<string>("saved.text()"));
        }
    }
}
