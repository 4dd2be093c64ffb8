using System.CommandLine;
using System.Text;
using System.Text.Json;
using Gathering.Scenarios;

namespace Gathering.Host.Tests;

public sealed class RunTests : IDisposable
{
    private const string Vector = """
        {"graph": {"adjacency": [[2, 1], [0], [0, 3], [2]]},
         "agents": [{"label": 2, "node": 1, "wake": 1}, {"label": 2, "node": 0, "wake": 1}, {"label": 3, "node": 2}],
         "protocol": {"name": "hg", "repeats": 3, "wait-factor": 1}}
        """;

    private const string Twins = "run --graph ring:6 --team 1,1 --at 0,3";

    private readonly Scratch _files = new();

    private string VectorFile => _files.Write("vector.json", Vector);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("", 1)]
    [InlineData("--regions 3", 3)]
    [InlineData("--every-move --measure-state", 1)]
    [InlineData("--every-round", 1)]
    public async Task Json_holds_the_result_and_nothing_else_is_said(string flags, int regions)
    {
        var answer = (await Gather.RunAsync($"run --json {flags}", VectorFile)).Exits(0);
        var result = Assert.Single(answer.JsonLines);
        Assert.Equal(
            ("gathered", "6225", "87"), (Text(result, "outcome"), Text(result, "round"), Text(result, "moves")));
        Assert.Equal(
            """{"label":"3","node":2,"fate":"correct","states":"""
                + """[{"state":"cruiser","round":"2"},{"state":"token","round":"3"}]}""",
            result.GetProperty("agents")[2].GetRawText());
        Assert.InRange(result.GetProperty("simulated_moves").GetInt64(), 1, 87);
        Assert.True(result.GetProperty("seconds").GetDouble() > 0);
        Assert.Equal(regions, result.GetProperty("regions").GetInt32());
        Assert.Equal(flags == "--every-round", result.GetProperty("played_rounds").GetInt64() == 6225);
        Assert.Empty(answer.Error);
    }

    [Fact]
    public async Task The_example_tells_the_story_of_homonyms_that_gather()
    {
        var story = (await Gather.RunAsync("run --example")).Exits(0).Out;
        string[] parts =
        [
            "σ = 1, μ = 3", "advice 1 (1 bit)", "first meeting", "from round", "gathered: all declare in round ≈2^",
            " played, ≈2^", "moves", "messages",
        ];
        Assert.All(parts, part => Assert.Contains(part, story));
    }

    [Fact]
    public async Task Several_scenarios_give_a_line_each_and_the_worst_status()
    {
        var cut = _files.Write("cut.conf", "graph = \"ring:9\", team = \"1,2\", max-rounds = 2");
        var results = (await Gather.RunAsync("run --json", cut, VectorFile)).Exits(1).JsonLines;
        Assert.Equal(
            [(cut, "round-limit"), (VectorFile, "gathered")],
            results.Select(result => (Text(result, "scenario"), Text(result, "outcome"))));
    }

    [Fact]
    public async Task Flags_override_a_file_and_leave_the_rest()
    {
        var answer = await Gather.RunAsync(
            "run --repeats 1 --at 3,2,1 --max-rounds 4 --save-scenario", _files["saved.json"], VectorFile);
        var saved = ScenarioFile.Load(_files["saved.json"]);
        Assert.Contains("round-limit: round 4 ", answer.Exits(1).Out);
        Assert.Equal([new(2, 3, 1), new(2, 2, 1), new(3, 1)], saved.Setting.Agents);
        Assert.Equal(("1", "1"), (saved.Rules.Options["repeats"], saved.Rules.Options["wait-factor"]));
    }

    [Fact]
    public async Task Another_protocol_drops_the_options_that_it_lacks_and_says_so()
    {
        var answer = (await Gather.RunAsync("run --json --protocol random-walk --max-rounds 10", VectorFile)).Exits(0);
        Assert.Contains("the option 'repeats' is left out", answer.Error);
        Assert.Equal("round-limit", Text(answer.Json, "outcome"));
        Assert.Matches(@"^\d+$", Text(answer.Json.GetProperty("agents")[0].GetProperty("report"), "tally"));
    }

    [Fact]
    public async Task A_saved_scenario_replays_the_very_run()
    {
        var first = await Gather.RunAsync(
            "run --json --graph random:12,20 --team 1x2,2,3 --ports random --wake random --seed 8 --save-scenario",
            _files["run.json"]);
        var again = await Gather.RunAsync("run --json", _files["run.json"]);
        Assert.All(["round", "moves", "agents"], key =>
            Assert.Equal(
                first.Exits(0).Json.GetProperty(key).GetRawText(), again.Exits(0).Json.GetProperty(key).GetRawText()));
    }

    [Fact]
    public async Task Names_from_a_file_go_into_the_start_and_the_result()
    {
        var graph = _files.Write("towns.txt", "Oslo Bergen\nBergen Tromsø\n");
        var result = (await Gather.RunAsync(
            "run --json --team 1,2 --at Tromsø,Oslo --protocol random-walk --max-rounds 1 --graph", graph))
            .Exits(0).Json;
        Assert.All(
            result.GetProperty("agents").EnumerateArray(),
            agent => Assert.Equal((1, "Bergen"), (agent.GetProperty("node").GetInt32(), Text(agent, "node_name"))));
    }

    [Fact]
    public async Task A_node_number_that_is_also_a_name_gets_a_note()
    {
        _files.Write("from-one.txt", "1 2\n2 3\n");
        var scenario = _files.Write(
            "s.conf", "graph = from-one.txt, agents = [{label = 1, node = 1, wake = 1}, {label = 2, node = 2}]");
        Assert.Contains(
            "node 1 is the one that the graph's file calls '2'",
            (await Gather.RunAsync("run", scenario)).Exits(0).Error);
    }

    [Theory]
    [InlineData("--regions 2 --check", 2)]
    [InlineData("--regions 1 --check", 1)]
    public async Task An_observed_run_is_cut_like_any_other(string flags, int regions)
    {
        var answer = await Gather.RunAsync($"run --graph ring:6 --team 1,2 --protocol dedicated --json {flags}");
        Assert.Equal(regions, answer.Exits(0).Json.GetProperty("regions").GetInt32());
        Assert.DoesNotContain("no effect", answer.Error);
    }

    [Theory]
    [InlineData("election")]
    [InlineData("random-gathering")]
    public async Task A_randomised_protocol_is_not_warned_of_its_team(string protocol) =>
        Assert.Empty((await Gather.RunAsync($"run --protocol {protocol} --graph ring:9 --team 1x5")).Exits(0).Error);

    [Theory]
    [InlineData("--timeout 1", "its 1 second is over\n")]
    [InlineData("--timeout 50ms", "its 0.05 seconds are over\n")]
    [InlineData("--max-played-rounds 1", "its budget of 1 round\n")]
    [InlineData("--max-played-rounds 2", "its budget of 2 rounds\n")]
    public async Task A_limit_of_one_is_told_in_the_singular(string limit, string reason) =>
        Assert.Contains(
            reason, (await Gather.RunAsync($"run --graph ring:6 --team 1,2 --protocol random-walk {limit}")).Out);

    [Fact]
    public void A_team_that_is_not_gatherable_is_warned_of_and_gets_a_budget()
    {
        using var error = new MemoryStream();
        var call = new Invocation(
            new Command("run").Parse([]),
            new Terminal(Stream.Null, error),
            new Logs(null, null, TextWriter.Null),
            new Interrupt());
        var twins =
            ScenarioReader.ReadFile(_files.Write("twins.json", """{"graph": "ring:6", "team": "1x4,2x2"}""")).Load();
        Assert.Equal(10_000_000, Forewarning.Give(call, twins, new()).MaxPlayedRounds);
        Assert.Matches(
            @"\Awarning: .*the team is not gatherable.*σ = 2.*10,000,000 played rounds\n\z",
            Encoding.UTF8.GetString(error.ToArray()));
    }

    [Theory]
    [InlineData("--max-rounds 50", "round-limit")]
    [InlineData("--max-played-rounds 50", "unfinished")]
    [InlineData("--timeout 50ms", "unfinished")]
    public async Task A_limit_of_the_user_replaces_that_budget(string limit, string outcome)
    {
        var answer = (await Gather.RunAsync($"{Twins} --json {limit}")).Exits(1);
        Assert.EndsWith("gathers it everywhere\n", answer.Error);
        Assert.Equal(outcome, Text(answer.Json, "outcome"));
    }

    [Fact]
    public async Task Other_goals_do_not_mind_such_a_team() =>
        Assert.Empty((await Gather.RunAsync($"{Twins} --protocol random-walk --goal exploration")).Exits(0).Error);

    [Fact]
    public async Task A_protocol_that_throws_fails_its_run_and_not_the_next()
    {
        var broken = _files.Write("broken.conf", "graph = \"ring:5\", team = \"1,2\", oracle = \"bits:11111111\"");
        var answer = (await Gather.RunAsync("run --json", broken, VectorFile)).Exits(3);
        Assert.Matches(@"\Agather: .*broken.conf: (?=.*agent)(?=.*round 1).*\n\z", answer.Error);
        Assert.Equal("gathered", Text(Assert.Single(answer.JsonLines), "outcome"));
    }

    [Theory]
    [InlineData("30", 30)]
    [InlineData("30s", 30)]
    [InlineData("5m", 300)]
    [InlineData("1.5 h", 5400)]
    [InlineData("250ms", 0.25)]
    public void A_time_has_a_unit_or_is_seconds(string text, double seconds) =>
        Assert.Equal(seconds, Duration.Parse(text).TotalSeconds);

    private static string? Text(JsonElement owner, string key) => owner.GetProperty(key).GetString();
}
