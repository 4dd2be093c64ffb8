namespace Gathering.Bench;

internal sealed class ScalingBenchmark : Benchmark
{
    public override string Name => "scaling";

    public override string Summary => "the time of a meeting as it grows, and the memory of a node, an agent and a round";

    public override async Task RunAsync(BenchSettings settings)
    {
        using var simulator = new Simulator();
        await MeetingsAsync(simulator, settings.Quick ? 10_000 : 10_000_000);
        await MemoryAsync(simulator, settings.Quick ? 10 : 1);
    }

    private static async Task MeetingsAsync(Simulator simulator, int turns)
    {
        Table("agents in one meeting", "ns an agent and round");
        foreach (var agents in new[] { 10, 100, 1_000, 10_000 })
        {
            var setting = new Setting(GraphSource.Load("ring:4").Graph, [.. Enumerable.Range(1, agents).Select(label => new AgentSpec(label, 0, 1))]);
            var result = await simulator.RunAsync(new Scenario(setting, new Rules(new Convoy()) { SharedStarts = true }, turns / agents));
            Row($"{agents:N0}", $"{1e9 * result.Seconds / result.SimulatedMoves:0}");
        }
    }

    private static async Task MemoryAsync(Simulator simulator, int shrink)
    {
        var (few, many, small, large) = (2_000 / shrink, 4_000 / shrink, 1_000 / shrink, 3_000 / shrink);
        var (baseline, later) = await LiveBytesAsync(simulator, few, small);
        Table("live memory while random-walk runs", "bytes");
        Row("a node of degree 4", $"{((await LiveBytesAsync(simulator, few, large)).Early - baseline) / ((large * large) - (small * small)):0.0}");
        Row("an agent with its actor", $"{((await LiveBytesAsync(simulator, many, small, sharesNode: true)).Early - (await LiveBytesAsync(simulator, few, small, sharesNode: true)).Early) / (many - few):0}");
        Row("growth over ten times the rounds", $"{later - baseline:0}");
    }

    /// <summary>The live heap at a barrier soon after the start, and at one after ten times as many rounds.</summary>
    private static async Task<(double Early, double Late)> LiveBytesAsync(Simulator simulator, int agents, int side, bool sharesNode = false)
    {
        // The actors of the run before stop after its result is out.
        await Task.Delay(1_000);
        var graph = GraphSource.Load($"torus:{side}x{side}").Graph;
        var setting = new Setting(graph, [.. Enumerable.Range(0, agents).Select(index => new AgentSpec(index + 1, sharesNode ? 0 : index * (graph.NodeCount / agents), 1))]);
        var (early, late, firstRounds) = (0L, 0L, 0L);
        using var stop = new CancellationTokenSource();
        void Measure(RunProgress progress)
        {
            if (early == 0)
            {
                (early, firstRounds) = (GC.GetTotalMemory(forceFullCollection: true), progress.PlayedRounds);
            }
            else if (progress.PlayedRounds >= 10 * firstRounds)
            {
                late = GC.GetTotalMemory(forceFullCollection: true);
                stop.Cancel();
            }
        }

        var scenario = new Scenario(setting, new Rules(new RandomWalkProtocol()) { SharedStarts = true });
        _ = await simulator.RunAsync(scenario, new RunOptions { Regions = 1, Progress = Measure }, stop.Token);

        return (early, late);
    }

    /// <summary>All take port 0 in every round by a decision of their own, so each round is one meeting of everybody.</summary>
    private sealed class Convoy : Protocol
    {
        public override string Name => "convoy";

        public override string Goal => GoalNames.None;

        public override bool UsesMemories => true;

        public override Agent CreateAgent(AgentStart start) => new Member();

        private sealed class Member : Agent
        {
            public override bool KeepsHistory => false;

            public override Decision Act(Perception here) => Decision.Move(0);
        }
    }
}
