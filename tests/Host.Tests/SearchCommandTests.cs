using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gathering.Host.Tests;

public sealed class SearchCommandTests : IDisposable
{
    private const string Ring =
        "--protocol ring-exploration --graphs ring:20 --ports random --team 1,2 --wake all --missing-edges connected";

    // It takes for granted that n² moves of the walk wake everybody.
    private const string Hopeful = """
        public sealed class Hopeful : Protocol
        {
            public override string Name => "hopeful";
            public override string Goal => "gathering";
            public override string Oracle => "n";
            public override Agent CreateAgent(AgentStart start) => new Member(start.Label, start.Advice.Number);
        }

        public sealed class Member(BigInteger label, BigInteger nodes) : Agent
        {
            public override Decision Act(Perception here) => label == 1 || here.Clock < nodes * nodes
                ? Decision.Move(Walk.Port((long)here.Clock, here.Degree, here.EntryPort ?? Route.NoPort))
                : Decision.Wait();
        }
        """;

    private readonly Scratch _scratch = new();

    private string Found => _scratch["found.json"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task It_reaches_the_published_worst_case_of_a_dynamic_ring()
    {
        var json = (await SearchAsync($"{Ring} --runs 256")).Exits(0).Json;

        Assert.Equal("55", Text(json, "lower_bound"));
        Assert.Equal("55", Text((await Gather.RunAsync("run --json", Found)).Exits(0).Json, "round"));
    }

    [Fact]
    public async Task It_reaches_the_maximum_that_exhaustion_gives() => Assert.Equal(
        "21",
        Text((await SearchAsync("--protocol rotor-router --max-nodes 5 --team 1 --runs 1500")).Json, "lower_bound"));

    [Fact]
    public async Task A_seed_gives_one_search_with_any_jobs_and_a_time_budget_names_its_runs()
    {
        const string Line = "--protocol rotor-router --graphs random:9,14 --team 1 --seed 5";
        var timed = (await SearchAsync($"{Line} --time 300ms --runs 3000 --jobs 3")).Json;
        var runs = Math.Max(1, timed.GetProperty("runs").GetInt64());
        var counted = (await SearchAsync($"{Line} --runs {runs} --jobs 1")).Json;

        Assert.Equal(WithoutTime(counted), WithoutTime((await SearchAsync($"{Line} --runs {runs} --jobs 4")).Json));
        Assert.True(timed.GetProperty("runs").GetInt64() == 0 || WithoutTime(counted) == WithoutTime(timed));
    }

    [Theory]
    [InlineData("tree:9", 8)]
    [InlineData("random:9,14", 14)]
    [InlineData("regular:8,3", 12)]
    public async Task A_random_generator_stands_for_its_family(string family, int edges)
    {
        var json = (await SearchAsync($"--protocol rotor-router --graphs {family} --team 1 --runs 400")).Exits(0).Json;
        var degrees = Scenario(json, "worst").GetProperty("graph").GetProperty("adjacency").EnumerateArray()
            .Select(list => list.GetArrayLength()).ToList();

        Assert.Equal(2 * edges, degrees.Sum());
        Assert.True(!family.StartsWith("regular", StringComparison.Ordinal) || degrees.TrueForAll(each => each == 3));
    }

    [Theory]
    [InlineData("--protocol dedicated --schedule semi-sync --max-played-rounds 200", "false-declaration")]
    [InlineData("--protocol hg --crashes 1 --for stuck --max-played-rounds 200", "stuck")]
    [InlineData("--protocol rotor-router --team 1 --black-holes 1 --min-nodes 3", "stuck")]
    [InlineData(
        "--protocol sticking-together --team 1,2,3 --byzantine 1 --strategies wandering --wake all --max-rounds 60",
        "false-declaration")]
    [InlineData("--protocol dfs-dispersion --at rooted --team 1..n --max-nodes 9 --within 2*n+3", "round-limit")]
    public async Task A_failure_replays_from_its_file(string line, string outcome)
    {
        var failure = (await SearchAsync($"{line} --runs 600")).Exits(1).Json.GetProperty("counterexample");
        var replay = (await Gather.RunAsync("run --json", Found)).Exits(1).Json;

        Assert.Equal((outcome, outcome), (Text(failure, "outcome"), Text(replay, "outcome")));
        Assert.Equal(Text(failure, "round"), Text(replay, "round"));
    }

    [Fact]
    public async Task A_deadline_that_an_unfair_script_runs_into_is_no_failure()
    {
        // In three rounds of this schedule, one of the three agents has no turn in the last two.
        var answer = await SearchAsync(
            "--protocol rotor-router --graphs ring:9 --team 1..3 --wake all --schedule async --within 3 --runs 64");

        var json = answer.Exits(1).Json;
        Assert.Equal((64, 0), (json.GetProperty("unfair").GetInt32(), json.GetProperty("failures").GetInt32()));
        Assert.Equal(JsonValueKind.Null, json.GetProperty("counterexample").ValueKind);
    }

    [Fact]
    public async Task A_run_that_does_not_end_is_kept_and_is_no_proof()
    {
        var answer = await Gather.RunAsync(
            "search --protocol rotor-router --graphs ring:5 --team 1 --missing-edges connected --runs 64 "
                + "--max-played-rounds 200 --goal gathering-at-rest --save-scenario",
            Found);

        Assert.Contains("no proof of a failure", answer.Exits(1).Out);
        Assert.Equal("round-limit", Text((await Gather.RunAsync("run --json", Found)).Exits(1).Json, "outcome"));
    }

    [Fact]
    public async Task In_a_scenario_only_the_script_changes()
    {
        var path = _scratch.Write("given.json", """
            { "graph": "ring:7", "agents": [{ "label": 1, "node": 0, "wake": 1 }, { "label": 2, "node": 1, "wake": 1 }],
              "protocol": "ring-exploration" }
            """);

        var json = (await SearchAsync($"{path} --missing-edges connected --runs 500")).Exits(0).Json;

        Assert.Equal("16", Text(json, "lower_bound"));
        Assert.Equal("ring:7", Text(Scenario(json, "worst"), "graph"));
        (await SearchAsync(path)).IsRefusal("no choice");
        (await SearchAsync($"{path} --max-nodes 5")).IsRefusal("either a scenario");
        (await Gather.RunAsync($"search {Found} --save-scenario", _scratch["other.json"])).IsRefusal("has a script");
    }

    [Theory]
    [InlineData("--measure muves", "did you mean 'moves'")]
    [InlineData("--for stuk", "did you mean 'stuck'")]
    [InlineData("--runs 0", "--runs")]
    [InlineData("--time soon", "--time")]
    [InlineData("--protocol ring-patrol", "gather verify")]
    [InlineData("--team 1..9", "no team fits")]
    [InlineData("--protocol ring-exploration --graphs path:3", "the precondition ring")]
    [InlineData("--graphs torus:300x300 --ports random", "100,000 edges")]
    [InlineData("--schedule async --strategies silent", "byzantine")]
    public async Task Bad_input_is_refused(string line, string cause) => (await SearchAsync(line)).IsRefusal(cause);

    [Theory]
    [InlineData("async --protocol hg", "stuck", "act in the same round", "born-in-pairs")]
    [InlineData("async --protocol dedicated", "false-declaration", "act in the same round", null)]
    [InlineData("crash --protocol hg", "stuck", "crashes (explorer)", null)]
    [InlineData("crash --protocol dedicated --max-played-rounds 60", "round-limit", "No agent ever fails", null)]
    public async Task A_demonstration_finds_a_defeat_and_names_the_assumption(
        string line, string outcome, string assumption, string? lemma)
    {
        var json = (await Gather.RunAsync($"demo {line} --team 1,2 --json --save-scenario", Found)).Exits(0).Json;

        Assert.Equal(
            (outcome, "gathered", lemma, outcome != "round-limit"),
            (Text(json, "outcome"), Text(json, "undisturbed"), Text(json, "lemma"),
                json.GetProperty("failed").GetBoolean()));
        Assert.Contains(assumption, Text(json, "assumption"));
        Assert.Equal(outcome, Text((await Gather.RunAsync("run --json", Found)).Exits(1).Json, "outcome"));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task It_finds_a_graph_on_which_the_walk_misses_a_sleeper()
    {
        var protocol = _scratch.Write("hopeful.cs", Hopeful);

        var json = (await SearchAsync($"--protocol {protocol} --team 1,2 --max-nodes 12 --runs 50000")).Exits(1).Json;

        Assert.Equal("stuck", Text(json.GetProperty("counterexample"), "outcome"));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Workers_make_the_same_search()
    {
        using var shared = Gather.Start($"search {Ring} --runs 700 --workers 2 --json --save-scenario", Found);
        var byWorkers = (await shared.FinishAsync()).Exits(0).Json;

        Assert.Equal(WithoutTime((await SearchAsync($"{Ring} --runs 700")).Json), WithoutTime(byWorkers));
    }

    private static string? Text(JsonElement json, string name) => json.GetProperty(name).GetString();

    private static JsonElement Scenario(JsonElement json, string find) =>
        json.GetProperty(find).GetProperty("scenario");

    private static string WithoutTime(JsonElement json)
    {
        var members = JsonObject.Create(json)!;
        Assert.True(members.Remove("seconds"));
        return members.ToJsonString();
    }

    private Task<Answer> SearchAsync(string line) => Gather.RunAsync($"search {line} --json --save-scenario", Found);
}
