using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>What whiteboards cost a run, and what an asynchronous round costs as the team grows.</summary>
internal sealed class ModelsBenchmark : Benchmark
{
    private const int FewAgents = 10;

    private static readonly int[] AsyncTeams = [FewAgents, 1_000, 100_000];

    private static string Walk => WalkEngines.Peer("move-walk.cs");

    public override string Name => "models";

    public override string Summary => "rotor-routers beside the walk, and an asynchronous round against the team";

    public override async Task RunAsync(BenchSettings settings)
    {
        await CompareRotorRoutersAsync(settings);
        var folder = Directory.CreateTempSubdirectory("gathering-bench-");
        try
        {
            await CompareAsyncRoundsAsync(settings, folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareRotorRoutersAsync(BenchSettings settings)
    {
        string[] setting = ["--graph", "torus:100x100", "--team", "1..1000"];
        var speeds = await TimeInTurnAsync(
            settings,
            [Run([.. setting, "--protocol", Walk]), Run([.. setting, "--protocol", "rotor-router"])],
            isSound: (_, result) => Moves(result) == 1_000 * Rounds(result));
        Table("1,000 agents, torus 100×100", "moves a processor second", "÷ the walk (target 0.5)");
        Row("the walk, by `Decision.Move`", Millions(Median(speeds[0])), "1");
        Row("`rotor-router`", Millions(Median(speeds[1])), Ratio(speeds[1], speeds[0]));
    }

    private static async Task CompareAsyncRoundsAsync(BenchSettings settings, string folder)
    {
        // If few act, a round's data stay in the cache. What then grows with the team is work that the engine does.
        (int Team, int Acting)[] cases = [.. AsyncTeams.Select(team => (team, team)), (AsyncTeams[^1], FewAgents)];

        // A walker enters an edge in one of its rounds and arrives in the next, so a move is two rounds.
        var speeds = await TimeInTurnAsync(
            settings,
            [.. cases.Select(each => Run([SaveScenario(folder, each.Team, each.Acting), "--protocol", Walk]))],
            isSound: (index, result) =>
                (2 * Moves(result)) - Rounds(result) is >= 0 and var inEdges && inEdges <= cases[index].Acting);
        Table("the walk under `async`, torus 1000×1000", "ns a round", $"÷ {FewAgents} agents");
        foreach (var ((team, acting), speed) in cases.Zip(speeds))
        {
            Row(
                $"{team:N0} agents, {(acting == team ? "at random" : $"of whom {acting} take turns")}",
                $"{1e9 / (2 * Median(speed)):0}",
                Ratio(speeds[0], speed));
        }
    }

    private static string SaveScenario(string folder, int team, int acting)
    {
        var scenario = new JsonObject
        {
            ["version"] = 2,
            ["graph"] = "torus:1000x1000",
            ["team"] = $"1..{team}",
            ["schedule"] = "async",
        };
        if (acting == team)
        {
            scenario["adversary"] = AdversaryNames.Random;
        }
        else
        {
            scenario["script"] = new JsonArray(
                [.. Enumerable.Range(0, acting).Select(agent => new JsonObject { ["active"] = new JsonArray(agent) })]);
            scenario["loop-from"] = 1;
        }

        var path = Path.Combine(folder, $"async-{team}-{acting}.json");
        File.WriteAllText(path, scenario.ToJsonString());
        return path;
    }

    private static string[] Run(string[] flags) =>
        [Child.Gather, "run", .. flags, "--goal", GoalNames.None, "--json", "--log-level", "debug"];

    private static long Moves(JsonNode result) => long.Parse((string)result["moves"]!);

    private static long Rounds(JsonNode result) => long.Parse((string)result["round"]!);

    /// <summary>Each command's moves a processor second in each repeat, if its result is sound.</summary>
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
                    speed.Add((await process.PlayAsync(settings.Seconds)).MovesPerProcessorSecond);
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
