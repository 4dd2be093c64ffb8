using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using Gathering.Bench;

if (args is [LibraryWalk.Command, var key, var file])
{
    await LibraryWalk.PlayAsync(key, file);
    return 0;
}

if (args is [ShortcutsBenchmark.Command, var index, var times, var share])
{
    await ShortcutsBenchmark.MeasureAsync(int.Parse(index), int.Parse(times), int.Parse(share));
    return 0;
}

if (args is [DelayProxy.Command, var listening, var target, var delay])
{
    using var proxy = new DelayProxy(IPEndPoint.Parse(listening), int.Parse(target))
    {
        Delay = TimeSpan.FromMilliseconds(int.Parse(delay)),
    };
    await Task.Delay(Timeout.Infinite);
}

Benchmark[] benchmarks =
[
    new TargetsBenchmark(),
    new WalkBenchmark(),
    new SequentialBenchmark(),
    new ShortcutsBenchmark(),
    new BaselineBenchmark(),
    new ModelsBenchmark(),
    new ObserversBenchmark(),
    new HgBenchmark(),
    new GrowthBenchmark(),
    new ScalingBenchmark(),
    new StartupBenchmark(),
    new LiveBenchmark(),
    new PageBenchmark(),
    new VerifyBenchmark(),
    new SpinBenchmark(),
    new ReadingBenchmark(),
    new ClusterBenchmark(),
    new ClusterMemoryBenchmark(),
    new SplitBenchmark(),
    new StudyBenchmark(),
    new TrafficBenchmark(),
    new RoundCostBenchmark(),
];

var names = new Argument<string[]>("benchmarks")
{
    Description =
        "Which to run; all by default.\n"
        + $"{string.Join('\n', benchmarks.Select(benchmark => $"{benchmark.Name}: {benchmark.Summary}"))}",
}.AcceptOnlyFromAmong([.. benchmarks.Select(benchmark => benchmark.Name)]);
var quick = new Option<bool>("--quick") { Description = "Do a small share of the work, to check that everything runs" };
var repeats = new Option<int>("--repeats")
{
    Description = "How often each measurement is taken; the median counts",
    DefaultValueFactory = _ => 3,
};
var mason = new Option<string>("--mason") { Description = "MASON's jar or class folder" };
var python = new Option<string>("--python")
{
    Description = "A Python with Mesa and networkx",
    DefaultValueFactory = _ => "python3",
};
var rome = new Option<string>("--rome") { Description = "The file rome99.gr of the 9th DIMACS challenge" };
var tool = new Option<string>("--tool") { Description = "An installed gather, to time in place of this build's" };
var plots = new Option<string>("--plots") { Description = "A folder for the curves of growth, as SVG" };
var baseline = new Option<string>("--baseline") { Description = "Another build of gather, for verify and baseline" };
var seconds = new Option<double>("--seconds")
{
    Description = "How long each engine of the walk is timed in a repeat; twice that at the largest size",
    DefaultValueFactory = _ => 0.75,
};
var warmUp = new Option<double>("--warm-up")
{
    Description = "For how many seconds it plays before the first repeat",
    DefaultValueFactory = _ => 2,
};
var rows = Choice("--rows", "The rows of 'targets'", TargetsBenchmark.Rows);
var engines = Choice("--engines", "The engines of 'walk'", WalkEngines.Keys);
var sizes = Choice("--sizes", "The walk's numbers of agents", [.. WalkTrial.Sizes.Select(size => $"{size.Agents}")]);
var noMesa = new Option<bool>("--no-mesa") { Description = "Leave Mesa out of 'walk'" };
var command = new RootCommand("Gathering's benchmarks. Compare figures only within one run.")
{
    names, quick, repeats, mason, python, rome, tool, plots, baseline, seconds, warmUp, rows, engines, sizes, noMesa,
};
command.SetAction(async (parsed, _) =>
{
    var settings = new BenchSettings(
        parsed.GetValue(quick),
        parsed.GetValue(quick) ? 1 : Math.Max(1, parsed.GetValue(repeats)),
        parsed.GetValue(mason),
        parsed.GetValue(python)!,
        parsed.GetValue(rome),
        parsed.GetValue(tool),
        parsed.GetValue(plots))
    {
        Baseline = parsed.GetValue(baseline),
        Seconds = parsed.GetValue(quick) ? 0.1 : parsed.GetValue(seconds),
        WarmUp = parsed.GetValue(quick) ? 0.1 : parsed.GetValue(warmUp),
        Rows = parsed.GetRequiredValue(rows),
        Engines = [.. parsed.GetRequiredValue(engines).Except(parsed.GetValue(noMesa) ? ["mesa"] : [])],
        Sizes = [.. parsed.GetRequiredValue(sizes).Select(int.Parse)],
    };
    Child.Gather = settings.Tool ?? Child.Gather;
    var chosen = parsed.GetValue(names) ?? [];
    Console.WriteLine(
        $"{Environment.ProcessorCount} cores, {RuntimeInformation.RuntimeIdentifier}, "
        + $"{RuntimeInformation.FrameworkDescription}");
    foreach (var benchmark in benchmarks.Where(benchmark => chosen.Length == 0 || chosen.Contains(benchmark.Name)))
    {
        Console.WriteLine($"\n## {benchmark.Name}: {benchmark.Summary}");
        await benchmark.RunAsync(settings);
    }
});
return await command.Parse(args).InvokeAsync();

static Option<string[]> Choice(string name, string what, string[] all) => new Option<string[]>(name)
{
    Description = $"{what}, separated by spaces",
    AllowMultipleArgumentsPerToken = true,
    DefaultValueFactory = _ => all,
}.AcceptOnlyFromAmong(all);
