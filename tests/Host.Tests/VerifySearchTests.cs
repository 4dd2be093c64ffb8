using System.Text.Json;
using System.Text.Json.Nodes;
using Gathering.Graphs.Tests;

namespace Gathering.Host.Tests;

/// <summary><c>gather verify</c> as the adversary.</summary>
public sealed class VerifySearchTests : IDisposable
{
    private const string Rotors = """
        { "version": 2, "graph": "ring:4", "team": "1,2", "at": [0, 2],
          "protocol": "rotor-router", "schedule": "async" }
        """;

    private const string Rings = "--ports all --wake all";

    private static readonly (string Measure, string Field)[] Measures =
        [("rounds", "round"), ("epochs", "epochs"), ("moves", "moves")];

    private readonly Scratch _files = new();

    private string Failure => _files["failure.json"];

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task Each_maximum_is_saved_as_a_scenario_that_replays_it()
    {
        var report = (await VerifyAsync($"{Write(Rotors)} --save-worst {_files.Root}")).Exits(0).Json;

        foreach (var (measure, field) in Measures)
        {
            var most = report.GetProperty($"most_{measure}");
            foreach (var file in new[] { _files[$"most-{measure}.json"], Write(Text(most, "scenario")) })
            {
                var run = (await Gather.RunAsync("run --json", file)).Exits(0).Json;
                Assert.Equal(most.GetProperty(field).GetString(), run.GetProperty(field).GetString());
            }
        }
    }

    [Fact]
    public async Task A_lasso_is_told_in_words_and_saved()
    {
        var answer = await Gather.RunAsync($"verify {Write(Rotors)} --goal rendezvous --save-scenario {Failure}");

        Assert.Matches(@"agent \d is kept inside the edge \d-\d while agent \d", answer.Exits(1).Out);
        Assert.Matches(@"the adversary repeats rounds \d+ to \d+ for ever, which is fair", answer.Out);
        Assert.NotNull(JsonNode.Parse(File.ReadAllText(Failure))!["loop-from"]);
        Assert.Equal("round-limit", Text((await Gather.RunAsync("run --json", Failure)).Exits(1).Json, "outcome"));
    }

    [Fact]
    public async Task Safety_alone_gives_no_maxima_and_says_what_it_has_not_shown()
    {
        var flags = $"{Write(Rotors)} --goal rendezvous --safety-only";

        Assert.Contains("termination has not been shown", (await Gather.RunAsync($"verify {flags}")).Exits(0).Out);
        Assert.Equal(JsonValueKind.Null, (await VerifyAsync(flags)).Json.GetProperty("most_rounds").ValueKind);
    }

    [Fact]
    public async Task A_deadline_fails_exactly_below_the_most_rounds()
    {
        var most = int.Parse(MostRounds((await VerifyAsync(Write(Rotors))).Json), provider: null);

        _ = (await VerifyAsync($"{Write(Rotors)} --within {most}")).Exits(0);
        _ = (await VerifyAsync($"{Write(Rotors)} --within {most - 1}")).Exits(1);
        var late = (await Gather.RunAsync("run --json", Failure)).Json;
        Assert.Equal(("round-limit", $"{most - 1}"), (Text(late, "outcome"), Text(late, "round")));
    }

    [Fact]
    public async Task A_counter_without_a_bound_cuts_the_search_off_and_is_named()
    {
        _files.Write("counting.cs", """
            public sealed class Counting : Protocol
            {
                public override string Name => "counting";
                public override string Goal => GoalNames.Gathering;
                public override Agent CreateAgent(AgentStart start) => new Walker();
            }

            public sealed class Walker : Agent
            {
                private int _steps;
                public override Decision Act(Perception here) => Decision.Move(_steps++ < 0 ? 1 : 0);
            }
            """);

        var answer = await Gather.RunAsync(
            $"verify {Write(Rotors)} --protocol {_files["counting.cs"]} --schedule semi-sync --max-states 500");

        Assert.Contains("the field `_steps` of Walker grows without bound", answer.Exits(1).Out);
        Assert.Contains("not decided", answer.Out);
    }

    [Fact]
    public async Task The_adversary_picks_each_black_hole_and_each_byzantine_agent()
    {
        var holes = (await VerifyAsync($"{Write(Rotors)} --black-holes 1")).Json;
        var traitors = (await VerifyAsync($"{Write(Rotors)} --byzantine 1 --strategies silent,wandering")).Json;

        Assert.Equal((2, 5), (holes.GetProperty("runs").GetInt32(), traitors.GetProperty("runs").GetInt32()));
        Assert.Equal("""["silent","wandering"]""", traitors.GetProperty("strategies").GetRawText());
    }

