using System.Text.RegularExpressions;
using CsCheck;
using Gathering.Engine.Tests;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

/// <summary>On random protocols, graphs and adversaries, what the page shows is what the trace says.</summary>
[Collection(nameof(Chromium))]
public sealed class PageProperties(Chromium browser)
{
    private const int RandomRounds = 6;

    private static readonly Gen<Scenario> Scenarios = Gen.Select(
        Settings.Scenarios(Settings.ChaosRules(GoalNames.None, remembers: false), mostRounds: 300),
        Gen.ULong[0, 255],
        (scenario, seed) => Vary(scenario, new PrivateRandom(seed + (256 * (ulong)scenario.MaxRounds!.Value))));

    private readonly HashSet<string> _seen = [];

    [BrowserFact]
    public Task The_page_agrees_with_the_trace() => Scenarios.CheckAsync(4, CompareAsync);

    [BrowserFact]
    [Trait("Length", "Long")]
    public async Task The_page_agrees_with_the_trace_in_every_kind_of_round()
    {
        await Scenarios.CheckAsync(80, CompareAsync);

        string[] kinds =
        [
            "A jump", "Everybody waits", "thinned out", "inside", "idle", "crashed", "lost", "byzantine", "blocked at",
            "no edge at", "no node", "I hear", "I carry", "notes", "has declared", "first differs", "perceive the same",
        ];
        Assert.All(kinds, kind => Assert.True(_seen.Any(line => line.Contains(kind)), $"no case had '{kind}'"));
    }

