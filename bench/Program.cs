using System.CommandLine;
using System.Runtime.InteropServices;
using Gathering.Bench;

Benchmark[] benchmarks =
[
    new WalkBenchmark(),
    new HgBenchmark(),
    new GrowthBenchmark(),
    new ScalingBenchmark(),
    new StartupBenchmark(),
    new VerifyBenchmark(),
    new ReadingBenchmark(),
    new ClusterBenchmark(),
    new ClusterMemoryBenchmark(),
    new TrafficBenchmark(),
];

var names = new Argument<string[]>("benchmarks")
{
    Description = $"Which to run; all by default.\n{string.Join('\n', benchmarks.Select(benchmark => $"{benchmark.Name}: {benchmark.Summary}"))}",
}.AcceptOnlyFromAmong([.. benchmarks.Select(benchmark => benchmark.Name)]);
var quick = new Option<bool>("--quick") { Description = "Do a small share of the work, to check that everything runs" };
var repeats = new Option<int>("--repeats") { Description = "How often each measurement is taken; the median counts", DefaultValueFactory = _ => 3 };
var mason = new Option<string>("--mason") { Description = "MASON's jar or class folder" };
var python = new Option<string>("--python") { Description = "A Python with Mesa and networkx", DefaultValueFactory = _ => "python3" };
var rome = new Option<string>("--rome") { Description = "The file rome99.gr of the 9th DIMACS challenge" };
var tool = new Option<string>("--tool") { Description = "An installed gather" };
var plots = new Option<string>("--plots") { Description = "A folder for the curves of growth, as SVG" };
var command = new RootCommand("Gathering's benchmarks. Compare figures only within one run.") { names, quick, repeats, mason, python, rome, tool, plots };
command.SetAction(async (parsed, _) =>
{
    var settings = new BenchSettings(
        parsed.GetValue(quick),
        parsed.GetValue(quick) ? 1 : Math.Max(1, parsed.GetValue(repeats)),
        parsed.GetValue(mason),
        parsed.GetValue(python)!,
        parsed.GetValue(rome),
        parsed.GetValue(tool),
        parsed.GetValue(plots));
    var chosen = parsed.GetValue(names) ?? [];
    Console.WriteLine($"{Environment.ProcessorCount} cores, {RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}");
    foreach (var benchmark in benchmarks.Where(benchmark => chosen.Length == 0 || chosen.Contains(benchmark.Name)))
    {
        Console.WriteLine($"\n## {benchmark.Name}: {benchmark.Summary}");
        await benchmark.RunAsync(settings);
    }
});
return await command.Parse(args).InvokeAsync();
