using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Gathering.Bench;

internal sealed class ClusterBenchmark(bool ofMemory) : Benchmark
{
    private const int MemoryWorkers = 4;

    public override string Name => ofMemory ? "cluster-memory" : "cluster";

    public override string Summary => $"the {(ofMemory ? "memory of four" : "speed of two")} workers against one process";

    public override Task RunAsync(BenchSettings settings) => ofMemory
        ? MemoryAsync(settings.Quick ? Walk(1_000, 10_000, 10) : Walk(10_000, 1_000_000, 100))
        : SpeedAsync(settings.Quick ? Walk(400, 10_000, 50) : Walk(1_000, 100_000, 1_500), settings.Repeats);

    private static string[] Walk(int side, int agents, int rounds) =>
        ["run", "--graph", $"torus:{side}x{side}", "--team", $"1..{agents}", "--protocol", "random-walk", "--max-rounds", $"{rounds}", "--json"];

    private static string Describe(string[] run) => $"{run[2]}, team {run[4]}, {run[8]} rounds";

    private static async Task SpeedAsync(string[] run, int repeats)
    {
        (string Name, string[] Flags, List<double> Speeds)[] ways =
        [
            ("one process, one region", ["--regions", "1"], []),
            ("one process, two regions", ["--regions", "2"], []),
            ("two workers", ["--workers", "2", "--regions", "2"], []),
        ];
        Child? first = null;
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            foreach (var (_, flags, speeds) in ways)
            {
                var child = await Child.GatherAsync([.. run, .. flags]);
                var result = Agreeing(first ??= child, child);
                speeds.Add(result.GetProperty("simulated_moves").GetDouble() / result.GetProperty("seconds").GetDouble());
            }
        }

        Table(Describe(run), "moves a second", "× one region");
        Array.ForEach(ways, way => Row(way.Name, Millions(Median(way.Speeds)), $"{Median(way.Speeds) / Median(ways[0].Speeds):0.00}"));
    }

    private static async Task MemoryAsync(string[] run)
    {
        var alone = (await Child.GatherAsync(run)).Succeeded();
        var config = Path.GetTempFileName();
        await File.WriteAllTextAsync(config, $"akka.cluster.seed-nodes = [\"127.0.0.1:{FreePort()}\"]\ngathering.join-timeout = 2m");
        var workers = Task.WhenAll(Enumerable.Range(0, MemoryWorkers).Select(_ => Child.GatherAsync("worker", "--config", config, "--exit-when-idle")));
        var coordinator = await Child.GatherAsync([.. run, "--cluster", config, "--workers", $"{MemoryWorkers}"]);
        var largest = (await workers).MaxBy(worker => worker.Succeeded().PeakBytes)!;
        File.Delete(config);
        _ = Agreeing(alone, coordinator);
        Table(Describe(run), "peak resident MB", "× one process");
        foreach (var (name, child) in new[] { ("one process", alone), ($"the largest of {MemoryWorkers} workers", largest), ("their coordinator", coordinator) })
        {
            Row(name, $"{child.PeakBytes / 1e6:N0}", $"{(double)child.PeakBytes / alone.PeakBytes:0.00}");
        }
    }

    private static JsonElement Agreeing(Child expected, Child actual)
    {
        static ReadOnlySpan<char> Agents(Child child) => child.Succeeded().Output.AsSpan(child.Output.IndexOf("\"agents\":", StringComparison.Ordinal));
        return Agents(expected).SequenceEqual(Agents(actual))
            ? JsonElement.Parse($"{actual.Output[..^(Agents(actual).Length + 1)]}}}")
            : throw new InvalidOperationException("two ways to play one run ended differently");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
