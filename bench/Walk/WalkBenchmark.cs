namespace Gathering.Bench;

/// <summary>Each engine gets as many rounds as take it a few seconds, and is checked against the array loop at that number.</summary>
internal sealed class WalkBenchmark : Benchmark
{
    // An engine that manages no more rounds than this spends most of its time setting up, and is run only once.
    private const int FewRounds = 10;

    private static readonly string[] Yardsticks = ["array loop", "Gathering, one region", "MASON", "Mesa"];

    public override string Name => "walk";

    public override string Summary => "moves a second of random-walk, beside a plain array loop, MASON and Mesa";

    public override async Task RunAsync(BenchSettings settings)
    {
        using var simulator = new Simulator();
        var folder = Directory.CreateTempSubdirectory("gathering-bench-");
        var file = Path.Combine(folder.FullName, "walk.bin");
        var hasMason = Path.Exists(settings.Mason) && await Child.WorksAsync("java", "-version");
        var hasMesa = await Child.WorksAsync(settings.Python, "-c", "import mesa");
        try
        {
            foreach (var (agents, side) in new[] { (2, 32), (1_000, 100), (100_000, 1_000) })
            {
                var work = new WalkWork(agents, side);
                var isLarge = agents > 1_000;
                work.Save(file);
                Engine Ours(string name, double moves, RunOptions options) => new(name, moves, rounds => work.EngineAsync(simulator, rounds, options));
                Engine[] engines =
                [
                    new("array loop", isLarge ? 3e7 : 1.5e8, rounds => Task.FromResult(work.ArrayLoop(rounds))),
                    Ours("Gathering, one region", isLarge ? 4e8 : 1.5e8, new RunOptions { Regions = 1 }),
                    .. isLarge ? [Ours("Gathering, regions by default", 4e8, new RunOptions())] : Array.Empty<Engine>(),
                    Ours("Gathering, `--every-move`", isLarge ? 2e5 : 5e6, new RunOptions { Regions = 1, Pace = Pace.EveryMove }),
                    new("MASON", isLarge ? 2e6 : 1.5e7, hasMason ? rounds => PeerAsync("java", "-cp", settings.Mason!, Peer("MasonWalk.java"), file, $"{rounds}") : null, IsPeer: true),
                    new("Mesa", isLarge ? 5e5 : 1e6, hasMesa ? rounds => PeerAsync(settings.Python, Peer("mesa_walk.py"), file, $"{rounds}") : null, IsPeer: true),
                ];
                await CompareAsync(work, engines, settings);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Peer(string file) => Path.Combine(AppContext.BaseDirectory, "Peers", file);

    private static async Task<WalkResult> PeerAsync(string program, params string[] arguments)
    {
        var words = (await Child.RunAsync(program, arguments)).Succeeded().Output.Split(' ');
        return new WalkResult(double.Parse(words[0]), uint.Parse(words[1]));
    }

    private static async Task CompareAsync(WalkWork work, Engine[] engines, BenchSettings settings)
    {
        var speeds = engines.ToDictionary(engine => engine.Name, _ => new List<double>());
        int RoundsOf(Engine engine) => Math.Max(2, (int)(engine.Moves / work.Agents / (settings.Quick ? 100 : 1)));

        // The peers warm themselves up in their own processes.
        foreach (var engine in engines.Where(engine => !engine.IsPeer && RoundsOf(engine) > FewRounds))
        {
            _ = await engine.Run!(1 + (RoundsOf(engine) / 10));
        }

        for (var repeat = 0; repeat < settings.Repeats; repeat++)
        {
            foreach (var engine in engines.Where(engine => engine.Run is not null && (repeat == 0 || RoundsOf(engine) > FewRounds)))
            {
                GC.Collect();
                speeds[engine.Name].Add(work.Checked(engine.Name, RoundsOf(engine), await engine.Run!(RoundsOf(engine))));
            }
        }

        string Ratio(Engine engine, string other) =>
            speeds[other].Count == 0 ? "" : $"{Median(speeds[engine.Name].Zip(speeds[other], (ours, theirs) => ours / theirs)):G3}";
        Table($"{work}", "rounds", "moves/s", "× array loop", "× one region", "× MASON", "× Mesa");
        foreach (var engine in engines)
        {
            Row(engine.Run is null
                ? [engine.Name, "", "absent", "", "", "", ""]
                : [engine.Name, $"{RoundsOf(engine):N0}", Millions(Median(speeds[engine.Name])), .. Yardsticks.Select(other => Ratio(engine, other))]);
        }
    }

    /// <summary>An engine, the moves to give it, and how to run it for a number of rounds; null if it is absent.</summary>
    private sealed record Engine(string Name, double Moves, Func<int, Task<WalkResult>>? Run, bool IsPeer = false);
}
