using System.Text;
using Gathering.Scenarios;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

public sealed class RecorderTests
{
    private static readonly RecordingOptions Tight = new() { Budget = 700_000 };

    [Fact]
    public async Task A_long_run_keeps_every_event_and_stays_exact_within_its_budget()
    {
        var scenario = ScenarioFile.Parse("""{ "graph": "random:50,80", "team": "1..6,7x2", "protocol": "hg" }""");

        var run = await Runs.RecordAsync(scenario, Tight);

        Assert.Equal(Outcome.Gathered, run.Result.Outcome);
        Assert.InRange(Encoding.UTF8.GetByteCount(run.Html), Tight.Budget / 4, Tight.Budget);
        Assert.True(run.Count("move").Kept < run.Count("move").Seen / 2);
        Assert.Equal(run.Count("event").Seen, run.Count("event").Kept);
        var rounds = run.Recorder.Store.Frames.Select(frame => frame.Moment.Round).ToList();
        Assert.Equal(run.Result.Round, rounds[^1]);
        Assert.All(run.Result.Agents.SelectMany(agent => agent.States), entry => Assert.Contains(entry.Round, rounds));

        var truth = await Runs.WitnessAsync(scenario, Pace.Shortcuts, rounds.ToHashSet().Contains);
        foreach (var agent in run.Recorder.Agents)
        {
            var changes = agent.Node.Changes.ToDictionary(change => change.Frame, change => (int)change.Value.Value!);
            for (var (frame, node) = (0, -1); frame < rounds.Count; frame++)
            {
                node = changes.GetValueOrDefault(frame, node);
                Assert.True(
                    run.Recorder.Store.Frames[frame].Moment.IsFold || truth[rounds[frame]][agent.Index].Node == node,
                    $"agent {agent.Index}, round {rounds[frame]}");
            }
        }
    }

    [Fact]
    public async Task A_run_of_nothing_but_events_is_bounded_too_and_says_so()
    {
        var run = await Runs.RecordAsync(Awkward.Flicker(agents: 4, rounds: 4000), Tight);

        Assert.InRange(run.Json.Length, Tight.Budget / 4, Tight.Budget);
        Assert.Equal(4000, run.Count("event").Seen);
        Assert.InRange(run.Count("event").Kept, 100, 2000);
        Assert.Equal(4000, run.Recorder.Store.Frames[^1].Moment.Round);
    }

    [Fact]
    public async Task A_large_team_on_a_large_graph_stays_within_the_budget()
    {
        var scenario = ScenarioFile.Parse(
            """{ "graph": "torus:300x300", "team": "1..1000", "protocol": "random-walk", "max-rounds": 500 }""");

        var run = await Runs.RecordAsync(scenario, Tight with { Agent = 999 });

        Assert.InRange(Encoding.UTF8.GetByteCount(run.Html), Tight.Budget / 4, Tight.Budget);
        Assert.Equal(999, run.Recorder.Agents[^1].Index);
        Assert.All(
            run.Recorder.Census.Changes, change => Assert.Equal(1000, ((Census)change.Value.Value!).States["active"]));
    }

    [Fact]
    public void A_large_team_is_looked_at_ever_more_seldom_but_in_every_event()
    {
        static List<long> Taken(int agents, FrameKind kind)
        {
            var sampler = new FrameSampler(new RecordingOptions().UnpacedFrames(agents));
            var tickets = Enumerable.Range(0, 1024).Select(_ => sampler.Issue(kind, isPinned: false));
            return [.. tickets.Where(sampler.Keeps).Select(ticket => ticket.Overall + 1)];
        }

        var taken = Taken(agents: 1000, FrameKind.Meeting);

        Assert.Equal(Enumerable.Range(1, 64).Select(round => (long)round), taken[..64]);
        Assert.Equal(64 + (4 * 8), taken.Count);
        Assert.All(taken.Zip(taken.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 1, 1 + (pair.First / 8)));
        Assert.Equal(1024, Taken(agents: 1000, FrameKind.Event).Count);
        Assert.Equal(1024, Taken(agents: 10, FrameKind.Meeting).Count);
    }

    [Fact]
    public async Task A_large_run_does_not_open_on_its_last_round_for_the_talk_in_it()
    {
        static async Task<string?> OpeningAsync(int rounds)
        {
            var run = await Runs.RecordAsync(
                Runs.On("ring:401", new Made(_ => new LateTalker()), rounds, (1, 0), (2, 0)));
            return run.Data.GetProperty("liveliest").GetProperty("round").GetString();
        }

        Assert.Equal(("1", "3"), (await OpeningAsync(rounds: 3), await OpeningAsync(rounds: 4)));
    }

    [Fact]
    public async Task A_protocol_whose_description_throws_still_runs()
    {
        var run = await Runs.RecordAsync(Awkward.Flicker(agents: 2, rounds: 3));

        Assert.Equal(Outcome.RoundLimit, run.Result.Outcome);
        Assert.Contains("nothing to see", run.Json);
    }

    [Fact]
    public void Long_text_is_cut_between_characters_and_lists_are_spelled_out()
    {
        Assert.Equal("ab…", Texts.Of("ab😀cd", longest: 3));
        Assert.Equal("[1, [2, 3]]", Texts.Of(new object[] { 1, new[] { 2, 3 } }));
        Assert.Equal("[1: [2]]", Texts.Of(new Dictionary<int, int[]> { [1] = [2] }));
        Assert.Equal("[0, 1, 2…", Texts.Of(Enumerable.Range(0, int.MaxValue), longest: 8));
    }

    private sealed class LateTalker : Agent
    {
        public override Decision Act(Perception here)
        {
            if (here.Clock == 2)
            {
                here.Say("at last");
            }

            return Decision.Stay;
        }
    }
}
