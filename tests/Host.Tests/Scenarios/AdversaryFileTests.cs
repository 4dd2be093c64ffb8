using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Host.Tests;

/// <summary>The keys that version 2 adds to a scenario file.</summary>
public sealed class AdversaryFileTests
{
    private const string Ring = "graph = \"ring:6\", team = \"1..3\", at = [0, 1, 2], protocol = rotor-router\n";

    private const string AsPeopleTypeIt = """
        graph.adjacency = [[1, 5], [2, 0], [3, 1], [4, 2], [5, 3], [0, 4]]
        graph.names = [gate, hall, 7, tower, well, yard]
        agents = [
          { label = 1, node = 0, wake = 1 }
          { label = 2, node = hall, wake = 1 }
          { label = 3, node = 3.0, wake = 1, strategy = Wandering }
        ]
        protocol = rotor-router, goal = none, max-rounds = 12
        schedule = ASYNC, edge-meetings = yes, missing-edges = 1.0, see-edges = On
        crashes = "1", crash-kind = " Freeze", byzantine = 1, adversary = None
        black-holes = [4, well]
        boards { 2 = 0, gate = 1, hall = null }
        pebbles.yard = 2
        script = [
          { active = 0, missing = [[5, gate]] }
          { active = [2], choices.2 = 1, crash = [] }
          { active = [1], missing = [[3, 2]] }
          { active = [2], crash = 1 }
          null
        ]
        loop-from = 5
        """;

