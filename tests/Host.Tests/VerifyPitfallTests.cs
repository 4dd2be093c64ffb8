namespace Gathering.Host.Tests;

/// <summary>Code and flags with which a search could pass what is wrong, or give up on what is right.</summary>
public sealed class VerifyPitfallTests : IDisposable
{
    private const string Circling = """
        public sealed class Circling : Protocol
        {
            public override string Name => "circling";
            public override string Goal => GoalNames.Exploration;
            public override Agent CreateAgent(AgentStart start) => new Walker();
        }

        public sealed class Walker : SequentialAgent
        {
            private readonly System.Collections.Immutable.ImmutableArray<int> _unset = default;

            public override async Routine Run()
            {
                // first
                await Move(0);
                while (_unset.IsDefault)
                {
                    await Move(1 - Here.EntryPort!.Value);
                }
            }
        }

        """;

    private const string CountsForEver = "for (var laps = 0L; laps >= 0; laps++) await Stay();";

    private readonly Scratch _files = new();

    private string Failure => _files["failure.json"];

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("world.Agents[0].Node == 1")]
    [InlineData("round == 3")]
    public async Task An_observer_that_throws_as_a_run_ends_fails_the_search(string condition)
    {
        var answer = await VerifyAsync("--schedule semi-sync", $$"""
            public sealed class Last : Observer
            {
                public override void OnEnd(World world, Outcome outcome, BigInteger round)
                {
                    if ({{condition}}) throw new InvalidOperationException("a bad end");
                }
            }
            """);

        Assert.Contains("a bad end", answer.Exits(1).Out);
        Assert.Contains("a bad end", (await Gather.RunAsync("run", Failure)).Error);
    }

    [Fact]
    public async Task An_invariant_may_keep_the_graph()
    {
        var answer = await VerifyAsync("--schedule async", """
            public sealed class OnTheGraph : Invariant
            {
                private Gathering.Graphs.Graph? _graph;
                public override void OnStart(World world) => _graph = world.Setting.Graph;
                public override bool Holds(World world) => world.Agents[0].Node < _graph!.NodeCount;
            }
            """);

        Assert.Contains("passed, by exhaustion", answer.Exits(0).Out);
    }

    [Fact]
    public async Task A_goal_that_remembers_in_a_static_field_is_refused()
    {
        var answer = await VerifyAsync("--schedule async --goal FirstSeesAll", """
            public sealed class FirstSeesAll : Goal
            {
                private static readonly HashSet<int> Seen = [];
                public override bool IsReached(World world) => !Seen.Add(world.Agents[0].Node) && Seen.Count > 4;
            }
            """);

        answer.IsRefusal("goal FirstSeesAll", "Seen", "all runs of a search would share it");
    }

    [Fact]
    public async Task A_failure_in_rounds_that_a_run_skips_is_explained()
    {
        var answer = await VerifyAsync("--crashes 1", first: "await Wait(20);", code: """
            public sealed class Brisk : Invariant
            {
                private int _idle;
                public override bool Holds(World world) => (_idle = world.Movers.Count == 0 ? _idle + 1 : 0) < 10;
            }
            """);

        answer.IsRefusal("the invariant Brisk does not hold", "OnSkip");
    }

    [Fact]
    public async Task A_local_that_counts_for_ever_is_named_beside_an_array_that_was_never_set()
    {
        var answer = await VerifyAsync("--schedule semi-sync --max-states 900", first: CountsForEver);

        Assert.Contains("the local `laps` of Run grows without bound", answer.Exits(1).Out);
    }

    [Fact]
    public async Task A_deadline_decides_a_search_that_has_no_end_of_configurations()
    {
        var answer = await VerifyAsync("--schedule semi-sync --within 12 --max-states 900", first: CountsForEver);

        Assert.Contains("round-limit in round 12", answer.Exits(1).Out);
    }

    [Fact]
    public async Task A_run_that_is_one_round_late_is_shown_to_be()
    {
        const string goal = """
            public sealed class Ready : Goal
            {
                public override bool IsReached(World world) => world.Agents.All(agent => agent.State == "ready");
            }
            """;

        var answer = await VerifyAsync(
            "--missing-edges 1 --goal Ready --within 2", goal, """await Stay(); State = "ready"; await Stay();""");

        Assert.Contains("goal-reached in round 3", answer.Exits(1).Out);
    }

    [Fact]
    public async Task An_agent_is_not_said_to_be_kept_in_the_round_in_which_it_acts()
    {
        var answer = await VerifyAsync(
            "--schedule async", first: "if (Here.Others.Count > 0) throw new InvalidOperationException();");

        Assert.Matches(@"round \d: agent (\d) is kept on node \d while agent (?!\1)\d has a turn", answer.Exits(1).Out);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task The_only_run_may_have_more_rounds_than_an_agent_may_have_states()
    {
        var answer = await VerifyAsync("--json", first: "for (var i = 0; i < 120_000; i++) await Stay();");

        Assert.Equal("120002", answer.Exits(0).Json.GetProperty("most_rounds").GetProperty("round").GetString());
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_long_search_names_a_counter_early_and_tells_how_far_it_came_when_it_is_interrupted()
    {
        using var gather = Gather.Start(Command("--schedule semi-sync", "", CountsForEver));

        _ = await gather.SaysAsync("the local `laps` of Run grows");
        await gather.SignalAsync("INT");

        Assert.Matches(
            @"searched +[\d,]{7,} configurations, in .*\ncut off .*it was interrupted.*\n +the local `laps`",
            (await gather.FinishAsync()).Out);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_list_without_a_bound_cuts_the_search_off_before_it_fills_the_memory()
    {
        var answer = await VerifyAsync(
            "--missing-edges 1",
            first: "for (List<long> log = []; log.Count >= 0; log.Add(long.MaxValue)) await Stay();");

        Assert.Contains("fill more than 128 MB", answer.Exits(1).Out);
        Assert.Contains("the length of the local `log` of Run grows", answer.Out);
    }

    [Fact]
    public async Task Marks_on_named_nodes_tell_isomorphic_numberings_apart()
    {
        const string space = "verify --json --protocol rotor-router --team 1 --wake all --boards 1=1";

        var report = (await Gather.RunAsync($"{space} --graphs ring:3 --ports all")).Exits(0).Json;

        Assert.Equal(2 * 2 * 2 * 3, report.GetProperty("runs").GetInt32());
        (await Gather.RunAsync($"{space} --max-nodes 3")).IsRefusal("--boards", "--graphs");
    }

    private Task<Answer> VerifyAsync(string flags, string code = "", string first = "") =>
        Gather.RunAsync(Command(flags, code, first));

    private string Command(string flags, string code, string first)
    {
        var protocol = _files.Write("circling.cs", Circling.Replace("// first", first) + code);
        var scenario = _files.Write("scenario.json", """{ "graph": "ring:4", "team": "1,2", "at": [0, 2] }""");
        return $"verify {scenario} --protocol {protocol} --save-scenario {Failure} {flags}";
    }
}
