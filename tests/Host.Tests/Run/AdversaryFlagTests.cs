using Gathering.Coordinator;

namespace Gathering.Host.Tests;

/// <summary>The adversary's flags of <c>gather run</c>, and what it tells of such a run.</summary>
public sealed class AdversaryFlagTests
{
    private const string Rotors = "--graph ring:8 --team 1..3 --at 0,2,4 --protocol rotor-router";

    private static readonly string EveryKey = AdversaryFileTests.PathOf("every-key.json");

    [Theory]
    [InlineData("--schedule semi-sync", "random")]
    [InlineData("--missing-edges 1", "random")]
    [InlineData("--crashes 1", "random")]
    [InlineData("--byzantine 1", "random")]
    [InlineData("--schedule sync --see-edges --crash-kind freeze", "none")]
    [InlineData("--schedule async --adversary none", "none")]
    public void A_flag_that_gives_a_right_makes_the_adversary_random(string flags, string adversary) =>
        Assert.Equal(adversary, Load($"{Rotors} {flags}").Adversary);

    [Fact]
    public void Black_holes_and_byzantine_agents_are_drawn_from_the_seed()
    {
        var drawn = Enumerable.Range(1, 30)
            .Select(seed => Load($"{Rotors} --black-holes 2 --byzantine 2 --strategies silent,straying --seed {seed}"))
            .Select(scenario => scenario.Setting)
            .ToList();
        Assert.All(drawn, setting => Assert.Equal(2, setting.BlackHoles.Distinct().Count()));
        Assert.All(drawn, setting => Assert.Single(setting.Agents, agent => agent.Strategy is null));
        Assert.Equal([1, 3, 5, 6, 7], drawn.SelectMany(setting => setting.BlackHoles).Distinct().Order());
        Assert.Equal(
            9, drawn.SelectMany(setting => setting.Agents).DistinctBy(agent => (agent.Label, agent.Strategy)).Count());
    }

    [Fact]
    public void The_seed_of_the_adversary_leaves_the_starts_as_they_are()
    {
        var run = "--graph ring:1000 --team 1..3 --protocol rotor-router --black-holes 1 --adversary-seed";
        var (one, other) = (Load($"{run} 1").Setting, Load($"{run} 2").Setting);
        Assert.Equal(one.Agents, other.Agents);
        Assert.NotEqual(one.BlackHoles, other.BlackHoles);
    }

    [Fact]
    public void Flags_lie_over_a_file()
    {
        var kept = Load("--crashes 2 --byzantine 2 --pebbles 7=3", EveryKey);
        Assert.Equal((2, 5, "none"), (kept.Rules.Rights.Crashes, kept.Script!.Entries.Count, kept.Adversary));
        Assert.Equal("wandering", kept.Setting.Agents[2].Strategy);
        Assert.Single(kept.Setting.Agents, agent => agent.Strategy is null);
        Assert.Equal(new Dictionary<int, int> { [2] = 3 }, kept.Setting.Pebbles);

        var replaced = Load("--adversary random --schedule semi-sync --black-holes 3 --strategies silent", EveryKey);
        Assert.Equal((null, false), (replaced.Script, replaced.Rules.Rights.EdgeMeetings));
        Assert.Equal([2, 4, 5], replaced.Setting.BlackHoles);
        Assert.Equal([null, null, "silent"], replaced.Setting.Agents.Select(agent => agent.Strategy));

        var honest = Load("--adversary none --byzantine 0", EveryKey);
        Assert.All(honest.Setting.Agents, agent => Assert.Null(agent.Strategy));
        var random = AdversaryFileTests.PathOf("random.json");
        Assert.NotEqual(Load("", random).AdversarySeed, Load("--seed 2", random).AdversarySeed);
    }

    [Theory]
    [InlineData("--schedule later", "--schedule: unknown schedule 'later'; expected one of sync, semi-sync, async")]
    [InlineData("--black-holes 1,3", "--black-holes: this is a count")]
    [InlineData("--black-holes 6", "black-holes: there is no room for 6: the graph has 5 nodes on which nobody starts")]
    [InlineData("--boards 3", "--boards: expected NODE=NUMBER")]
    [InlineData("--pebbles 8=1", "pebbles: the graph has no node '8'")]
    [InlineData("--edge-meetings", "edge-meetings")]
    public async Task A_mistake_is_refused(string flags, string complaint) =>
        (await Gather.RunAsync($"run {Rotors} {flags}")).IsRefusal(complaint);

    [Theory]
    [InlineData("--adversary random", "the adversary has no rights")]
    [InlineData("--adversary-seed 4", "'adversary-seed' has no effect")]
    [InlineData("--crash-kind freeze", "'crash-kind' has no effect")]
    public async Task A_flag_without_an_effect_gets_a_note(string flags, string note)
    {
        Assert.Contains(note, (await Gather.RunAsync($"run {Rotors} {flags}")).Exits(0).Error);
        Assert.Empty((await Gather.RunAsync($"run {Rotors} {flags} --crashes 1")).Exits(0).Error);
    }

