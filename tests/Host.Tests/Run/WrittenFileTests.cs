using System.Runtime.Versioning;
using System.Text;
using System.Text.Json;
using Gathering.Files;

namespace Gathering.Host.Tests;

/// <summary>What holds for every file that a command writes.</summary>
public sealed class WrittenFileTests : IDisposable
{
    private const string Run = "run --graph path:4 --team 1,2";
    private const string Walk = "run --graph ring:9 --team 1..3 --protocol random-walk --max-rounds 3000";
    private const string Sweep = "sweep --graph ring:{4,5} --team 1,2";

    private static readonly (string Command, string File)[] Writers =
    [
        ($"{Run} --trace", "t.jsonl"), ($"{Run} --html", "p.html"), ($"{Run} --save-scenario", "s.json"),
        ("graph ring:5 --out", "g.dot"), ($"{Sweep} --plot", "p.svg"),
    ];

    private readonly Scratch _files = new();

    private string[] Left =>
        [.. Directory.GetFileSystemEntries(_files.Root).Select(file => Path.GetFileName(file)).Order()];

    public void Dispose() => _files.Dispose();

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public async Task A_file_that_is_replaced_keeps_its_mode()
    {
        // The usual umask would take the group's right to write.
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        foreach (var (command, name) in Writers)
        {
            File.SetUnixFileMode(_files.Write(name, "old"), Mode);

            (await Gather.RunAsync(command, _files[name])).Exits(0);

            Assert.NotEqual("old", File.ReadAllText(_files[name]));
            Assert.Equal(Mode, File.GetUnixFileMode(_files[name]));
        }
    }

    [UnixFact]
    [UnsupportedOSPlatform("windows")]
    public async Task A_file_that_is_read_only_is_refused()
    {
        (string, string)[] appending = [($"{Sweep} --out", "t.csv"), ($"{Run} --log-file", "r.log")];
        foreach (var (command, name) in Writers.Concat(appending))
        {
            File.SetUnixFileMode(_files.Write(name, "old"), UnixFileMode.UserRead);

            (await Gather.RunAsync(command, _files[name])).IsRefusal(name, "read-only");

            Assert.Equal("old", File.ReadAllText(_files[name]));
        }
    }

    [Fact]
    public async Task A_run_that_is_refused_keeps_the_trace_of_an_earlier_one()
    {
        var trace = _files.Write("t.jsonl", "old");

        (await Gather.RunAsync($"{Run} --trace", trace, "--beta", "17")).IsRefusal("beta");

        Assert.Equal("old", File.ReadAllText(trace));
    }

    [Fact]
    public async Task The_usual_file_of_a_counterexample_is_no_other_output() =>
        (await Gather.RunAsync("verify --max-nodes 2 --trace counterexample.json")).IsRefusal("--trace writes");

    [Theory]
    [InlineData($"{Sweep} --out", "--log-file", "")]
    [InlineData($"{Sweep} --out", "--plot", "")]
    [InlineData($"{Sweep} --out", "--plot", ".lock")]
    [InlineData($"{Run} --trace", "--log-file", "")]
    [InlineData($"{Run} --trace", "--html", "")]
    [InlineData($"{Run} --checkpoint", "--save-scenario", "")]
    [InlineData($"{Run} --checkpoint", "--save-scenario", "/manifest.json")]
    [InlineData("demo advice --trace", "--html", "")]
    [InlineData("verify --max-nodes 2 --trace", "--log-file", "")]
    public async Task Two_outputs_on_one_path_are_refused_before_the_run(string command, string flag, string suffix)
    {
        (await Gather.RunAsync(command, _files["out"], flag, _files[$"./out{suffix}"])).IsRefusal(" too");

        Assert.Empty(Left);
    }