    [Fact]
    public async Task A_saved_verification_of_a_space_gives_the_same_report()
    {
        const string space =
            "--protocol rotor-router --max-nodes 3 --team 1,2 --wake all --crashes 1 --missing-edges 1";

        var plain = JsonObject.Create((await VerifyAsync(space)).Exits(1).Json)!;
        _ = await VerifyAsync($"{space} --checkpoint {_files["saved"]}");
        var resumed = JsonObject.Create((await VerifyAsync($"{space} --checkpoint {_files["saved"]}")).Json)!;

        Assert.True(plain.Remove("seconds") && resumed.Remove("seconds"));
        Assert.Equal(plain.ToJsonString(), resumed.ToJsonString());
    }

    [Theory]
    [InlineData("--max-nodes 3", "--max-nodes", "one setting")]
    [InlineData("--max-rounds 9", "--max-rounds", "--within")]
    [InlineData("--workers 2", "not split among workers")]
    [InlineData("--protocol random-gathering", "randomised")]
    [InlineData("--safety-only --within 9", "deadline")]
    [InlineData("--max-states 0", "--max-states")]
    public async Task What_has_no_meaning_in_a_search_is_refused(string flags, params string[] parts) =>
        (await Gather.RunAsync($"verify {Write(Rotors)} {flags}")).IsRefusal(parts);

    [Fact]
    public async Task A_scenario_with_a_script_is_refused() =>
        (await Gather.RunAsync("verify", Write(Rotors.Replace("}", ", \"script\": [{ \"active\": [1] }] }"))))
            .IsRefusal("it has a script");

    [Theory]
    [InlineData("rotor-router --max-nodes 4 --team 1 --wake all --max-states 99", "11")]
    [InlineData($"ring-exploration --graphs ring:4 {Rings} --team 1,1 --missing-edges connected", "7")]
    public async Task A_published_bound_is_the_most_rounds(string space, string rounds) =>
        Assert.Equal(rounds, MostRounds((await VerifyAsync($"--protocol {space}")).Exits(0).Json));

    [Theory]
    [InlineData($"ring-patrol --graphs ring:{{4..5}} {Rings} --team 1x2 --missing-edges recurrent", false)]
    [InlineData($"ring-patrol --graphs ring:{{4..5}} {Rings} --team 1x3 --missing-edges recurrent", true)]
    [InlineData("pebble-gathering --graphs ring:{3..4} --wake all --team 1x3 --schedule async", false)]
    [Trait("Length", "Long")]
    public async Task All_settings_of_a_space_have_the_published_verdict(string space, bool passes)
    {
        var report = (await VerifyAsync($"--protocol {space}")).Exits(passes ? 0 : 1).Json;

        Assert.Equal(Text(report, "runs"), Text(report, passes ? "passes" : "failures"));
    }

    [VectorFact]
    [Trait("Length", "Long")]
    public async Task Each_vector_has_its_verdict_and_its_maxima()
    {
        var vectors = File.ReadLines(Path.Combine(SharedFiles.Find("vectors")!, "searched.jsonl"))
            .Select(line => JsonNode.Parse(line)!).ToList();
        Assert.NotEmpty(vectors);
        foreach (var vector in vectors)
        {
            var report = (await VerifyAsync(Write(vector["scenario"]!.ToJsonString()))).Json;
            var found = new JsonObject { ["passed"] = report.GetProperty("passed").GetBoolean() };
            foreach (var (measure, field) in Measures)
            {
                if (report.GetProperty($"most_{measure}") is { ValueKind: JsonValueKind.Object } most)
                {
                    found[$"most_{measure}"] = Text(most, field);
                }
            }

            Assert.True(JsonNode.DeepEquals(vector["expected"], found), $"{vector["name"]}: {found}");
        }
    }

    private static string Text(JsonElement json, string field) => $"{json.GetProperty(field)}";

    private static string MostRounds(JsonElement report) => Text(report.GetProperty("most_rounds"), "round");

    private string Write(string scenario) => _files.Write("scenario.json", scenario);

    private Task<Answer> VerifyAsync(string flags) =>
        Gather.RunAsync($"verify --json --save-scenario {Failure} {flags}");

    private sealed class VectorFactAttribute : FactAttribute
    {
        public VectorFactAttribute() => Skip = SharedFiles.Find("vectors") is null ? "the vectors are absent" : null;
    }
}