    public static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "Fixtures", "scenario-2", name);

    [Fact]
    public void Each_key_gives_its_value()
    {
        var scenario = ScenarioFile.Load(PathOf("every-key.json"));
        var (setting, script) = (scenario.Setting, scenario.Script!);
        var rights = new Rights
        {
            Schedule = Schedule.Async,
            EdgeMeetings = true,
            MissingEdges = MissingEdges.Connected,
            MostMissing = 1,
            SeeEdges = true,
            Crashes = 1,
            CrashKind = CrashKind.Freeze,
            Byzantine = 1,
        };
        Assert.Equal(rights, scenario.Rules.Rights);
        Assert.Equal([null, null, "wandering"], setting.Agents.Select(agent => agent.Strategy));
        Assert.Equal([4], setting.BlackHoles);
        Assert.Equal(new Dictionary<int, int> { [0] = 1, [2] = 0 }, setting.Boards);
        Assert.Equal(new Dictionary<int, int> { [5] = 2 }, setting.Pebbles);
        Assert.Equal([0, 2, 1, 2, null], script.Entries.Select(entry => entry.Active?.Single()));
        Assert.Equal([new Edge(0, 5), new Edge(2, 3)], script.Entries.SelectMany(entry => entry.Missing));
        Assert.Equal((1, 1, 5), (script.Entries[1].Choices[2].Single(), script.Entries[3].Crash[0], script.LoopFrom));
    }

    [Theory]
    [InlineData("every-key.json")]
    [InlineData("random.json")]
    public void A_saved_file_is_written_again_as_it_is(string name)
    {
        var text = File.ReadAllText(PathOf(name));
        Assert.Equal(text, ScenarioFile.ToJson(ScenarioFile.Parse(text)));
        Assert.Equal(text, ScenarioFile.ToJson(ScenarioFile.ParseHocon(text)));
    }

    [Fact]
    public void Other_spellings_give_the_same_scenario() => Assert.Equal(
        File.ReadAllText(PathOf("every-key.json")), ScenarioFile.ToJson(ScenarioFile.ParseHocon(AsPeopleTypeIt)));

    [Theory]
    [InlineData("FSYNC", Schedule.Sync)]
    [InlineData("SSYNC", Schedule.SemiSync)]
    [InlineData("Semi_Sync", Schedule.SemiSync)]
    [InlineData("semi-synchronous", Schedule.SemiSync)]
    [InlineData("asynchronous", Schedule.Async)]
    public void A_schedule_may_have_the_name_that_papers_give_it(string word, Schedule schedule) =>
        Assert.Equal(schedule, ScenarioFile.ParseHocon($"{Ring}schedule = {word}").Rules.Rights.Schedule);

    [Fact]
    public void A_scenario_that_uses_nothing_new_is_written_as_version_1()
    {
        var scenario = ScenarioFile.ParseHocon("""
            version = 2, graph = "ring:4", team = "1,2", at = [0, 2]
            schedule = sync, missing-edges = 0, crashes = 0, black-holes = none, boards {}, adversary = none
            """);
        var released = """
            {
              "version": 1,
              "graph": "ring:4",
              "seed": 1,
              "agents": [
                { "label": 1, "node": 0, "wake": 1 },
                { "label": 2, "node": 2, "wake": 1 }
              ],
              "protocol": { "name": "hg" }
            }

            """;
        Assert.Equal(released, ScenarioFile.ToJson(scenario));
    }

    [Theory]
    [InlineData("protocol = rotor-router")]
    [InlineData("goal = rendezvous")]
    [InlineData("see-edges = true")]
    [InlineData("black-holes = [1]")]
    [InlineData("script = []")]
    [InlineData("adversary = random")]
    public void Anything_new_makes_it_version_2(string key) => Assert.Contains(
        "\"version\": 2",
        ScenarioFile.ToJson(ScenarioFile.ParseHocon($"graph = \"ring:4\", team = \"1,2\", at = [0, 2], {key}")));

    [Fact]
    public void The_random_adversary_picks_its_byzantine_agents_unless_the_file_says_otherwise()
    {
        static int Picked(Scenario scenario) => scenario.Setting.Agents.Count(agent => agent.Strategy is not null);
        var unpicked = ScenarioFile.ParseHocon($"{Ring}byzantine = 2");
        Assert.Equal(0, Picked(unpicked));
        Assert.Equal(2, Picked(ScenarioFile.ParseHocon($"{Ring}byzantine = 2, adversary = random")));
        Assert.Equal(2, Picked(ScenarioFile.ParseHocon($"{Ring}byzantine = 2, strategies = [silent]")));
        Assert.Equal(0, Picked(ScenarioFile.Parse(ScenarioFile.ToJson(unpicked with { Adversary = "random" }))));
    }

    [Fact]
    public void A_long_script_has_a_line_for_each_round()
    {
        var entries = Enumerable.Range(0, 30_000).Select(round => new ScriptEntry { Active = [round % 3] }).ToList();
        var scenario = ScenarioFile.ParseHocon($"{Ring}schedule = async") with { Script = new Script(entries) };
        var text = ScenarioFile.ToJson(scenario);
        Assert.Equal(10_000, text.Split('\n').Count(line => line == "    { \"active\": [1] },"));
        Assert.Equal(
            entries.Select(entry => entry.Active![0]),
            ScenarioFile.Parse(text).Script!.Entries.Select(entry => entry.Active![0]));
    }

    [Theory]
    [InlineData("schedule = asnyc", "schedule: unknown schedule 'asnyc'; did you mean 'async'?")]
    [InlineData("missing-edges = true", "expected one of none, connected, recurrent, a number")]
    [InlineData("missing-edges = -1", "missing-edges: expected a whole number from 0")]
    [InlineData("missing_edges = 1", "did you mean 'missing-edges'?")]
    [InlineData("crashes = 1.5", "crashes: expected a whole number")]
    [InlineData("black-holes = 4", "black-holes: list the nodes in [ ]")]
    [InlineData("black-holes = [6]", "black-holes: node 6 is not in the graph, whose nodes are 0 to 5")]
    [InlineData("black-holes = [pit]", "black-holes: the graph has no node 'pit'")]
    [InlineData("boards { 1 = red }", "boards.1: expected a whole number")]
    [InlineData("boards { 1 = 1, 01 = 2 }", "boards: the node '1' is given twice")]
    [InlineData("pebbles { 1 = -1 }", "pebbles.1: expected a whole number from 0 to 1000000000")]
    [InlineData("adversary = randon", "unknown adversary 'randon'; did you mean 'random'?")]
    [InlineData("byzantine = 1, strategies = [silnet]", "unknown strategy 'silnet'; did you mean 'silent'?")]
    [InlineData("strategies = [silent]", "strategies: give 'byzantine'")]
    [InlineData("byzantine = 4, adversary = random", "byzantine: 4 cannot be picked from 3 agents")]
    [InlineData("loop-from = 1", "loop-from: there is no 'script' to repeat")]
    [InlineData("script { active = [0] }", "script: expected a list")]
    [InlineData("script = [{}, { activ = [0] }]", "did you mean 'active'? (the entry of round 2)")]
    [InlineData("script = [{ missing = [0, 1] }]", "script[0].missing[0]: an edge is a list of its two nodes")]
    [InlineData("script = [{ missing = [[0, x]] }]", "script[0].missing[0][1]: the graph has no node 'x'")]
    [InlineData("script = [{ choices { me = [1] } }]", "script[0].choices.me: expected a whole number")]
    public void A_mistake_is_refused_with_its_place(string keys, string complaint) => Assert.Contains(
        complaint, Assert.Throws<InputException>(() => ScenarioFile.ParseHocon(Ring + keys)).Message);
}
