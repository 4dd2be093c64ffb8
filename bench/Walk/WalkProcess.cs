using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Gathering.Bench;

/// <summary>One timed stretch of an engine's walk.</summary>
internal sealed record Lap(double MovesPerSecond, double? BytesPerMove)
{
    /// <summary>It counts only the time for which the engine ran, so other work on the machine sways it less.</summary>
    public double MovesPerProcessorSecond { get; init; }
}

/// <summary>Where an engine's walk ended.</summary>
internal sealed record WalkEnd(long Rounds, uint Checksum);

/// <summary>
/// An engine that plays the walk in a process of its own, and is suspended while the others are timed. About five times
/// a second it writes "Made N moves in S s" to stderr. On SIGTERM it ends its round and prints one line of result.
/// </summary>
internal sealed partial class WalkProcess : IDisposable
{
    // An engine that stops reporting fails the benchmark.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly Func<string, WalkEnd> _readResult;
    private readonly List<string> _otherLines = [];
    private readonly Stopwatch _suspended = new();
    private Report _latest = new(0, 0, null);

    public WalkProcess(string[] command, Func<string, WalkEnd> readResult)
    {
        _readResult = readResult;
        _process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }

    /// <summary>Lets it play for these seconds, from its first report on, and suspends it again.</summary>
    public async Task<Lap> PlayAsync(double seconds)
    {
        // The engine's clock runs on while it is suspended, so a report from before must not start the lap.
        var resumed = _latest.Seconds + _suspended.Elapsed.TotalSeconds;
        await SignalAsync("CONT");
        var first = await ReportAfterAsync(resumed);
        var used = _process.TotalProcessorTime;
        _latest = await ReportAfterAsync(first.Seconds + seconds);
        used = _process.TotalProcessorTime - used;
        await SignalAsync("STOP");
        _suspended.Restart();
        double moves = _latest.Moves - first.Moves;
        return new Lap(moves / (_latest.Seconds - first.Seconds), (_latest.Bytes - first.Bytes) / moves)
        {
            MovesPerProcessorSecond = moves / used.TotalSeconds,
        };
    }

    public async Task<WalkEnd> FinishAsync()
    {
        var errors = _process.StandardError.ReadToEndAsync();
        await SignalAsync("CONT");
        await SignalAsync("TERM");
        var result = await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience);
        return _readResult(result ?? throw Failure(await errors));
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    [GeneratedRegex(@"Made (?<moves>\d+) moves in (?<seconds>[\d.]+) s(, and allocated (?<bytes>\d+) bytes)?")]
    private static partial Regex ReportLine();

    private async Task<Report> ReportAfterAsync(double seconds)
    {
        while (await _process.StandardError.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (ReportLine().Match(line) is not { Success: true, Groups: var parts })
            {
                _otherLines.Add(line);
            }
            else if (double.Parse(parts["seconds"].Value) is var elapsed && elapsed >= seconds)
            {
                long? bytes = parts["bytes"].Success ? long.Parse(parts["bytes"].Value) : null;
                return new Report(elapsed, long.Parse(parts["moves"].Value), bytes);
            }
        }

        throw Failure(string.Join('\n', _otherLines));
    }

    private async Task SignalAsync(string name) =>
        (await Child.RunAsync("sh", "-c", $"kill -{name} {_process.Id}")).Succeeded();

    private InvalidOperationException Failure(string said) => new($"{_process.StartInfo.FileName} has ended: {said}");

    private sealed record Report(double Seconds, long Moves, long? Bytes);
}
