using System.Text.RegularExpressions;

namespace Gathering.Bench;

/// <summary>Each way is a whole command, so the time of the workers includes their start.</summary>
internal sealed partial class StudyBenchmark : Benchmark
{
    public override string Name => "studies";

    public override string Summary => "a sweep on two workers against --jobs 2";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table("graphs", "runs", "`--jobs 2`, seconds", "`--workers 2`, seconds", "speed, × `--jobs 2`");
        await CompareAsync("random:{8..16+2},20", seeds: settings.Quick ? 5 : 4_800, settings.Repeats);
        await CompareAsync("random:{80..160+20},240", seeds: settings.Quick ? 1 : 500, settings.Repeats);
    }

    private static async Task CompareAsync(string graphs, int seeds, int repeats)
    {
        string[] sweep =
        [
            "sweep", "--graph", graphs, "--team", "1,1,2", "1..4", "--protocol", "hg,dedicated",
            "--seeds", $"1..{seeds}", "--no-fit",
        ];
        var (alone, pooled, runs) = (new List<double>(), new List<double>(), 0);
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            var here = (await Child.GatherAsync([.. sweep, "--jobs", "2"])).Succeeded();
            var there = (await Child.GatherAsync([.. sweep, "--workers", "2", "--jobs", "1"])).Succeeded();
            runs = RowsOf(here).SequenceEqual(RowsOf(there))
                ? RowsOf(here).Count() - 1
                : throw new InvalidOperationException("the workers and one process wrote different rows");
            alone.Add(here.Seconds);
            pooled.Add(there.Seconds);
        }

        Row($"`{graphs}`", $"{runs:N0}", $"{Median(alone):0.0}", $"{Median(pooled):0.0}", Ratio(alone, pooled));
    }

    private static IEnumerable<string> RowsOf(Child sweep) => Seconds().Replace(sweep.Output, ",,")
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Order(StringComparer.Ordinal);

    [GeneratedRegex(@",\d+\.\d+,")]
    private static partial Regex Seconds();
}
