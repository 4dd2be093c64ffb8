namespace Gathering.Bench;

/// <summary>Whether runs without marks or adversary are as fast as in another build.</summary>
internal sealed class BaselineBenchmark : Benchmark
{
    private static readonly (string Work, string Ours, string Baseline)[] Walks =
    [
        ("a route", "route-command", "route-baseline"),
        ("`Decision.Move`", "moves-command", "moves-baseline"),
    ];

    public override string Name => "baseline";

    public override string Summary => "the walk, beside another build of gather";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table("moves a processor second", "this build", "the baseline", "÷ baseline (target 0.95)");
        if (settings.Baseline is null)
        {
            Row("the walk", "", "absent", "");
            return;
        }

        string[] keys = [.. Walks.SelectMany(walk => new[] { walk.Ours, walk.Baseline })];
        using var engines = await WalkEngines.PrepareAsync(settings, keys);
        await foreach (var trial in WalkTrial.RunAsync(engines, keys, settings))
        {
            foreach (var walk in Walks)
            {
                var (ours, baseline) = (trial.ProcessorSpeeds(walk.Ours), trial.ProcessorSpeeds(walk.Baseline));
                Row(
                    $"{walk.Work}, {trial.Work}",
                    Millions(Median(ours)),
                    Millions(Median(baseline)),
                    Ratio(ours, baseline));
            }
        }
    }
}
