namespace Gathering.Bench;

/// <summary>
/// Checks the manual's model of a round. The first two cases give the cost of a message and of a crossing, and every
/// other case is predicted from those and from its time in one process.
/// </summary>
internal sealed class RoundCostBenchmark : Benchmark
{
    private const string Small = "torus:100x100";
    private const string Large = "torus:1000x1000";
    private const string Tangled = "hypercube:17";

    private static readonly Case[] Cases =
    [
        new(Small, Workers: 2, Neighbours: 1, HasGoal: true, Rounds: 2_000),
        new(Tangled, 2, 1, HasGoal: false, Rounds: 100),
        new(Small, 4, 2, HasGoal: true, Rounds: 1_000),
        new(Small, 8, 2, HasGoal: true, Rounds: 500),
        new(Small, 4, 2, HasGoal: false, Rounds: 1_000),
        new(Large, 2, 1, HasGoal: false, Rounds: 300),
        new(Large, 4, 2, HasGoal: true, Rounds: 200),
        new(Tangled, 4, 2, HasGoal: false, Rounds: 60),
        new(Small, 2, 1, HasGoal: true, Rounds: 80, Delay: 5),
        new(Small, 2, 1, HasGoal: false, Rounds: 150, Delay: 5),
        new(Small, 2, 1, HasGoal: true, Rounds: 25, Delay: 20),
        new(Large, 4, 2, HasGoal: false, Rounds: 60, Delay: 20),
    ];

    public override string Name => "round-cost";

    public override string Summary => "a round on a cluster against its workers, its cut and the latency";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table(
            "graph", "agents", "workers", "goal", "delay, ms", "crossings", "one process, ms", "measured, ms",
            "model, ms", "model ÷ measured");
        var (message, crossing) = (0.0, 0.0);
        foreach (var each in Cases)
        {
            var (alone, measured, crossings) = await MeasureAsync(each, settings);
            var cores = Math.Min(each.Workers, Environment.ProcessorCount);
            var unexplained = (measured * cores) - alone - (message * each.Messages);
            message = each == Cases[0] ? unexplained / each.Messages : message;
            crossing = each == Cases[1] ? unexplained / crossings : crossing;
            var work = (alone + (crossing * crossings) + (message * each.Messages)) / cores;
            var model = work + (each.Trips(work) * each.Delay);
            Row(
                $"`{each.Graph}`", $"{each.Agents:N0}", $"{each.Workers}", each.HasGoal ? "yes" : "no", $"{each.Delay}",
                $"{crossings:N0}", $"{alone:0.00}", $"{measured:0.00}", $"{model:0.00}",
                each == Cases[0] || each == Cases[1] ? "fitted" : $"{model / measured:0.00}");
        }

        Console.WriteLine($"\nA message costs {message * 1000:0} µs of a core, a crossing {crossing * 1000:0.0} µs.");
    }

    /// <summary>A round's milliseconds in one process and on the workers, and the agents that cross.</summary>
    private static async Task<(double Alone, double Measured, double Crossings)> MeasureAsync(
        Case each, BenchSettings settings)
    {
        var (graph, random) = (GraphSource.Load(each.Graph).Graph, new PrivateRandom(1));
        var nodes = Enumerable.Range(0, graph.NodeCount).OrderBy(_ => random.NextBits()).Take(each.Agents);
        var rounds = settings.Quick ? 4 : each.Rounds;
        var scenario = new Scenario(
            new Setting(graph, [.. nodes.Select((node, index) => new AgentSpec(index + 1, node, 1))]),
            new Rules(new RandomWalkProtocol()) { Goal = each.HasGoal ? Goal.Find(GoalNames.Gathering) : null },
            rounds);
        await using var cluster = new InProcessCluster(each.Workers, TimeSpan.FromMilliseconds(each.Delay));
        var (alone, measured, cut) = (new List<double>(), new List<double>(), 0L);
        using var simulator = new Simulator();
        var warmUps = settings.Quick ? 0 : each == Cases[0] || each == Cases[1] ? 4 : each.Delay == 0 ? 1 : 0;
        for (var repeat = -warmUps; repeat < settings.Repeats; repeat++)
        {
            var one = await simulator.RunAsync(scenario, new RunOptions { Regions = 1 });
            var many = await cluster.Coordinator.RunAsync(scenario, new RunOptions { Regions = each.Workers });
            if (WalkWork.Measure(one).Checksum != WalkWork.Measure(many).Checksum)
            {
                throw new InvalidOperationException($"the workers did not reach the result of one process: {each}");
            }

            alone.Add(one.Seconds * 1000 / rounds);
            measured.Add(many.Seconds * 1000 / rounds);
            cut = many.CutEdges;
        }

        return (Median(alone[warmUps..]), Median(measured[warmUps..]), (double)each.Agents * cut / graph.EdgeCount);
    }

    private sealed record Case(string Graph, int Workers, int Neighbours, bool HasGoal, int Rounds, int Delay = 0)
    {
        public int Agents => Graph == Small ? 1_000 : 100_000;

        public int Messages => Workers * (Neighbours + (HasGoal ? 2 : 0));

        /// <summary>A joint window has a trip a round and one more, and lasts 64 rounds or 250 ms.</summary>
        public double Trips(double work) => HasGoal ? 2 : 1 + (1 / Math.Clamp(250 / (work + Delay), 1, 64));
    }
}