    private static Scenario Vary(Scenario scenario, PrivateRandom dice)
    {
        var (setting, protocol) = (scenario.Setting, (Chaos)scenario.Rules.Protocol);
        var (graph, isHostile) = (setting.Graph, dice.Chance(0.5));
        var nodes = Enumerable.Range(0, graph.NodeCount).ToList();
        protocol.Temperament = protocol.Temperament with
        {
            LeavesNotes = true,
            Writes = dice.Chance(0.3),
            Pebbles = dice.Chance(0.3) ? 1 : 0,
            IsSequential = dice.Chance(0.3),
            FollowsHomonyms = !isHostile,
        };
        setting = setting with
        {
            Graph = PortGraph.FromAdjacency(
                [.. nodes.Select(node =>
                    Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port).Node).ToArray())],
                [.. nodes.Select(node => $"town {node}")]),
        };
        if (!isHostile)
        {
            return scenario with { Setting = setting };
        }

        var (schedule, removes, crashes) = ((Schedule)dice.Next(3), dice.Chance(0.5), dice.Next(3));
        var rights = new Rights
        {
            Schedule = schedule,
            EdgeMeetings = schedule == Schedule.Async && dice.Chance(0.7),
            MissingEdges = removes ? MissingEdges.Recurrent : MissingEdges.None,
            SeeEdges = removes && dice.Chance(0.5),
            Crashes = crashes,
            CrashKind = crashes > 0 && dice.Chance(0.5) ? CrashKind.Freeze : CrashKind.Vanish,
            Byzantine = dice.Chance(0.2) ? 1 : 0,
        };
        var agents = setting.Agents.Select((agent, index) =>
            index < rights.Byzantine ? agent with { Strategy = "straying" } : agent);
        var holes = nodes.Except(setting.Agents.Select(agent => agent.Node)).Take(dice.Chance(0.3) ? 1 : 0);
        return scenario with
        {
            Setting = setting with { Agents = [.. agents], BlackHoles = [.. holes] },
            Rules = scenario.Rules with { Rights = rights },
            Adversary = rights.LeaveAChoice ? AdversaryNames.Random : AdversaryNames.None,
            AdversarySeed = dice.NextBits(),
        };
    }

    private static void AreSame(string what, IEnumerable<string> expected, IEnumerable<string> shown)
    {
        var (one, other) = (string.Join('\n', expected.Order()), string.Join('\n', shown.Order()));
        Assert.True(one == other, $"{what}: the trace has\n{one}\nand the page\n{other}");
    }

    // "labels 1 2, red" stands for two peers.
    private static IEnumerable<string> OnePeerEach(string row) =>
        Regex.Match(row, "^with me: labels ([0-9 ]+)(,.*)") is { Success: true, Groups: var groups }
            ? groups[1].Value.Split(' ').Select(label => $"with me: label {label}{groups[2]}")
            : [row];

    private async Task CompareAsync(Scenario scenario)
    {
        var dice = new PrivateRandom((ulong)scenario.MaxRounds!.Value);
        var budget = dice.Chance(0.3) ? 64_000 : 8_000_000;
        var run = await Runs.RecordAsync(scenario, new RecordingOptions { Budget = budget });
        var traced = (await TracedRun.OfAsync(scenario)).Rounds;
        var (frames, last) = (run.Recorder.Store.Frames, (int)run.Recorder.LastRound);
        int Within(Moment moment) => (int)moment.Round + dice.Next((int)moment.Rounds);
        IEnumerable<int> Some(Func<Frame, bool> wanted) =>
            frames.Where(wanted).OrderBy(_ => dice.NextBits()).Take(2).Select(frame => Within(frame.Moment));
        int[] rounds =
        [
            last,
            .. Enumerable.Range(0, RandomRounds).Select(_ => 1 + dice.Next(last)),
            .. Some(frame => frame.Moment.Jump is not null),
            .. Some(frame => frame.Moment.Skipped is not null),
            .. Some(frame => frame.Ticket.Kind == FrameKind.Message),
            .. Some(frame => frame.Meetings.Any(placed => placed.Node == AgentView.NoNode)),
        ];
        await using var tab = await browser.OpenAsync(run);

        var reader = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Property", "read-page.js"));
        var page = await tab.Page.EvaluateFunctionAsync<Reading>(
            $"(rounds, team) => (\n{reader})(rounds, team, {Tab.ReadRows})", rounds, scenario.Setting.Agents.Count);

        Assert.True(last <= traced.Count, $"the page has {last} rounds, and the trace {traced.Count}");
        Assert.NotEmpty(page.Names);
        Assert.All(page.Names, name => Assert.Matches(@"^(\d+): town \1$", name));
        Assert.Equal(last, page.Moments[0].Round);
        foreach (var moment in page.Moments)
        {
            // It shows the round that was asked for, or else the nearest that it has, and says so.
            Assert.Equal(moment.Round < moment.Asked, moment.Story.Contains("was thinned out"));
            Assert.DoesNotContain(page.Moments, other => other.Round > moment.Round && other.Round <= moment.Asked);
            Compare(moment, traced[moment.Round - 1]);
        }

        foreach (var (one, other, verdict) in page.Comparisons)
        {
            var first = 1 + traced.FindIndex(
                round => round.PerceptionOf(round.Agents[one]) != round.PerceptionOf(round.Agents[other]));
            var said = Regex.Match(verdict, @"first differs in round (\d+)").Groups[1];
            Assert.True(
                said.Success ? int.Parse(said.Value) == first : first == 0 || first > last,
                $"#{one} and #{other} part in round {first}, and the page says: {verdict}");
            _ = _seen.Add(verdict);
        }
    }

    private void Compare(ReadMoment moment, TracedRound truth)
    {
        var when = $"round {moment.Round} ({moment.Story})";
        AreSame($"{when}, agents", truth.Agents.Where(agent => !agent.IsAbsent).Select(truth.MarkOf), moment.Agents);
        AreSame($"{when}, marks", truth.Marks, moment.Marks);
        if (!moment.Story.Contains("Missing edges are not recorded"))
        {
            AreSame($"{when}, missing edges", truth.Missing, moment.Missing);
        }

        _seen.UnionWith([moment.Story, .. moment.Agents]);
        foreach (var (agent, (rows, talk, parties)) in truth.Agents.Zip(moment.Eyes))
        {
            var isPartial = !moment.IsTalkWhole || rows.Any(row => row.StartsWith("not recorded"));
            bool IsCompared(string row) => TracedRound.RowNames.Contains(row.Split(':')[0])
                && !(isPartial && (row.StartsWith("I hear") || row.StartsWith("I say")));
            AreSame(
                $"{when}, the eyes of #{agent.Index}",
                truth.Perceives(agent) ? truth.RowsOf(agent).Where(IsCompared) : [],
                rows.SelectMany(OnePeerEach).Where(IsCompared));
            if (truth.ActsOnNode(agent))
            {
                var port = Regex.Match(string.Concat(rows), @"decision: takes port (\d+)").Groups[1];
                Assert.Equal(truth.PortOf(agent), port.Success ? int.Parse(port.Value) : null);
            }

            if (!isPartial && truth.Perceives(agent))
            {
                // An agent that has no meeting is shown another's.
                var own = parties.Contains(agent.Index) ? talk.Where(row => !row.Contains("notes leaves")) : [];
                AreSame($"{when}, the meeting of #{agent.Index}", truth.TalkAround(agent), own);
            }

            _seen.UnionWith([.. rows, .. talk]);
        }
    }

    private sealed record Reading(ReadMoment[] Moments, Comparison[] Comparisons, string[] Names);

    private sealed record ReadMoment(
        int Asked,
        int Round,
        string Story,
        bool IsTalkWhole,
        string[] Agents,
        string[] Missing,
        string[] Marks,
        ReadEyes[] Eyes);

    private sealed record ReadEyes(string[] Rows, string[] Talk, int[] Parties);

    private sealed record Comparison(int One, int Other, string Verdict);
}
