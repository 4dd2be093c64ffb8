using System.Net;
using System.Net.Sockets;

namespace Gathering.Bench;

internal sealed class ClusterMemoryBenchmark : Benchmark
{
    private const int Workers = 4;

    public override string Name => "cluster-memory";

    public override string Summary => "the memory of four workers against one process";

    public override async Task RunAsync(BenchSettings settings)
    {
        var (side, agents, rounds) = settings.Quick ? (1_000, 10_000, 10) : (10_000, 1_000_000, 100);
        string[] run =
        [
            "run", "--graph", $"torus:{side}x{side}", "--team", $"1..{agents}", "--protocol", "random-walk",
            "--max-rounds", $"{rounds}", "--json",
        ];
        var alone = (await Child.GatherAsync(run)).Succeeded();
        var (coordinator, largest) = await PlayAsync(run, Workers);
        RequireSameEnd(alone, coordinator);
        Table($"torus:{side}x{side}, {agents:N0} agents, {rounds} rounds", "peak resident MB", "× one process");
        foreach (var (name, child) in new[]
        {
            ("one process", alone),
            ($"the largest of {Workers} workers", largest),
            ("their coordinator", coordinator),
        })
        {
            Row(name, $"{child.PeakBytes / 1e6:N0}", $"{(double)child.PeakBytes / alone.PeakBytes:0.00}");
        }
    }

    /// <summary>Plays a run on new workers, and returns the one that took the most memory.</summary>
    public static async Task<(Child Coordinator, Child Largest)> PlayAsync(string[] run, int workers)
    {
        var config = Path.GetTempFileName();
        await File.WriteAllTextAsync(
            config, $"akka.cluster.seed-nodes = [\"127.0.0.1:{FreePort()}\"]\ngathering.join-timeout = 2m");
        var started = Task.WhenAll(Enumerable.Range(0, workers)
            .Select(_ => Child.GatherAsync("worker", "--config", config, "--exit-when-idle")));
        var coordinator = await Child.GatherAsync([.. run, "--cluster", config, "--workers", $"{workers}"]);
        var largest = (await started).MaxBy(worker => worker.Succeeded().PeakBytes)!;
        File.Delete(config);
        return (coordinator, largest);
    }

    public static void RequireSameEnd(Child alone, Child other)
    {
        if (!AgentsOf(alone).SequenceEqual(AgentsOf(other)))
        {
            throw new InvalidOperationException("two ways of playing one run ended differently");
        }
    }

    private static ReadOnlySpan<char> AgentsOf(Child child) =>
        child.Succeeded().Output.AsSpan(child.Output.IndexOf("\"agents\":", StringComparison.Ordinal));

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
