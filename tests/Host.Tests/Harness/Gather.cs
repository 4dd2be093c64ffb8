using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Gathering.Host.Tests;

/// <summary>
/// Runs the command line. In this process it is cheap; a process of its own is for signals, pipes and workers.
/// </summary>
internal static class Gather
{
    /// <summary>Far beyond what any test needs, so that a hang fails it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Runs the words of a line, and then arguments that may hold spaces, such as paths.</summary>
    public static async Task<Answer> RunAsync(string line, params string[] more)
    {
        using var interrupt = new Interrupt();
        return await RunAsync(Words(line, more), interrupt, (output, error) => new Terminal(output, error));
    }

    public static async Task<Answer> RunAsync(
        string[] args, Interrupt interrupt, Func<Stream, Stream, Terminal> terminal)
    {
        using MemoryStream output = new(), error = new();
        var status =
            await Task.Run(() => CommandLine.RunAsync(args, terminal(output, error), interrupt)).WaitAsync(Patience);
        return new Answer(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Starts the real program, with all three streams redirected.</summary>
    public static GatherProcess Start(string line, params string[] more) => new(Words(line, more));

    /// <summary>Starts a shell script, in which <c>"$@"</c> is the real program with these words.</summary>
    public static GatherProcess StartInShell(string script, string line) => new(Words(line), script: script);

    public static string[] Words(string line, params string[] more) =>
        [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
}

/// <summary>What a command printed, and its exit status.</summary>
internal sealed record Answer(int Status, string Out, string Error)
{
    /// <summary>Each line of standard output, as JSON.</summary>
    public JsonElement[] JsonLines =>
        [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    /// <summary>The whole of standard output, as JSON.</summary>
    public JsonElement Json => JsonElement.Parse(Out);

    public Answer Exits(int status)
    {
        Assert.True(Status == status, $"exit status {Status}, not {status}:\n{Error}{Out}");
        return this;
    }

    /// <summary>Asserts exit status 2, no result, and one line that holds each of these.</summary>
    public void IsRefusal(params string[] parts)
    {
        Exits(ExitStatus.BadInput);
        Assert.Empty(Out);
        Assert.Matches(@"\Agather: [^\n]+\n\z", Error);
        Assert.All(parts, part => Assert.Contains(part, Error, StringComparison.Ordinal));
    }
}

/// <summary>The program in a process of its own, which ends with the test.</summary>
internal sealed class GatherProcess : IDisposable
{
    public GatherProcess(string[] args, string? cache = null, string? script = null)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] command = [host, Path.Combine(AppContext.BaseDirectory, "gather.dll"), .. args];
        command = Signals.Heeded(script is null ? command : ["sh", "-c", script, "sh", .. command]);
        Process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["GATHER_CACHE"] = cache ?? Path.Combine(AppContext.BaseDirectory, "cache") },
        })!;
    }

    public Process Process { get; }

    /// <summary>Reads standard error up to a line that holds this text.</summary>
    public async Task<string> SaysAsync(string text)
    {
        var said = new StringBuilder();
        while (await Process.StandardError.ReadLineAsync().WaitAsync(Gather.Patience) is { } line)
        {
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }

            said.AppendLine(line);
        }

        throw new InvalidOperationException($"the process ended without saying '{text}':\n{said}");
    }

    /// <summary>Sends a POSIX signal by its name, such as <c>INT</c>.</summary>
    public async Task SignalAsync(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {Process.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Gives it this input and waits for its end.</summary>
    public async Task<Answer> FinishAsync(string input = "")
    {
        var (output, error) = (Process.StandardOutput.ReadToEndAsync(), Process.StandardError.ReadToEndAsync());
        await Process.StandardInput.WriteAsync(input);
        Process.StandardInput.Close();
        await Task.WhenAll(Process.WaitForExitAsync(), output, error).WaitAsync(Gather.Patience);
        return new Answer(Process.ExitCode, await output, await error);
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.Dispose();
    }
}
