using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using static Gathering.Authoring.Tests.Runs;

namespace Gathering.Authoring.Tests;

/// <summary>The bundled protocols that use marks or dynamic rings.</summary>
public sealed class RingAndMarkTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData(null, 0, 1)]
    [InlineData(2, 2, 0)]
    [InlineData(7, 1, 2)]
    [InlineData(-1, 2, 0)]
    public void A_rotor_router_leaves_by_the_board_and_turns_it(int? board, int port, int written)
    {
        var here = Perception.Imagine(degree: 3).Imagining(board);

        var decision = new RotorRouterProtocol().CreateAgent(new AgentStart(label: 1)).Act(here);

        Assert.Equal((port, written), (decision.Port, here.Board));
    }

    [Fact]
    public async Task One_rotor_router_ends_up_crossing_each_edge_once_in_each_direction()
    {
        var scenario = On("lollipop:7", Bundled("rotor-router") with { Goal = Goal.Find("none") }, Awake(1, 0));
        var (graph, crossings) = (scenario.Setting.Graph, new Crossings());

        await Play(scenario with { MaxRounds = 500 }, Pace.Shortcuts, crossings);

        Assert.Equal(2 * graph.EdgeCount, crossings.All.TakeLast(2 * (int)graph.EdgeCount).Distinct().Count());
    }

    [Fact]
    public async Task Two_agents_explore_a_dynamic_ring_by_round_3n_minus_5()
    {
        var rules = Bundled("ring-exploration") with { SharedStarts = true };
        for (var seed = 0; seed < 40; seed++)
        {
            var scenario = On("ring:7", rules, Awake(1, 0), Awake(2, seed % 7)).WithRandomPorts(seed)
                .Against(new Rights { MissingEdges = MissingEdges.Connected }, seed);

            var result = await Play(scenario);

            Assert.Equal(Outcome.GoalReached, result.Outcome);
            Assert.InRange(result.Round, 3, 16);
        }
    }

    [Fact]
    public async Task Of_two_explorers_who_want_one_port_the_later_gives_way_and_turns_round()
    {
        var scenario = On("ring:9", Bundled("ring-exploration") with { SharedStarts = true }, Awake(1, 4), Awake(2, 4));

        var result = await PlayEveryWay(scenario with { MaxRounds = 3 });

        Assert.Equal([7, 2], result.Agents.Select(agent => agent.Node));
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 6)]
    public async Task It_takes_three_agents_to_patrol_a_ring_that_has_lost_an_edge(int agents, int nodesLeftFrom)
    {
        var rules = Bundled("ring-patrol") with { Rights = new Rights { MissingEdges = MissingEdges.Recurrent } };
        var scenario = On("ring:6", rules, [.. Enumerable.Range(0, agents).Select(node => Awake(1, node))]) with
        {
            Script = new Script([new ScriptEntry { Missing = [new Edge(3, 4)] }]) { LoopFrom = 1 },
        };
        var (early, all) = (new Crossings(), new Crossings());

        await Play(scenario with { MaxRounds = 50 }, Pace.Shortcuts, early);
        await Play(scenario with { MaxRounds = 100 }, Pace.Shortcuts, all);

        Assert.Equal(nodesLeftFrom, all.All.Skip(early.All.Count).DistinctBy(crossing => crossing.Node).Count());
    }

    [Fact]
    public async Task Pebbles_gather_just_the_starts_that_are_not_periodic()
    {
        const int Nodes = 8;
        static bool IsPeriodic(int[] starts) => Enumerable.Range(1, Nodes - 1)
            .Any(turn => starts.Select(node => (node + turn) % Nodes).Order().SequenceEqual(starts));
        using var simulator = Coordinator.Simulator.WithoutActors();
        for (var set = 1; set < 1 << Nodes; set++)
        {
            int[] starts = [.. Enumerable.Range(0, Nodes).Where(node => ((set >> node) & 1) == 1)];

            var result = await simulator.RunAsync(
                On($"ring:{Nodes}", Bundled("pebble-gathering"), [.. starts.Select(node => Awake(1, node))]));

            Assert.Equal((set, IsPeriodic(starts) ? Outcome.Stuck : Outcome.Gathered), (set, result.Outcome));
        }
    }

    [Theory]
    [InlineData("ring-patrol --graph ring:9 --ports random", null)]
    [InlineData("ring-patrol --graph path:9", "ring")]
    [InlineData("ring-exploration --graph lollipop:9", "ring")]
    [InlineData("pebble-gathering --graph ring:9", null)]
    [InlineData("pebble-gathering --graph star:9", "oriented-ring")]
    [InlineData("pebble-gathering --graph ring:9 --ports random", "oriented-ring")]
    public async Task A_graph_that_is_not_the_ring_assumed_is_played_with_a_note(string flags, string? unmet)
    {
        var answer = await _bench.Run($"run --team 1,2 --max-rounds 40 --protocol {flags}");

        Assert.InRange(answer.Status, 0, 1);
        Assert.Equal(unmet is not null, answer.Error.Contains("does not hold"));
        Assert.Equal(unmet is not null, answer.Error.Contains($"the precondition {unmet} "));
    }

    private sealed class Crossings : Observer
    {
        public List<(int Node, int? Port)> All { get; } = [];

        public override void OnRound(World world) =>
            All.AddRange(world.Movers.Select(agent => (agent.Node, agent.Leaves)));
    }
}
