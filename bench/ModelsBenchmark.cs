using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>What marks and adversaries cost a run that has none, and a run that has them.</summary>
internal sealed class ModelsBenchmark : Benchmark
{
    // There are many engines to time, so each gets this share of the walk's seconds.
    private const double TimeShare = 0.4;

    private static readonly (string Work, string Ours, string Baseline)[] PlainRuns =
    [
        ("a route", "route-command", "route-baseline"),
        ("`Decision.Move`", "moves-command", "moves-baseline"),
    ];

    private static readonly (int Agents, int Side)[] AsyncSizes = [(10, 10), (1_000, 100), (100_000, 1_000)];

    public override string Name => "models";

    public override string Summary => "plain runs beside the baseline, rotor-routers, and an asynchronous round";

    public override async Task RunAsync(BenchSettings settings)
    {
        settings = settings with { WarmUp = TimeShare * settings.WarmUp, Seconds = TimeShare * settings.Seconds };
        await ComparePlainRunsAsync(settings);
        await CompareRotorRoutersAsync(settings);
        await CompareAsyncRoundsAsync(settings);
    }

    private static async Task ComparePlainRunsAsync(BenchSettings settings)
    {
        Table("without marks or adversary", "moves/s", "the baseline's", "÷ baseline (target 0.95)");
        if (settings.Baseline is null)
        {
            Row("the walk", "", "absent", "");
            return;
        }

        string[] keys = [.. PlainRuns.SelectMany(run => new[] { run.Ours, run.Baseline })];
        using var engines = await WalkEngines.PrepareAsync(settings, keys);
        await foreach (var trial in WalkTrial.RunAsync(engines, keys, settings))
        {
            foreach (var (work, ours, baseline) in PlainRuns)
            {
                Row(
                    $"{work}, {trial.Work}",
                    Millions(Median(trial.Speeds(ours))),
                    Millions(Median(trial.Speeds(baseline))),
                    Ratio(trial.Speeds(ours), trial.Speeds(baseline)));
            }
        }
    }

    private static async Task CompareRotorRoutersAsync(BenchSettings settings)
    {
        var speeds = await TimeInTurnAsync(
            settings,
            [Run(WalkEngines.Peer("move-walk.cs"), 1_000, side: 100), Run("rotor-router", 1_000, side: 100)],
            isSound: (index, result) => Moves(result) == 1_000 * Rounds(result));
        Table("1,000 agents, torus 100×100", "moves/s", "÷ the walk (target 0.5)");
        Row("the walk, by `Decision.Move`", Millions(Median(speeds[0])), "1");
        Row("`rotor-router`", Millions(Median(speeds[1])), Ratio(speeds[1], speeds[0]));
    }

    private static async Task CompareAsyncRoundsAsync(BenchSettings settings)
    {
        // A walker enters an edge in one of its rounds and arrives in the next, so a move is two rounds.
        var speeds = await TimeInTurnAsync(
            settings,
            [
                .. AsyncSizes.Select(size => (string[])
                    [.. Run(WalkEngines.Peer("move-walk.cs"), size.Agents, size.Side), "--schedule", "async"]),
            ],
            isSound: (index, result) =>
                (2 * Moves(result)) - Rounds(result) is >= 0 and var inEdges && inEdges <= AsyncSizes[index].Agents);
        Table("the walk, asynchronous, random adversary", "ns a round", $"÷ {AsyncSizes[0].Agents} agents");
        foreach (var ((agents, side), speed) in AsyncSizes.Zip(speeds))
        {
            Row($"{agents:N0} agents, torus {side}×{side}", $"{1e9 / (2 * Median(speed)):0}", Ratio(speeds[0], speed));
        }
    }

    private static string[] Run(string protocol, int agents, int side) =>
    [
        Child.Gather, "run", "--protocol", protocol, "--graph", $"torus:{side}x{side}", "--team", $"1..{agents}",
        "--goal", GoalNames.None, "--regions", "1", "--json", "--log-level", "debug",
    ];

    private static long Moves(JsonNode result) => long.Parse((string)result["moves"]!);

    private static long Rounds(JsonNode result) => long.Parse((string)result["round"]!);

    /// <summary>Each command's moves a second in each repeat, once its result is seen to be sound.</summary>
    private static async Task<List<double>[]> TimeInTurnAsync(
        BenchSettings settings, string[][] commands, Func<int, JsonNode, bool> isSound)
    {
        var processes = new List<WalkProcess>();
        try
        {
            foreach (var (index, command) in commands.Index())
            {
                processes.Add(new WalkProcess(command, line => JsonNode.Parse(line) is { } end && isSound(index, end)
                    ? new WalkEnd(Rounds(end), Checksum: 0)
                    : throw new InvalidOperationException(
                        $"the moves do not fit the rounds: {string.Join(' ', command)}")));
                _ = await processes[^1].PlayAsync(settings.WarmUp);
            }

            var speeds = Array.ConvertAll(commands, _ => new List<double>());
            for (var repeat = 0; repeat < settings.Repeats; repeat++)
            {
                foreach (var (process, speed) in processes.Zip(speeds))
                {
                    speed.Add((await process.PlayAsync(settings.Seconds)).MovesPerSecond);
                }
            }

            _ = await Task.WhenAll(processes.Select(process => process.FinishAsync()));
            return speeds;
        }
        finally
        {
            processes.ForEach(process => process.Dispose());
        }
    }
}