    [Fact]
    public async Task A_log_never_gets_into_a_file_that_another_file_names()
    {
        var graph = _files.Write("g.txt", "0 1\n1 2\n");
        var scenario = _files.Write("s.json", """{"graph": "g.txt", "team": "1,2"}""");

        (await Gather.RunAsync("run --log-level debug --log-file", graph, scenario))
            .IsRefusal("--log-file", "is an input");

        Assert.Equal("0 1\n1 2\n", File.ReadAllText(graph));
    }

    [UnixFact]
    public async Task A_trace_and_a_result_share_standard_output_in_whole_lines()
    {
        (await Gather.RunAsync($"{Walk} --trace", _files["alone"])).Exits(0);

        using var gather = Gather.StartInShell($"\"$@\" > '{_files["both"]}'", $"{Walk} --json --trace /dev/stdout");
        (await gather.FinishAsync()).Exits(0);

        var lines = File.ReadAllLines(_files["both"]);
        Assert.Equal(File.ReadAllLines(_files["alone"]), lines[..^1]);
        Assert.Equal("3000", JsonElement.Parse(lines[^1]).GetProperty("round").GetString());
    }

    [UnixFact]
    public async Task A_log_shares_the_file_that_standard_output_is_sent_to()
    {
        var (file, log) = (_files["both"], OperatingSystem.IsLinux() ? _files["both"] : "/dev/stdout");

        using var gather = Gather.StartInShell($"\"$@\" > '{file}'", $"{Run} --json --log-file {log}");
        (await gather.FinishAsync()).Exits(0);

        Assert.Matches(@"\A[^\n]+ INF Running hg[^\n]+\n(?s:.*)\n\{""outcome"":""gathered""", File.ReadAllText(file));
    }

    [UnixFact]
    public void Writers_that_append_to_one_file_lose_no_line()
    {
        var lines = Enumerable.Range(0, 2000).Select(number => $"line {number}").ToList();
        using AppendedFile even = new(_files["log"]), odd = new(_files["log"]);

        Parallel.For(0, lines.Count,
            index => (index % 2 == 0 ? even : odd).Write(Encoding.UTF8.GetBytes($"{lines[index]}\n")));

        Assert.Equal(lines.Order(), File.ReadAllLines(_files["log"]).Order());
    }

    [UnixFact]
    public async Task A_limit_on_file_size_is_named_and_costs_no_earlier_file()
    {
        var trace = _files.Write("t.jsonl", "old");

        // The runtime maps its code through a file, which the limit would hit first.
        using var gather = Gather.StartInShell(
            "ulimit -f 40; DOTNET_EnableWriteXorExecute=0 exec \"$@\"", $"{Walk} --trace {trace}");

        Assert.Equal($"gather: cannot write '{trace}': File too large\n", (await gather.FinishAsync()).Exits(3).Error);
        Assert.Equal("old", File.ReadAllText(trace));
        Assert.Equal(["t.jsonl"], Left);
    }

    [UnixFact]
    public async Task A_signal_that_ends_the_process_leaves_no_draft()
    {
        using var gather = Gather.Start("graph - --out", _files["g.dot"]);

        // Once it has taken more than a pipe holds, it has its draft, and waits for the rest of the graph.
        await gather.Process.StandardInput.WriteAsync(
            string.Concat(Enumerable.Range(0, 30_000).Select(node => $"{node} {node + 1}\n")));
        Assert.EndsWith(".part", Assert.Single(Left), StringComparison.Ordinal);
        await gather.SignalAsync("HUP");
        await gather.Process.WaitForExitAsync().WaitAsync(Gather.Patience);

        Assert.Empty(Left);
    }

    [Fact]
    public void An_empty_file_is_written_in_place_and_is_empty_again_after_a_failure()
    {
        using var held = new FileStream(_files["made"], FileMode.Create, FileAccess.ReadWrite, FileShare.ReadWrite);
        using (var abandoned = new OutputFile(held.Name))
        {
            abandoned.Stream.Write("half\n"u8);
        }

        Assert.Equal(0, held.Length);
        OutputFile.WriteAllText(held.Name, "whole");
        Assert.Equal(5, held.Length);
    }
}
