using System.Text.Json.Nodes;

namespace Gathering.Bench;

/// <summary>The programs that play the walk, and how to start each as a <see cref="WalkProcess"/>.</summary>
internal sealed class WalkEngines : IDisposable
{
    private static readonly (string Key, string Name)[] All =
    [
        ("c++", "C++ loop, `-O2`"),
        ("route", "Gathering, a route"),
        ("route-command", "Gathering, a route, through the command"),
        ("route-regions", "Gathering, a route, regions by default"),
        ("moves", "Gathering, `Decision.Move`"),
        ("sequential", "Gathering, `await Move`"),
        ("sequential-calls", "Gathering, a routine for each move"),
        ("every-move", "Gathering, a route, `--every-move`"),
        ("mason-sparse", "MASON, `SparseGrid2D`"),
        ("mason-counts", "MASON, `IntGrid2D`"),
        ("mesa", "Mesa"),
    ];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("gathering-bench-");
    private readonly Dictionary<string, string[]> _peers = [];
    private string? _baseline;

    public static string[] Keys { get; } = [.. All.Select(engine => engine.Key)];

    public static string NameOf(string key) => All.Single(engine => engine.Key == key).Name;

    public static string Peer(string file) => Path.Combine(AppContext.BaseDirectory, "Peers", file);

    /// <summary>Compiles those of the wanted peers whose tools are installed.</summary>
    public static async Task<WalkEngines> PrepareAsync(BenchSettings settings, string[] wanted)
    {
        var engines = new WalkEngines { _baseline = settings.Baseline };
        var (peers, folder) = (engines._peers, engines._folder.FullName);
        if (wanted.Contains("c++") && await Child.WorksAsync("g++", "--version"))
        {
            peers["c++"] = [Path.Combine(folder, "walk")];
            (await Child.RunAsync("g++", "-O2", "-o", peers["c++"][0], Peer("walk.cpp"))).Succeeded();
        }

        var wantsMason = wanted.Contains("mason-sparse") || wanted.Contains("mason-counts");
        if (wantsMason && Path.Exists(settings.Mason) && await Child.WorksAsync("javac", "-version"))
        {
            (await Child.RunAsync("javac", "-cp", settings.Mason, "-d", folder, Peer("MasonWalk.java"))).Succeeded();
            string[] java = ["java", "-cp", settings.Mason + Path.PathSeparator + folder, "MasonWalk"];
            peers["mason-sparse"] = [.. java, "sparse"];
            peers["mason-counts"] = [.. java, "counts"];
        }

        if (wanted.Contains("mesa") && await Child.WorksAsync(settings.Python, "-c", "import mesa"))
        {
            peers["mesa"] = [settings.Python, Peer("mesa_walk.py")];
        }

        return engines;
    }

    /// <summary>Writes the files from which the engines read this work.</summary>
    public void Save(WalkWork work)
    {
        work.Save(FileOf(work, "bin"));
        var agents = work.Setting.Agents.Select(agent =>
            new JsonObject { ["label"] = (int)agent.Label, ["node"] = agent.Node, ["wake"] = 1 });
        var scenario = new JsonObject
        {
            ["graph"] = $"torus:{work.Side}x{work.Side}",
            ["protocol"] = "random-walk",
            ["agents"] = new JsonArray([.. agents]),
        };
        File.WriteAllText(FileOf(work, "json"), scenario.ToJsonString());
    }

    /// <summary>Starts an engine on a work that has been saved; null if the engine is absent.</summary>
    public WalkProcess? Start(string key, WalkWork work) => key switch
    {
        "route-command" => StartCommand(Child.Gather, work),
        "route-baseline" => StartCommand(_baseline, work),
        "moves-command" => StartCommand(Child.Gather, work, "--protocol", Peer("move-walk.cs")),
        "moves-baseline" => StartCommand(_baseline, work, "--protocol", Peer("move-walk.cs")),
        "route" or "route-regions" or "moves" or "sequential" or "sequential-calls" or "every-move" =>
            new([Child.Bench, LibraryWalk.Command, key, FileOf(work, "json")], ReadRoundsAndChecksum),
        _ => _peers.TryGetValue(key, out var peer) ? new([.. peer, FileOf(work, "bin")], ReadRoundsAndChecksum) : null,
    };

    public void Dispose() => _folder.Delete(recursive: true);

    private static WalkEnd ReadRoundsAndChecksum(string line)
    {
        var words = line.Split(' ');
        return new WalkEnd(long.Parse(words[0]), uint.Parse(words[1]));
    }

    private static WalkEnd ReadJson(string line)
    {
        var result = JsonNode.Parse(line)!;
        var agents = result["agents"]!.AsArray()
            .Select(agent => ((int)agent!["node"]!, long.Parse((string)agent["report"]!["tally"]!)));
        return new WalkEnd(long.Parse((string)result["round"]!), WalkWork.Checksum(agents));
    }

    private WalkProcess? StartCommand(string? gather, WalkWork work, params string[] flags) => gather is null
        ? null
        : new([gather, "run", FileOf(work, "json"), .. flags, "--regions", "1", "--json", "--log-level", "debug"],
            ReadJson);

    private string FileOf(WalkWork work, string extension) =>
        Path.Combine(_folder.FullName, $"walk-{work.Agents}.{extension}");
}
