using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Gathering.Bench;

/// <summary>
/// Times the search beside SPIN, each from its source to its verdict. They take turns, so that a slow minute of the
/// machine meets both.
/// </summary>
internal sealed partial class SpinBenchmark : Benchmark
{
    private const int Agents = 4;

    // The models need no fairness, no reduction and no bounds checks, and the table and the stack are large enough.
    private const string SpinSteps = "spin -DNODES=$2 -a \"$1\" && "
        + "gcc -O2 -w -DSAFETY -DNOFAIR -DNOREDUCE -DNOBOUNDCHECK -DSFH -o pan pan.c";

    private static readonly Model[] Models =
    [
        new("rotor-routers.pml", "rotor-router", "async", Nodes: 12, TableBits: 23),
        new("rotor-routers.pml", "rotor-router", "async", Nodes: 14, TableBits: 25),
        new("ring-patrol.pml", "ring-patrol", "semi-sync", Nodes: 12, TableBits: 19),
    ];

    public override string Name => "spin";

    public override string Summary => "every schedule of four agents on a ring, beside SPIN";

    public override async Task RunAsync(BenchSettings settings)
    {
        if (!await Child.WorksAsync("spin", "-V") || !await Child.WorksAsync("gcc", "--version")
            || !await Child.WorksAsync("taskset", "--version"))
        {
            Console.WriteLine("It needs spin, gcc and taskset.");
            return;
        }

        var folder = Directory.CreateTempSubdirectory("gather-spin-");
        try
        {
            foreach (var model in Models)
            {
                var sized = settings.Quick ? model with { Nodes = 8 } : model;
                await CompareAsync(sized, folder.FullName, settings.Repeats);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(Model model, string folder, int repeats)
    {
        var scenario = Path.Combine(folder, "scenario.json");
        await File.WriteAllTextAsync(scenario, $$"""
            {
              "version": 2, "graph": "ring:{{model.Nodes}}", "team": "1x{{Agents}}",
              "at": [{{string.Join(", ", Enumerable.Range(0, Agents).Select(agent => agent * model.Nodes / Agents))}}],
              "protocol": "{{model.Protocol}}", "goal": "exploration", "schedule": "{{model.Schedule}}"
            }
            """);
        string[] verify = [Child.Gather, "verify", scenario, "--json"];
        (string Name, Func<Task<Measured>> Take)[] ways =
        [
            ("SPIN, with its compilation", () => SpinAsync(model, folder)),
            ("--safety-only", () => SearchAsync([.. verify, "--safety-only"])),
            ("--safety-only, on one core", () => SearchAsync(["taskset", "-c", "0", .. verify, "--safety-only"])),
            ("the full search", () => SearchAsync([.. verify, "--save-scenario", Path.Combine(folder, "lasso.json")])),
        ];
        var runs = Array.ConvertAll(ways, _ => new List<Measured>());
        for (var turn = 0; turn < repeats * ways.Length; turn++)
        {
            runs[turn % ways.Length].Add(await ways[turn % ways.Length].Take());
        }

        Console.WriteLine($"\n{model.Protocol}, {model.Schedule}, on ring:{model.Nodes}\n");
        Table("checker", "states", "seconds", "peak bytes a state", "time ÷ SPIN", "time ÷ --safety-only");
        foreach (var (way, taken) in ways.Zip(runs))
        {
            Row(
                way.Name,
                $"{taken[0].States:N0}",
                $"{Median(Times(taken)):0.00}",
                $"{Median(taken.Select(run => (double)run.PeakBytes / run.States)):0}",
                Ratio(Times(taken), Times(runs[0])),
                Ratio(Times(taken), Times(runs[1])));
        }

        Console.WriteLine($"\nSPIN's compilation takes {Median(runs[0].Select(run => run.Compiling)):0.00} s of that.");

        static IEnumerable<double> Times(List<Measured> taken) => taken.Select(run => run.Seconds);
    }

    private static async Task<Measured> SpinAsync(Model model, string folder)
    {
        var source = Path.Combine(AppContext.BaseDirectory, "Peers", model.File);
        var built = (await Child.RunAsync("sh", "-c", $"cd \"$0\" && {SpinSteps}", folder, source, $"{model.Nodes}"))
            .Succeeded();
        var run = await Child.RunAsync(
            "sh", "-c", $"cd \"$0\" && exec ./pan -w{model.TableBits} -m1000000", folder);
        var isWhole = run.Output.Contains("errors: 0", StringComparison.Ordinal)
            && !run.Output.Contains("too small", StringComparison.Ordinal);
        var states = isWhole
            ? long.Parse(Stored().Match(run.Output).Groups[1].Value)
            : throw new InvalidOperationException($"SPIN did not finish its search: {run.Output}");
        return new Measured(states, built.Seconds + run.Seconds, run.PeakBytes) { Compiling = built.Seconds };
    }

    private static async Task<Measured> SearchAsync(string[] command)
    {
        var run = await Child.RunAsync(command[0], command[1..]);
        return run.ExitCode <= 1 && JsonNode.Parse(run.Output) is { } report && (int)report["cut_off"]! == 0
            ? new Measured((long)report["states"]!, run.Seconds, run.PeakBytes)
            : throw new InvalidOperationException($"the search did not finish: {run.Errors}{run.Output}");
    }

    [GeneratedRegex(@"(\d+) states, stored")]
    private static partial Regex Stored();

    private sealed record Model(string File, string Protocol, string Schedule, int Nodes, int TableBits);

    private sealed record Measured(long States, double Seconds, long PeakBytes)
    {
        public double Compiling { get; init; }
    }
}
