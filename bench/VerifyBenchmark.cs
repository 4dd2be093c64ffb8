using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>Runs the real program, so that each figure includes its warming up.</summary>
internal sealed class VerifyBenchmark : Benchmark
{
    public override string Name => "verify";

    public override string Summary => "HG in every setting of up to four nodes, with the lemma monitors on";

    public override async Task RunAsync(BenchSettings settings)
    {
        // It is a mean over a hundred thousand runs, so once is enough.
        var run = await VerifyAsync(["verify", "--protocol", "hg", "--max-nodes", settings.Quick ? "3" : "4", "--json"]);
        Table("graphs", "runs", "seconds", "runs/s on each core", "peak memory");
        Row($"{run.Graphs:N0}", $"{run.Runs:N0}", $"{run.Seconds:0.0}", $"{run.Speed:N0}", $"{run.PeakBytes / 1e6:0} MB");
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