    [Theory]
    [InlineData("hg --missing-edges 1", "a missing edge has blocked an explorer")]
    [InlineData("dedicated --missing-edges 1", "a missing edge has blocked its walk")]
    [InlineData("map-making --missing-edges 1", "a missing edge has blocked its walk")]
    public async Task An_algorithm_that_has_no_rule_for_what_happens_says_so(string flags, string cause) =>
        Assert.Contains(
            cause,
            (await Gather.RunAsync($"run --graph ring:7 --team 1,2 --max-rounds 2000 --protocol {flags}"))
                .Exits(3).Error);

    // The run ends in round 2, so the first script's second crash is played and the other's is not.
    [Theory]
    [InlineData("", 2, "")]
    [InlineData("", 2, "--regions 3")]
    [InlineData("{}, {},", 4, "")]
    [InlineData("{}, {},", 4, "--regions 3")]
    public async Task A_crash_too_many_is_refused_with_its_round(string between, int round, string flags)
    {
        using var files = new Scratch();
        string Crashing(int second) => files.Write(
            "crashes.json",
            $$"""{ "crashes": 1, "script": [{ "crash": [0] }, {{between}} { "crash": [{{second}}] }] }""");
        var run = $"run {Rotors} --goal none --max-rounds 2 {flags}";
        (await Gather.RunAsync(run, Crashing(1)))
            .IsRefusal($"in round {round} the script has crashed 2 agents, but 'crashes' allows 1");
        (await Gather.RunAsync(run, Crashing(0))).Exits(0);
    }

    // Agent 0 is blocked in round 1, agent 2 walks into the black hole, and agent 1 crashes inside its first edge.
    [Fact]
    public async Task The_result_tells_of_fates_marks_and_blocked_moves()
    {
        var result = (await Gather.RunAsync("run --json --max-rounds 4", EveryKey)).Exits(0).Json;
        string Field(string name) => result.GetProperty(name).GetRawText();
        Assert.Equal(
            ("\"2\"", "\"1\"", """{"0":0,"1":1,"2":0}""", """{"5":2}"""),
            (Field("moves"), Field("blocked_moves"), Field("boards"), Field("pebbles")));
        Assert.Equal(
            [("0", "gate", "correct"), ("null", null, "crashed"), ("4", "well", "lost")],
            result.GetProperty("agents").EnumerateArray().Select(agent => (
                agent.GetProperty("node").GetRawText(),
                agent.GetProperty("node_name").GetString(),
                agent.GetProperty("fate").GetString())));
        Assert.Equal("""{"from":1,"to":2}""", result.GetProperty("agents")[1].GetProperty("inside").GetRawText());
    }

    [Fact]
    public async Task The_summary_tells_of_them_in_words()
    {
        var story = (await Gather.RunAsync("run --max-rounds 4", EveryKey)).Exits(0).Out;
        string[] lines =
        [
            "adversary +a script of 5 rounds, repeated from round 5; it may remove 1 edge a round",
            @"byzantine +agent 2 \(label 3\) runs wandering",
            "together +from round 4; only one agent is correct at the end",
            "leaves the correct agents on node gate",
            @"crashed +agent 1 \(label 2\) between node hall and node 7",
            @"lost +agent 2 \(label 3\) on node well",
            "boards +0 on node gate, 1 on node hall, 0 on node 7",
            "pebbles +2 on node yard",
            "moves +2, and 1 blocked by a missing edge",
        ];
        Assert.All(lines, line => Assert.Matches(line, story));
    }

    [Fact]
    public async Task A_run_without_an_adversary_has_an_epoch_for_each_round_and_no_marks()
    {
        var result = (await Gather.RunAsync("run --example --json")).Exits(0).Json;
        Assert.Equal(result.GetProperty("round").GetString(), result.GetProperty("epochs").GetString());
        Assert.Equal("0", result.GetProperty("blocked_moves").GetString());
        Assert.False(result.TryGetProperty("boards", out _) || result.TryGetProperty("pebbles", out _));
    }

    private static Scenario Load(string line, params string[] files)
    {
        var (flags, command) = (new ScenarioFlags(), new System.CommandLine.Command("run"));
        command.Arguments.Add(flags.Files);
        flags.Flags.ToList().ForEach(command.Options.Add);
        var terminal = new Terminal(Stream.Null, Stream.Null);
        var call = new Invocation(command.Parse(Gather.Words(line, files)), terminal, logs: null!, interrupt: null!);
        return flags.Load(call).Single()().Scenario;
    }
}
