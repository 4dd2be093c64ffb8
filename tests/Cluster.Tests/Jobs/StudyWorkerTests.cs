namespace Gathering.Cluster.Tests;

/// <summary>Studies on real worker processes.</summary>
[Trait("Length", "Long")]
public sealed class StudyWorkerTests : IDisposable
{
    private const string Watched = """
        using Gathering.Observers;
        using Gathering.Protocols;

        public class Watched : HgProtocol { public override string Name => "watched"; }

        public class TwoMeet : Goal
        {
            public override bool IsReached(World world) => world.Agents.Any(agent => agent.Others > 0);
        }

        public class NoFourMeet : Invariant
        {
            public override bool Holds(World world) => world.Agents.All(agent => agent.Others < 3);
        }

        public class Awake : Counter
        {
            public override long Count(World world) => world.Agents.Count(agent => agent.Status == AgentStatus.Awake);
        }
        """;

    private readonly Scratch _scratch = new();
    private readonly string _config;

    public StudyWorkerTests() => _config = _scratch.Write(
        "cluster.hocon",
        $"akka.cluster.seed-nodes = [\"127.0.0.1:{TestCluster.FreePort()}\"]\n{TestCluster.Impatient}\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Local_workers_verify_a_files_goal_invariant_and_counter_on_graphs_from_a_pipe()
    {
        const string Graphs = "Bw\nBg\n";
        var command = $"verify --protocol {_scratch.Write("watched.cs", Watched)} --graphs - --json";
        using var alone = Gather.Start(command);
        var expected = (await alone.FinishAsync(Graphs)).Exits(0);
        using var pooled = Gather.Start($"{command} --workers 2");

        Assert.Equal(expected.Report(), (await pooled.FinishAsync(Graphs)).Exits(0).Report());
        Assert.NotEqual("0", $"{expected.Json.GetProperty("counters").GetProperty("Awake").GetProperty("sum")}");
    }

    [UnixFact]
    public async Task A_sweep_has_each_row_once_though_a_worker_without_its_files_is_killed_and_another_joins()
    {
        _scratch.Write("kite.txt", "a b\nb c\nc a\nc d\n");
        var protocol = _scratch.Write("watched.cs", Watched);
        var file = _scratch.Write(
            "study.conf",
            "graphs = [kite.txt, \"ring:5\"], teams = [\"1,1,2\", \"1..5\"], rings = [\"1,2,2\"]\n"
                + "protocols = [hg, watched.cs], seeds = \"1..150\"");
        using var alone = Gather.StartInShell($"cd {_scratch.Root} && exec \"$@\"", "sweep study.conf");
        var expected = await alone.FinishAsync();

        using var killed = StartWorker($"--protocol {protocol}");
        using var sweep = Gather.StartInShell(
            $"cd {_scratch.Root} && exec \"$@\"", $"sweep {Path.GetFileName(file)} --cluster {_config} --out t.csv");
        await TestCluster.UntilAsync(() => File.Exists(_scratch["t.csv"]) && RowsWritten() > 10);
        await killed.SignalAsync("STOP");
        Assert.True(RowsWritten() < 1500, "the sweep was over before the fault");
        using var late = StartWorker($"--protocol {protocol}");
        await late.SaysAsync("joined the coordinator");
        killed.Process.Kill();

        Assert.Contains("handed out again", (await sweep.FinishAsync()).Exits(expected.Status).Error);
        Assert.Equal(
            StudyAnswers.Rows(expected.Out), StudyAnswers.Rows(await File.ReadAllTextAsync(_scratch["t.csv"])));
        (await late.FinishAsync()).Exits(0);

        int RowsWritten() => TextFileLines(_scratch["t.csv"]);
    }

    [UnixFact]
    public async Task A_verification_that_loses_its_last_worker_gives_no_verdict_and_goes_on_later()
    {
        var verify = "verify --protocol dedicated --max-nodes 4 --max-agents 2 --json";
        var saving = $"--checkpoint {_scratch["saved"]}";
        await File.AppendAllTextAsync(_config, "gathering.rejoin-timeout = 1s");
        using var worker = StartWorker();
        using var first = Gather.Start($"{verify} {saving} --checkpoint-every 1ms --cluster {_config}");
        await TestCluster.UntilAsync(() => File.Exists(_scratch["saved/verify.json"]));
        await worker.SignalAsync("TERM");

        var stopped = (await first.FinishAsync()).Exits(3);
        Assert.Contains("no worker is left", stopped.Error);
        Assert.False(stopped.Json.GetProperty("passed").GetBoolean());
        Assert.Equal(
            (await Gather.RunAsync(verify)).Exits(0).Report(), (await Gather.RunAsync($"{verify} {saving}")).Report());
    }

    [Fact]
    public async Task A_worker_that_lacks_the_protocol_is_named()
    {
        using var worker = StartWorker();
        using var verify =
            Gather.Start($"verify --protocol {_scratch.Write("watched.cs", Watched)} --cluster {_config}");

        var refusal = (await verify.FinishAsync()).Exits(2);
        Assert.Contains($"process {worker.Process.Id} ", refusal.Error);
        Assert.Contains("code never travels", refusal.Error);
    }

    private static int TextFileLines(string path)
    {
        using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        return reader.ReadToEnd().Count('\n');
    }

    private GatherProcess StartWorker(string flags = "") =>
        Gather.Start($"worker --config {_config} --exit-when-idle {flags}");
}
