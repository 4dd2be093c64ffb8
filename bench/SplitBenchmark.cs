namespace Gathering.Bench;

/// <summary>
/// The graph is a random tree with further random edges. Its file's order leaves three edges of four cut, which is the
/// worst case for the workers.
/// </summary>
internal sealed class SplitBenchmark : Benchmark
{
    private const int Workers = 4;

    public override string Name => "split";

    public override string Summary => "the memory of splitting a file, and of four workers on its parts";

    public override async Task RunAsync(BenchSettings settings)
    {
        var (nodes, edges) = settings.Quick ? (100_000, 500_000) : (5_000_000, 50_000_000);
        var directory = Directory.CreateTempSubdirectory("gather-split-");
        try
        {
            var file = Path.Combine(directory.FullName, "g.edges");
            var parts = Path.Combine(directory.FullName, "parts");
            Table($"splitting {nodes:N0} nodes", "seconds", "peak resident MB");
            foreach (var share in new[] { edges / 4, edges })
            {
                WriteEdges(file, nodes, share);
                var split = (await Child.GatherAsync("graph", file, "--split", $"{parts}{share}")).Succeeded();
                Row($"{share:N0} edges", $"{split.Seconds:0.0}", $"{split.PeakBytes / 1e6:N0}");
            }

            await CompareAsync(file, $"{parts}{edges}", agents: nodes / 50);
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(string file, string parts, int agents)
    {
        string[] run = ["run", "--team", $"1..{agents}", "--protocol", "random-walk", "--max-rounds", "20", "--json"];
        var whole = await Child.GatherAsync([.. run, "--graph", file, "--regions", "1"]);
        var alone = await Child.GatherAsync([.. run, "--graph", parts, "--regions", "1"]);
        var (coordinator, largest) = await ClusterMemoryBenchmark.PlayAsync([.. run, "--graph", parts], Workers);
        ClusterMemoryBenchmark.RequireSameEnd(whole, alone);
        ClusterMemoryBenchmark.RequireSameEnd(whole, coordinator);
        Table($"{agents:N0} agents, 20 rounds", "peak resident MB", "× one process on the file");
        foreach (var (name, child) in new[]
        {
            ("one process on the file", whole),
            ("one process on the parts", alone),
            ($"the largest of {Workers} workers", largest),
            ("their coordinator", coordinator),
        })
        {
            Row(name, $"{child.PeakBytes / 1e6:N0}", $"{(double)child.PeakBytes / whole.PeakBytes:0.00}");
        }
    }

    private static void WriteEdges(string path, int nodes, int edges)
    {
        var random = new Random(1);
        using var file = new StreamWriter(path);
        for (var edge = 1; edge <= edges; edge++)
        {
            var (from, to) = edge < nodes ? (random.Next(edge), edge) : (random.Next(nodes), random.Next(nodes));
            file.Write($"{from} {to}\n");
        }
    }
}
