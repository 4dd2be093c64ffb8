namespace Gathering.Bench;

internal sealed class PageBenchmark : Benchmark
{
    private static readonly (string Graph, string Protocol, int Rounds)[] Runs =
    [
        ("random:2000,4000", "random-walk", 1000),
        ("random:2000,4000", "gossip", 1000),
        ("random:2000,4000", "hg", 1000),
        ("torus:40x50", "random-walk", 20_000),
    ];

    public override string Name => "page";

    public override string Summary => "what `--html` adds to a run of 1,000 agents on 2,000 nodes, start-up included";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table("graph", "protocol", "rounds", "plain, s", "with `--html`, s", "added, × the plain run");
        var folder = Directory.CreateTempSubdirectory("gathering-bench-");
        try
        {
            foreach (var (graph, protocol, rounds) in Runs.Take(settings.Quick ? 1 : Runs.Length))
            {
                string[] run =
                [
                    "run", "--graph", graph, "--team", "1..1000", "--protocol", protocol, "--max-rounds", $"{rounds}",
                    "--json",
                ];
                var (plain, recorded) = (new List<double>(), new List<double>());
                for (var repeat = 0; repeat < settings.Repeats; repeat++)
                {
                    var one = await Child.GatherAsync(run);
                    var other = await Child.GatherAsync([.. run, "--html", Path.Combine(folder.FullName, "run.html")]);
                    if (AgentsOf(one) != AgentsOf(other))
                    {
                        throw new InvalidOperationException($"recording {protocol} on {graph} changed its result");
                    }

                    plain.Add(one.Seconds);
                    recorded.Add(other.Seconds);
                }

                Row(
                    $"`{graph}`", $"`{protocol}`", $"{rounds:N0}", $"{Median(plain):0.00}", $"{Median(recorded):0.00}",
                    Ratio(recorded.Zip(plain, (longer, shorter) => longer - shorter), plain));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string AgentsOf(Child run) =>
        System.Text.Json.JsonElement.Parse(run.Output).GetProperty("agents").GetRawText();
}
