namespace Gathering.Bench;

/// <summary>The measurements of some engines at one size of the walk.</summary>
internal sealed class WalkTrial : IDisposable
{
    // A round of so many agents takes some engines a large part of a second, so all of them play twice as long.
    private const int LargeTeam = 100_000;

    private readonly Dictionary<string, WalkProcess> _processes = [];
    private readonly List<(string Key, Lap Lap)> _laps = [];
    private readonly WalkEngines _engines;
    private readonly double _warmUp;
    private readonly double _seconds;

    public WalkTrial((int Agents, int Side) size, WalkEngines engines, BenchSettings settings)
    {
        var times = size.Agents >= LargeTeam ? 2 : 1;
        (_warmUp, _seconds) = (times * settings.WarmUp, times * settings.Seconds);
        (Work, _engines) = (new WalkWork(size.Agents, size.Side), engines);
        engines.Save(Work);
    }

    public static (int Agents, int Side)[] Sizes { get; } = [(2, 32), (1_000, 100), (100_000, 1_000)];

    public WalkWork Work { get; }

    /// <summary>At each size that is asked for, warms each engine up and then times them in turn, repeatedly.</summary>
    public static async IAsyncEnumerable<WalkTrial> RunAsync(WalkEngines engines, string[] keys, BenchSettings settings)
    {
        foreach (var size in Sizes.Where(size => settings.Sizes.Contains(size.Agents)))
        {
            using var trial = new WalkTrial(size, engines, settings);
            await trial.WarmUpAsync(keys);
            for (var repeat = 0; repeat < settings.Repeats; repeat++)
            {
                await trial.TimeEachAsync();
            }

            await trial.FinishAsync();
            yield return trial;
        }
    }

    /// <summary>Starts those of the engines that are present, one after another.</summary>
    public async Task WarmUpAsync(params string[] keys)
    {
        foreach (var key in keys.Distinct())
        {
            if (_engines.Start(key, Work) is { } process)
            {
                _processes.Add(key, process);
                _ = await process.PlayAsync(_warmUp);
            }
        }
    }

    public async Task TimeEachAsync()
    {
        foreach (var (key, process) in _processes)
        {
            _laps.Add((key, await process.PlayAsync(_seconds)));
        }
    }

    /// <summary>Ends the engines, and checks that each stands where the array loop does after as many rounds.</summary>
    public async Task FinishAsync()
    {
        var ends = await Task.WhenAll(_processes.Values.Select(process => process.FinishAsync()));
        var checksums = Work.ChecksumsAfter(ends.Select(end => end.Rounds));
        foreach (var (key, end) in _processes.Keys.Zip(ends))
        {
            if (end.Checksum != checksums[end.Rounds])
            {
                throw new InvalidOperationException(
                    $"{key} did not reach the array loop's positions and tallies: {Work}, {end.Rounds} rounds");
            }
        }
    }

    /// <summary>An engine's moves a second in each repeat; none if it is absent.</summary>
    public double[] Speeds(string key) => [.. LapsOf(key).Select(lap => lap.MovesPerSecond)];

    /// <summary>As <see cref="Speeds"/>, by the seconds for which it had a processor.</summary>
    public double[] ProcessorSpeeds(string key) => [.. LapsOf(key).Select(lap => lap.MovesPerProcessorSecond)];

    /// <summary>The most bytes that an engine allocated for each move, if it tells.</summary>
    public double? BytesPerMove(string key) => LapsOf(key).Max(lap => lap.BytesPerMove);

    public void Dispose()
    {
        foreach (var process in _processes.Values)
        {
            process.Dispose();
        }
    }

    private IEnumerable<Lap> LapsOf(string key) => _laps.Where(timed => timed.Key == key).Select(timed => timed.Lap);
}
