namespace Gathering.Bench;

/// <summary>One comparison. It prints Markdown tables, and throws if the things compared did not compute the same.</summary>
internal abstract class Benchmark
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    public abstract Task RunAsync(BenchSettings settings);

    protected static double Median(IEnumerable<double> values) => values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    protected static void Table(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Row([.. headings.Select(_ => "---")]);
    }

    protected static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    protected static string Millions(double perSecond) => perSecond >= 1e7 ? $"{perSecond / 1e6:0} M" : $"{perSecond / 1e6:0.00} M";
}

/// <summary>What the command line gives to every benchmark.</summary>
/// <param name="Quick">Whether to do a small share of the work, to check the benchmark and not to measure.</param>
/// <param name="Repeats">How often each measurement is taken, interleaved with the others.</param>
/// <param name="Mason">MASON's jar or class folder, if given.</param>
/// <param name="Python">The Python that has Mesa and networkx, if it has them.</param>
/// <param name="Rome">The file rome99.gr, if given.</param>
/// <param name="Tool">An installed <c>gather</c>, if given.</param>
/// <param name="Plots">Where to draw curves, if anywhere.</param>
internal sealed record BenchSettings(bool Quick, int Repeats, string? Mason, string Python, string? Rome, string? Tool, string? Plots);
