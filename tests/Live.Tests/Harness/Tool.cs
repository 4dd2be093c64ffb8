using System.Diagnostics;
using Gathering.Host.Tests;

namespace Gathering.Live.Tests;

/// <summary>
/// The command in a process and a folder of its own: the installed one that GATHER_TOOL names, or else this build's.
/// </summary>
internal sealed class Tool : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("gather-live-");
    private Process? _server;

    public string Folder => _folder.FullName;

    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(Folder, name), text);
        return name;
    }

    /// <summary>Starts <c>gather live</c>, and reads the address from its first line.</summary>
    public async Task<Client> ServeAsync(params string[] arguments)
    {
        _server = Start(Folder, ["live", "--no-open", .. arguments]);
        return new Client(await _server.StandardOutput.ReadLineAsync().WaitAsync(Patience)
            ?? throw new InvalidOperationException(await _server.StandardError.ReadToEndAsync()));
    }

    /// <summary>Presses Ctrl+C, and gives the exit status.</summary>
    public async Task<int> InterruptAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -INT {_server!.Id}"]);
        await _server.WaitForExitAsync().WaitAsync(Patience);
        return _server.ExitCode;
    }

    /// <summary>The result of <c>gather run</c>, from another folder than the server's.</summary>
    public static async Task<JsonElement> RunAsync(string scenario)
    {
        using var run = Start(Path.GetDirectoryName(scenario)!, ["run", scenario, "--json"]);
        var (output, error) = (run.StandardOutput.ReadToEndAsync(), run.StandardError.ReadToEndAsync());
        await run.WaitForExitAsync().WaitAsync(Patience);
        Assert.True(run.ExitCode is 0 or 1, await error);
        return JsonElement.Parse(await output);
    }

    public void Dispose()
    {
        _server?.Kill();
        _server?.Dispose();
        _folder.Delete(recursive: true);
    }

    private static Process Start(string folder, string[] arguments)
    {
        string[] command = Environment.GetEnvironmentVariable("GATHER_TOOL") is { Length: > 0 } installed
            ? [installed]
            : [
                Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
                Path.Combine(AppContext.BaseDirectory, "gather.dll"),
            ];
        command = Signals.Heeded([.. command, .. arguments]);
        return Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["GATHER_CACHE"] = Path.Combine(folder, "cache") },
        })!;
    }
}
