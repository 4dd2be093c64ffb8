using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>Runs the real program, so that each figure includes its warming up.</summary>
internal sealed class VerifyBenchmark : Benchmark
{
    public override string Name => "verify";

    public override string Summary => "every setting of up to four nodes, with the lemma monitors on and off";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table("protocol", "graphs", "runs", "seconds", "runs/s on each core", "without monitors", "time with ÷ without", "peak memory");
        foreach (var protocol in new[] { "hg", "dedicated" })
        {
            string[] flags = ["verify", "--protocol", protocol, "--max-nodes", settings.Quick ? "3" : "4", "--json"];

            // Each is a mean over a hundred thousand runs, so one of each is enough.
            var (on, off) = (await VerifyAsync(flags), await VerifyAsync([.. flags, "--no-check"]));
            Row(protocol, $"{on.Graphs:N0}", $"{on.Runs:N0}", $"{on.Seconds:0.0}", $"{on.Speed:N0}", $"{off.Speed:N0}", $"{on.Seconds / off.Seconds:0.00}", $"{on.PeakBytes / 1e6:0} MB");
        }
    }

    private static async Task<Measured> VerifyAsync(string[] flags)
    {
        var child = await Child.GatherAsync(flags);
        var report = JsonNode.Parse(child.ExitCode == 0 ? child.Output : throw new InvalidOperationException($"it did not pass: {child.Errors}{child.Output}"))!;
        return new Measured((long)report["graphs"]!, (long)report["runs"]!, (double)report["seconds"]!, child.PeakBytes);
    }

    private sealed record Measured(long Graphs, long Runs, double Seconds, long PeakBytes)
    {
        public double Speed => Runs / Seconds / Environment.ProcessorCount;
    }
}
