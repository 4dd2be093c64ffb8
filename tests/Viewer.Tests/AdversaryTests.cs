using Gathering.Scenarios;

namespace Gathering.Viewer.Tests;

/// <summary>Marks, schedules and faults from above and from inside, and counterexamples.</summary>
[Collection(nameof(Chromium))]
[Trait("Length", "Long")]
public sealed class AdversaryTests(Chromium browser)
{
    [BrowserFact]
    public async Task From_above_marks_faults_and_the_adversarys_choices_are_drawn()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Hostile), "#round=3");

        Assert.Equal(["0 1"], await tab.AttributesAsync("#cast [data-agents='0'][data-idle]", "data-inside"));
        Assert.Equal(
            ["byzantine", "crashed", "lost"], (await tab.AttributesAsync("#cast [data-fate]", "data-fate")).Order());
        Assert.Single(await tab.TextsAsync("#ground [data-node='4'] [data-sign=black-hole]"));
        Assert.Equal([Awkward.Markup], await tab.AttributesAsync("[data-marks='0'] [data-board]", "data-board"));
        Assert.Equal(["1"], await tab.AttributesAsync("[data-marks='0'] [data-pebbles]", "data-pebbles"));
        Assert.Empty(await tab.TextsAsync("img, [onerror]"));

        _ = await tab.GoToAsync("5");
        Assert.Equal("Only #0 is active; edge 1–2 is missing; #0 is blocked.", await tab.TextAsync("#told"));
        Assert.Single(await tab.TextsAsync("#cast [data-sign=blocked]"));
        _ = await tab.PressAsync("v");
        Assert.Equal(
            ["1 0", "2 0 1", "3 0 1", "4 1", "5 1", "6 1"],
            await tab.AttributesAsync("#diagram [data-agents='0'] [data-at]", "data-at"));
        Assert.Equal(["1 2"], await tab.AttributesAsync("#diagram [data-round='5'] [data-missing]", "data-missing"));
    }

    [BrowserFact]
    public async Task A_sequential_agent_shows_its_line_and_its_locals()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.Hostile), "#round=1&agent=0");

        var line = (await tab.TextAsync(".eyes:first-child .routine small")).Split(':');
        Assert.Equal("Specimens.cs", line[0]);
        Assert.InRange(int.Parse(line[1]), 100, 300);
        Assert.Equal(["steps = 0"], await tab.TextsAsync(".eyes:first-child .local"));
        _ = await tab.GoToAsync("5");
        Assert.Equal(["steps = 1"], await tab.TextsAsync(".eyes:first-child .local"));
        Assert.True(await tab.Page.EvaluateFunctionAsync<bool>("""
            () => {
              const local = document.querySelector('.local');
              const { left, bottom } = local.getBoundingClientRect();
              return document.elementFromPoint(left + 2, bottom - 2) === local;
            }
            """), "the locals are out of sight");
    }

    [BrowserFact]
    public async Task An_agent_cannot_tell_how_long_it_was_passed_over()
    {
        async Task<string[]> EyesAsync(int passedOver)
        {
            var plain = Runs.On("ring:6", Specimens.Greeters, passedOver + 2, (1, 0), (2, 3));
            var other = Enumerable.Repeat(new ScriptEntry { Active = [1] }, passedOver);
            var scenario = plain with
            {
                Rules = plain.Rules with { Rights = new Rights { Schedule = Schedule.SemiSync } },
                Script = new Script([ScriptEntry.Empty, .. other]),
            };
            await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario), "#agent=0");
            var active = await tab.PressAsync("End");
            return [active.Eyes, (await tab.PressAsync("ArrowLeft")).Eyes];
        }

        var briefly = await EyesAsync(passedOver: 1);

        Assert.Equal(briefly, await EyesAsync(passedOver: 37));
        Assert.Contains("my clock1", briefly[0]);
        Assert.StartsWith("No time passes for it", briefly[1]);
    }

    [BrowserFact]
    public async Task An_agent_cannot_tell_that_a_peer_lies()
    {
        async Task<string> EyesAsync(Scenario scenario)
        {
            await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario), "#round=2&agent=0");
            return await tab.Page.EvaluateExpressionAsync<string>("eyes.innerHTML");
        }

        var honest = Runs.On("ring:4", Specimens.Greeters, rounds: 3, (1, 0), (7, 0));
        var lying = honest with
        {
            Setting = honest.Setting with { Agents = [new(1, 0, Wake: 1), new(2, 0, Wake: 1) { Strategy = "seven" }] },
            Rules = honest.Rules with { Rights = new Rights { Byzantine = 1 }, Strategies = [() => new Impostor()] },
        };

        var seen = await EyesAsync(lying);

        Assert.Contains("“I am 7” from label 7", seen);
        Assert.Equal(await EyesAsync(honest), seen);
    }

    [BrowserFact]
    public async Task A_counterexample_opens_at_the_choice_that_matters()
    {
        // Only the last of the edges that are missing is in the agent's way, and costs it the round that it lacks.
        var scenario = ScenarioFile.Parse("""
            { "version": 2, "graph": "ring:5", "agents": [{ "label": 1, "node": 0, "wake": 1 }], "max-rounds": 5,
              "protocol": "ring-patrol", "goal": "exploration", "missing-edges": "connected",
              "script": [{ "missing": [[2, 3]] }, {}, { "missing": [[2, 3]] }, { "missing": [[0, 1]] },
                { "missing": [[3, 4]] }] }
            """);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.Equal("3", (await tab.ReadAsync()).Round);
        Assert.Equal(
            "The choice that matters: edge 2–3 is missing; #0 is blocked. From here the run reaches its round limit "
                + "with no further choice; without this one it reaches its goal in round 5.",
            await tab.TextAsync("#sentence"));
    }

    [BrowserFact]
    public async Task The_heading_gives_a_bound_on_the_missing_edges()
    {
        var scenario = ScenarioFile.Parse("""
            { "version": 2, "graph": "complete:4", "team": "1", "protocol": "rotor-router", "missing-edges": 2 }
            """);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.Contains("missing edges: at most 2", await tab.TextAsync("#setting"));
    }

    [BrowserFact]
    public async Task A_choice_in_the_last_round_follows_the_end_and_spells_a_vast_round_briefly()
    {
        var scenario = ScenarioFile.Parse("""
            { "version": 2, "graph": "path:3", "team": "1,2", "at": [0, 2], "wake": "all", "crashes": 1,
              "script": [{}, {}, { "crash": [0] }] }
            """);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.Matches(
            @"^The run ends as “stuck”: nothing more can happen, with the correct agents on node 1\. "
                + @"The choice that matters: #0 crashes\. Without it, the run is still going in round ≈?2\^[\d.+-]+\.$",
            await tab.TextAsync("#sentence"));
    }

    [BrowserFact]
    public async Task A_choice_of_the_schedule_says_who_is_kept_where()
    {
        // Had #0 come out of its edge in round 3, it would have found #1.
        var plain = Runs.On("ring:5", new Made(start => new Dawdler((int)start.Label - 1)), rounds: 20, (1, 0), (2, 1));
        var scenario = plain with
        {
            Rules = plain.Rules with
            {
                Goal = Goal.Find(GoalNames.Rendezvous),
                Rights = new Rights { Schedule = Schedule.Async },
            },
            Script = new Script([new() { Active = [0] }, new() { Active = [1] }, new() { Active = [1] }]),
        };
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.StartsWith(
            "The choice that matters: only #1 is active; #0 is kept inside edge 0–1.",
            await tab.TextAsync("#sentence"));
    }

    [BrowserFact]
    public async Task The_tour_says_who_is_Byzantine_and_where_a_stuck_run_leaves_the_others()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Runs.Example("byzantine-guide")));

        Assert.Equal("#0, #1 and #2 wake. #0 is Byzantine.", await tab.TextAsync("#sentence"));
        _ = await tab.PressAsync("End");
        Assert.EndsWith("with the correct agents on node 0.", await tab.TextAsync("#sentence"));
    }

    [BrowserFact]
    public async Task A_lasso_plays_on_and_gives_the_evidence_that_it_is_fair()
    {
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(Specimens.TrappedPatrol));

        Assert.Equal("The loop of round 9 is fair", await tab.TextAsync("#lasso h2"));
        Assert.Equal(
            [
                "Every agent is active in every round.",
                "Edge 3–4 is always missing, and the others connect the graph.",
                "Nobody stands on nodes 0, 1 and 2 in it.",
            ],
            (await tab.TextsAsync("#lasso li"))[1..]);
        _ = await tab.GoToAsync("7");
        Assert.Equal(["8", "9", "9", "9"], (await tab.RepeatAsync("ArrowRight", 4)).Select(drawn => drawn.Round));
        Assert.StartsWith("Round 10 is like round 9", await tab.TextAsync("#remark"));
    }

    [BrowserFact]
    public async Task A_loop_that_starves_an_agent_is_said_to_be_unfair()
    {
        var scenario = ScenarioFile.Parse("""
            { "version": 2, "graph": "ring:6", "team": "1,2", "at": [0, 5], "protocol": "ring-patrol", "goal": "none",
              "schedule": "semi-sync", "script": [{ "active": [0] }], "loop-from": 1, "max-rounds": 40 }
            """);
        await using var tab = await browser.OpenAsync(await Runs.RecordAsync(scenario));

        Assert.Matches(@"^The loop of rounds \d+ to \d+ is not fair$", await tab.TextAsync("#lasso h2"));
        Assert.Contains("#1 never acts on a node in it.", await tab.TextsAsync("#lasso li"));
    }

    private sealed class Dawdler(int delay) : Agent
    {
        public override Decision Act(Perception here) =>
            here.Clock < delay ? Decision.Stay : here.Clock == delay ? Decision.Move(0) : Decision.Wait();
    }

    private sealed class Impostor : Strategy
    {
        public override string Name => "seven";

        public override bool IsStrong => true;

        public override Decision Act(Perception here, Powers powers)
        {
            powers.ShowLabel(7);
            here.Say("I am 7");
            return Decision.Stay;
        }
    }
}
