using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>Runs the real program, so that each figure includes its warming up and the memory is that of one process.</summary>
internal sealed class HgBenchmark : Benchmark
{
    public override string Name => "hg";

    public override string Summary => "HG with the paper's constants, beside the array loop with two agents";

    public override async Task RunAsync(BenchSettings settings)
    {
        var yardstick = new WalkWork(2, 32);
        var rounds = settings.Quick ? 1_000_000 : 100_000_000;
        _ = yardstick.ArrayLoop(rounds / 10);
        (string Name, string? Graph, string Team)[] cases =
        [
            ("Rome, `1x3,2x2,7`", settings.Rome, "1x3,2x2,7"),
            settings.Quick ? ("`random:100,300`, 10 agents", "random:100,300", "1x4,2x3,3x3") : ("`random:1000,3000`, 100 agents", "random:1000,3000", "1x34,2x33,3x33"),
        ];
        Table("HG", "simulated moves", "seconds", "moves/s", "× array loop", "peak memory", "moves/s with `--every-move`");
        foreach (var (name, graph, team) in cases)
        {
            if (!File.Exists(graph) && graph?.Contains(':') != true)
            {
                Row(name, "absent", "", "", "", "", "");
                continue;
            }

            var runs = new List<(Run Hg, double Loop)>();
            for (var repeat = 0; repeat < settings.Repeats; repeat++)
            {
                runs.Add((await HgAsync(graph!, team, "gathered"), yardstick.ArrayLoop(rounds).MovesPerSecond));
            }

            var everyMove = await HgAsync(graph!, team, "round-limit", "--every-move", "--max-rounds", settings.Quick ? "1000" : graph == settings.Rome ? "1000000" : "50000");
            Row(
                name,
                $"{runs[0].Hg.Moves:N0}",
                $"{Median(runs.Select(run => run.Hg.Seconds)):0.0}",
                Millions(Median(runs.Select(run => run.Hg.Speed))),
                $"{Median(runs.Select(run => run.Hg.Speed / run.Loop)):0.000}",
                $"{runs.Max(run => run.Hg.PeakBytes) / 1e6:0} MB",
                Millions(everyMove.Speed));
        }
    }

    private static async Task<Run> HgAsync(string graph, string team, string outcome, params string[] flags)
    {
        var child = await Child.GatherAsync(["run", "--graph", graph, "--team", team, "--json", .. flags]);
        var result = JsonNode.Parse(child.ExitCode <= 1 ? child.Output : throw new InvalidOperationException(child.Errors))!;
        return (string)result["outcome"]! == outcome
            ? new Run((long)result["simulated_moves"]!, (double)result["seconds"]!, child.PeakBytes)
            : throw new InvalidOperationException($"HG on {graph} ended {result["outcome"]}, not {outcome}");
    }

    private sealed record Run(long Moves, double Seconds, long PeakBytes)
    {
        public double Speed => Moves / Seconds;
    }
}
