using System.Text.Json;
using PuppeteerSharp;

namespace Gathering.Viewer.Tests;

/// <summary>The page by keys, by mouse and by touch, in both themes and in Firefox.</summary>
[Collection(nameof(Chromium))]
[Trait("Length", "Long")]
public sealed class InputTests(Chromium browser)
{
    private const string Spread = """
        () => {
          const [one, other] = [...document.querySelectorAll('#ground [data-node]')].map(node => node.getBBox());
          return Math.hypot(one.x - other.x, one.y - other.y);
        }
        """;

    private const string IsChosenInView = """
        () => {
          const mark = document.querySelector('#cast [data-agents="0"]')?.getBoundingClientRect();
          const { left, right, top, bottom } = stage.getBoundingClientRect();
          return !!mark && mark.left > left && mark.right < right && mark.top > top && mark.bottom < bottom;
        }
        """;

    [BrowserFact]
    public async Task The_round_field_follows_a_click_on_the_timeline()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Awkward.Flicker(agents: 3, rounds: 9)));
        await tab.Page.ClickAsync("#round");

        await tab.Page.ClickAsync("#lanes");

        var round = (await tab.ReadAsync()).Round;
        Assert.Equal("5", round);
        Assert.Equal(round, await tab.Page.EvaluateExpressionAsync<string>("round.value"));
    }

    [BrowserFact]
    public async Task A_step_of_one_round_never_sticks_in_a_thinned_run()
    {
        var run = await Runs.RecordAsync(Awkward.Flicker(agents: 4, rounds: 2000), new() { Budget = 64_000 });
        await using var tab = await browser.OpenAsync(run);

        var rounds = await tab.RepeatAsync("ArrowRight", run.Recorder.Store.Frames.Count - 1, shift: true);

        Assert.True(run.Recorder.Store.IsThinned);
        Assert.Equal(
            run.Recorder.Store.Frames.Skip(1).Select(frame => frame.Moment.Round),
            rounds.Select(drawn => drawn.Number));
    }

    [BrowserFact]
    public async Task A_zoomed_view_keeps_its_agent_and_pans_by_keys()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Awkward.Flicker(agents: 11, rounds: 9)));
        _ = await tab.PressAsync("z", "z", "z");

        for (var step = 0; step < 8; step++)
        {
            _ = await tab.PressAsync("ArrowRight");
            Assert.True(await tab.Page.EvaluateFunctionAsync<bool>(IsChosenInView), $"after {step + 1} steps");
        }

        for (var step = 0; step < 12; step++)
        {
            await tab.Page.Keyboard.PressAsync("w");
        }

        Assert.False(await tab.Page.EvaluateFunctionAsync<bool>(IsChosenInView));
    }

    [BrowserFact]
    public async Task Lists_keep_their_scroll_from_round_to_round()
    {
        const string Lists = "['#rows', '#sequence', '.facts'].map(list => document.querySelector(list))";
        var team = Enumerable.Range(1, 12).Select(label => (label, 0)).ToArray();
        var run = await Runs.RecordAsync(Runs.On("ring:4", Specimens.Greeters, rounds: 4, team));
        await using var tab = await browser.OpenAsync(run);
        await tab.Page.EvaluateExpressionAsync($"{Lists}.forEach(list => list.scrollTop = 20)");

        _ = await tab.PressAsync("ArrowRight", "ArrowRight");

        var scrolls = await tab.Page.EvaluateExpressionAsync<int[]>($"{Lists}.map(list => list.scrollTop)");
        Assert.Equal([20, 20, 20], scrolls);
    }

    [BrowserFact]
    public async Task Tab_reaches_every_control_and_dialogs_open_and_close_by_keys()
    {
        const string Controls = "[...document.querySelectorAll('button, select, input, a, [tabindex]')]"
            + ".filter(control => control.checkVisibility())";
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Runs.Example("fooled-twins")));
        var count = await tab.Page.EvaluateExpressionAsync<int>($"{Controls}.length");

        var reached = new HashSet<int>();
        for (var press = 0; press < count + 4; press++)
        {
            await tab.Page.Keyboard.PressAsync("Tab");
            _ = reached.Add(await tab.Page.EvaluateExpressionAsync<int>($"{Controls}.indexOf(document.activeElement)"));
        }

        Assert.Empty(Enumerable.Range(0, count).Except(reached));
        await tab.Page.EvaluateExpressionAsync("document.activeElement.blur()");
        _ = await tab.PressAsync("?");
        Assert.Contains("Pan left", await tab.TextAsync("dialog[open]"));
        Assert.Equal("2", (await tab.PressAsync("Escape", "ArrowRight")).Round);
    }

    [BrowserFact]
    public async Task On_a_phone_all_fits_and_fingers_step_choose_and_pinch()
    {
        var run = await Runs.RecordAsync(Specimens.TrappedPatrol);
        await using var tab = await browser.OpenAsync(run.Html, "#round=1&agent=0", isPhone: true);

        await tab.Page.TapAsync("[data-command=forward]");
        await tab.Page.TapAsync("#cast [data-agents='1']");
        Assert.Equal("2", (await tab.ReadAsync()).Round);
        Assert.Contains("I am: label 2, active", await tab.RowsAsync());
        Assert.Equal(390, await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(await tab.Page.EvaluateFunctionAsync<string[]>("""
            () => [...document.querySelectorAll('button, select, input')].filter(control => control.checkVisibility())
              .filter(control => control.getBoundingClientRect().right > 390 || control.offsetHeight < 36)
              .map(control => control.outerHTML)
            """));

        var (before, stage) = (
            await tab.Page.EvaluateFunctionAsync<double>(Spread),
            await (await tab.Page.QuerySelectorAsync("#stage")).BoundingBoxAsync());
        var touch = await tab.Page.CreateCDPSessionAsync();
        foreach (var (type, apart) in new[] { ("touchStart", 40), ("touchMove", 50), ("touchMove", 60) })
        {
            var y = stage.Y + 150;
            var touchPoints = new[] { new { x = 195 - apart, y, id = 0 }, new { x = 195 + apart, y, id = 1 } };
            _ = await touch.SendAsync("Input.dispatchTouchEvent", new { type, touchPoints });
        }

        _ = await tab.Page.WaitForFunctionAsync($"before => Math.abs(({Spread})() / before - 1.5) < 0.02", before);
    }

    [BrowserFact]
    public async Task The_theme_follows_the_system_and_a_key()
    {
        const string Paper = "getComputedStyle(above).backgroundColor";
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Collectors));
        Assert.Equal("rgb(255, 255, 255)", await tab.Page.EvaluateExpressionAsync<string>(Paper));

        await tab.Page.EmulateMediaFeaturesAsync(
            [new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = "dark" }]);
        _ = await tab.Page.WaitForExpressionAsync($"{Paper} === 'rgb(22, 28, 38)'");

        _ = await tab.PressAsync("t");
        Assert.Equal("rgb(255, 255, 255)", await tab.Page.EvaluateExpressionAsync<string>(Paper));
    }

    [FirefoxFact]
    public async Task Firefox_draws_the_rounds_of_the_engine_too()
    {
        var scenario = Runs.Example("fooled-twins");
        var truth = await Runs.WitnessAsync(scenario, Pace.Shortcuts);
        var html = (await Runs.RecordAsync(scenario)).Html;

        var json = await Firefox.EvaluateAsync(html, $$"""
            for (const key of 'jvvtj') dispatchEvent(new KeyboardEvent('keydown', { key }));
            JSON.stringify(({{Tab.ReadPicture}})())
            """);

        var drawn = JsonSerializer.Deserialize<Drawn>(json, JsonSerializerOptions.Web)!;
        Assert.Equal("14", drawn.Round);
        Assert.Equal(truth[14], drawn.Agents);
        Assert.Contains("believes in 3 nodes", drawn.Eyes);
    }
}
