using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;
using static Gathering.Authoring.Tests.Runs;

namespace Gathering.Authoring.Tests;

/// <summary>The examples of black-hole search and of a Byzantine agent.</summary>
public sealed class ExampleStudyTests : IDisposable
{
    private readonly Workbench _bench = new();
    private readonly Simulator _simulator = Coordinator.Simulator.WithoutActors();

    private static string Search => File.ReadAllText(Example("black-hole-search.cs"));

    public void Dispose()
    {
        _bench.Dispose();
        _simulator.Dispose();
    }

    [Fact]
    public async Task A_survivor_names_the_black_hole_wherever_it_is_and_whoever_is_slow()
    {
        var rules = _bench.Load(Search).Rules with { SharedStarts = true };
        var cases =
            from nodes in Enumerable.Range(3, 7)
            from hole in Enumerable.Range(1, nodes - 1)
            from seed in Enumerable.Range(0, 6)
            select (nodes, hole, seed);
        var losses = new HashSet<int>();
        foreach (var (nodes, hole, seed) in cases)
        {
            var scenario = Ring(rules, nodes, hole, seed);

            // The first seeds let one agent do all that it can before the other starts.
            var result = await _simulator.RunAsync(seed >= 2 ? scenario : scenario with
            {
                Adversary = AdversaryNames.None,
                Script = new Script([.. Enumerable.Repeat(new ScriptEntry { Active = [seed] }, 200)]),
            });

            Assert.Equal((nodes, hole, seed, Outcome.GoalReached), (nodes, hole, seed, result.Outcome));
            var survivor = Assert.Single(result.Agents, agent => agent.Report.Count > 0);
            var port = survivor.Report[0].Value[^1] - '0';
            Assert.Equal(Fate.Correct, survivor.Fate);
            Assert.Equal(hole, scenario.Setting.Graph.Follow(survivor.Node, port).Node);
            losses.Add(result.Agents.Count(agent => agent.Fate == Fate.Lost));
        }

        Assert.Equal([0, 1], losses.Order());
    }

    [Fact]
    public async Task Its_goal_is_lost_if_the_survivor_names_the_wrong_port()
    {
        var rules = _bench.Load(Search.Replace("new HoleBehind(1 - _forward)", "new HoleBehind(_forward)")).Rules;

        var result = await _simulator.RunAsync(Ring(rules with { SharedStarts = true }, nodes: 8, hole: 3, seed: 1));

        Assert.Equal(Outcome.GoalFailed, result.Outcome);
    }

    [Fact]
    public async Task One_Byzantine_agent_defeats_sticking_together()
    {
        var scenario = ScenarioFile.Load(Example("byzantine-guide.json"));
        var honest = scenario.Setting with
        {
            Agents = [.. scenario.Setting.Agents.Select(agent => agent with { Strategy = null })],
        };

        var defeated = await PlayEveryWay(scenario);

        Assert.Equal(Outcome.Gathered, (await Play(scenario with { Setting = honest })).Outcome);
        Assert.Equal(Outcome.Stuck, defeated.Outcome);
        Assert.All(defeated.Agents.Skip(1), agent => Assert.Equal("follower", agent.States[^1].State));
    }

    private static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    private static Scenario Ring(Rules rules, int nodes, int hole, int seed)
    {
        var scenario = On($"ring:{nodes}", rules, Awake(1, 0), Awake(2, 0)).WithRandomPorts(seed)
            .Against(new Rights { Schedule = Schedule.Async }, seed);
        return scenario with { Setting = scenario.Setting with { BlackHoles = [hole] } };
    }
}
