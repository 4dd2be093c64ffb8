using System.Diagnostics;
using System.Text.RegularExpressions;
using Akka.Configuration;
using Gathering.Authoring;

namespace Gathering.Cluster.Tests;

/// <summary>
/// Real processes that are killed, paused and interrupted, each at a given round. One more worker, in this process,
/// holds the run there for that.
/// </summary>
public sealed partial class ProcessFaultTests : IDisposable
{
    private const string Endless = $"run {Samples.Busy}";
    private const string Run = $"{Endless} --max-rounds 120";
    private const string Saving = "--checkpoint-every 5ms --log-level info --checkpoint";

    private static readonly Lazy<Task<string>> Undisturbed =
        new(async () => (await Gather.RunAsync(Run)).Exits(0).ModelFields());

    private readonly Scratch _scratch = new();
    private readonly CancellationTokenSource _over = new();
    private readonly string _config;

    public ProcessFaultTests() =>
        _config = _scratch.Write(
            "cluster.hocon",
            $"akka.cluster.seed-nodes = [\"127.0.0.1:{TestCluster.FreePort()}\"]\n{TestCluster.Impatient}");

    public void Dispose()
    {
        _over.Cancel();
        _over.Dispose();
        _scratch.Dispose();
    }

    [UnixFact]
    [Trait("Length", "Long")]
    public async Task A_run_goes_on_without_a_worker_that_is_killed_and_one_that_is_paused()
    {
        using GatherProcess killed = StartWorker(), paused = StartWorker();
        using var run = Gather.Start($"{Run} --workers 3 --regions 3 --cluster {_config} {Saving}", _scratch["saved"]);
        var survivor = StrikeAt((30, killed.Process.Kill), (80, () => paused.SignalAsync("STOP").Wait()));

        AssertLoss(await run.SaysAsync("going on from round"), killed, struckAt: 30);
        AssertLoss(await run.SaysAsync("going on from round"), paused, struckAt: 80);
        await paused.SignalAsync("CONT");

        Assert.Equal(await Undisturbed.Value, (await run.FinishAsync()).Exits(0).ModelFields());
        await survivor.WaitAsync(Gather.Patience);
    }

    [UnixFact]
    [Trait("Length", "Long")]
    public async Task A_file_with_a_goal_an_invariant_and_a_counter_gives_one_result_after_a_worker_is_killed()
    {
        await KillAmongThreeAsync(Samples.Watchers, "--trace DIR.jsonl --html DIR.html");
        await KillAmongThreeAsync(
            Samples.Watchers,
            "--trace DIR.jsonl --schedule semi-sync --byzantine 2 --strategies Stalker --adversary Spoiler");
        await KillAmongThreeAsync(Samples.LocalWatchers, "--max-rounds 5000");
    }

    [UnixFact]
    [Trait("Length", "Long")]
    public async Task Workers_outlive_a_seed_that_is_killed_and_take_up_its_run_for_the_next()
    {
        using var worker = StartWorker();
        using (var killed =
            Gather.Start($"{Run} --workers 2 --regions 2 --cluster {_config} {Saving}", _scratch["saved"]))
        {
            _ = StrikeAt((50, killed.Process.Kill));
            await killed.Process.WaitForExitAsync().WaitAsync(Gather.Patience);
        }

        Assert.InRange(Checkpoint.Open(_scratch["saved"]).Round, 1, 50);
        using var resumed = Gather.Start(
            $"resume --json --workers 2 --regions 4 --cluster {_config} {Saving}",
            _scratch["saved"],
            _scratch["saved"]);

        Assert.Equal(await Undisturbed.Value, (await resumed.FinishAsync()).Exits(0).ModelFields());
        Assert.Contains("stopped answering", (await worker.FinishAsync()).Exits(0).Error);
    }

    [UnixFact]
    public async Task Without_checkpoints_a_run_stops_and_names_the_worker()
    {
        using var worker = StartWorker();
        _ = StrikeAt((20, worker.Process.Kill));

        var answer = (await Gather.RunAsync($"{Run} --workers 2 --regions 2 --cluster {_config}")).Exits(3);

        Assert.Matches(
            $@"gather: worker 127\.0\.0\.1:\d+ \(process {worker.Process.Id} .*\) "
            + "(has stopped answering|cannot be reached by worker)",
            answer.Error);
        Assert.Empty(answer.Out);
    }

    [UnixFact]
    public async Task An_interrupted_run_saves_its_last_round()
    {
        using var run =
            Gather.Start($"{Endless} --workers 1 --regions 2 --cluster {_config} {Saving}", _scratch["saved"]);
        _ = StrikeAt((40, () => run.SignalAsync("TERM").Wait()));

        var round = int.Parse((await run.FinishAsync()).Exits(1).Json.GetProperty("round").GetString()!);

        Assert.Equal(round, Checkpoint.Open(_scratch["saved"]).Round);
        var budget = $"--max-played-rounds {round + 20}";
        Assert.Equal(
            (await Gather.RunAsync($"{Endless} {budget}")).Exits(1).ModelFields(),
            (await Gather.RunAsync($"resume --json {budget}", _scratch["saved"])).Exits(1).ModelFields());
    }

    [UnixFact]
    public async Task Local_workers_never_outlive_their_coordinator()
    {
        foreach (var signal in new[] { "TERM", "KILL" })
        {
            using var run = Gather.Start($"{Endless} --workers 1 --log-level info");
            var worker = await WorkerOfAsync(run);
            Assert.False(HasEnded(worker));
            await run.SignalAsync(signal);
            await TestCluster.UntilAsync(() => HasEnded(worker));
        }
    }

    private static void AssertLoss(string line, GatherProcess worker, int struckAt)
    {
        Assert.Equal(worker.Process.Id, int.Parse(ProcessId().Match(line).Groups[1].Value));
        Assert.InRange(int.Parse(line.Split("going on from round ")[1].Split(' ')[0]), 1, struckAt);
    }

    private static async Task<int> WorkerOfAsync(GatherProcess run) =>
        int.Parse(ProcessId().Match(await run.SaysAsync("Epoch 1 starts")).Groups[1].Value);

    // An orphan that has ended may stay a zombie for as long as nobody reaps it.
    private static bool HasEnded(int processId)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return process.WorkingSet64 == 0;
        }
        catch (Exception gone) when (gone is ArgumentException or InvalidOperationException)
        {
            return true;
        }
    }

    [GeneratedRegex(@"process (\d+) ")]
    private static partial Regex ProcessId();

    private async Task KillAmongThreeAsync(string watchers, string flags)
    {
        var file = _scratch.Write("rumour.cs", Samples.Rumour + watchers);
        var alone = (await Gather.RunAsync(Line("alone"))).Exits(0);
        using GatherProcess killed = StartWorker($"--protocol {file}"), other = StartWorker($"--protocol {file}");
        using var run =
            Gather.Start($"{Line("cut")} --workers 3 --regions 3 --cluster {_config} {Saving}", _scratch["saved"]);
        var survivor = StrikeAt(ProtocolFile.Load(file).Rules, (30, killed.Process.Kill));

        AssertLoss(await run.SaysAsync("going on from round"), killed, struckAt: 30);

        Assert.Equal(alone.ModelFields(), (await run.FinishAsync()).Exits(0).ModelFields());
        Assert.NotEmpty(alone.Json.GetProperty("counters").EnumerateObject());
        foreach (var kind in ((string[])[".jsonl", ".html"]).Where(flags.Contains))
        {
            Assert.Equal(File.ReadAllText(_scratch[$"alone{kind}"]), File.ReadAllText(_scratch[$"cut{kind}"]));
        }

        await survivor.WaitAsync(Gather.Patience);

        string Line(string name) => $"run --graph torus:12x12 --team 1..20 --protocol {file} --json "
            + flags.Replace("DIR", _scratch[name], StringComparison.Ordinal);
    }

    private Task StrikeAt(params (int Round, Action Strike)[] faults) => StrikeAt(file: null, faults);

    private Task StrikeAt(Rules? file, params (int Round, Action Strike)[] faults)
    {
        var settings = MemberSettings.Read(ConfigurationFactory.ParseString(File.ReadAllText(_config))) with
        {
            Tap = new RoundTrigger(faults).Tap,
        };
        Dictionary<string, Protocol> protocols = file is null ? [] : new() { [file.ProtocolHash!] = file.Protocol };
        return new Worker(settings, protocols) { ExitsWhenIdle = true }.RunAsync(_over.Token);
    }

    private GatherProcess StartWorker(string flags = "") =>
        Gather.Start($"worker --exit-when-idle --config {_config} {flags}".TrimEnd());
}
