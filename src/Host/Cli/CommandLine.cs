using System.CommandLine;
using System.CommandLine.Help;
using Gathering.Agents;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>
/// Parses the arguments, calls their command, and turns whatever goes wrong into one line and an exit status.
/// </summary>
internal static class CommandLine
{
    public const string Name = "gather";

    public static ParserConfiguration Parsing =>
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static async Task<int> RunAsync(string[] args, Terminal terminal, Interrupt interrupt)
    {
        var level = new Flag("--log-level", "LEVEL", "Log to stderr: off (the default), error, warning, info or debug")
        {
            Recursive = true,
            Choices = () => Logs.Levels,
        };
        var file = new Flag("--log-file", "FILE", "Append the log to a file instead, at the level info unless given")
        {
            Recursive = true,
        };
        var root = new Command(Name, "Simulates mobile agents on anonymous graphs, exactly.")
        {
            new HelpOption(),
            new VersionOption(),
            level,
            file,
        };

        // The other commands would load assemblies that a small run has no use for.
        Array.ForEach(args is ["run", ..] ? [new RunCommand()] : Commands.Create(), root.Subcommands.Add);
        Logs? logs = null;
        try
        {
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, Parsing);
            var status = ExitStatus.Success;
            if (parsed.Action is HelpAction)
            {
                ShowHelp(parsed, terminal.Out);
            }
            else if (parsed.GetResult(root.Options.OfType<VersionOption>().Single()) is not null)
            {
                terminal.Out.WriteLine(typeof(CommandLine).Assembly.GetName().Version!.ToString(3));
            }
            else
            {
                var command = Usage.Check(parsed);
                Usage.RequireOwnFile(parsed, file);
                var outputs = new OutputPaths(terminal);

                // If the log turns out to be another file of the command, not even the complaint may go into it.
                string Reserve(string path) =>
                    outputs.Reserve(file.Name, LogPath(path, terminal), onClash: () => logs?.Dispose());
                var log = parsed.GetValue(file) is { } given ? Place.Within(file.Name, () => Reserve(given)) : null;
                logs = new Logs(parsed.GetValue(level), log, terminal.Error);
                var call = new Invocation(parsed, terminal, logs, interrupt) { Outputs = outputs };
                CallWatch.Allow(BudgetFlags.TimeoutIn(parsed), interrupt.Token);
                status = await command.ExecuteAsync(call);
            }

            terminal.Finish();
            return status;
        }
        catch (Exception error)
        {
            return Complain(error, terminal, logs);
        }
        finally
        {
            logs?.Dispose();
        }
    }

    /// <summary>Says in one line what went wrong. The stack trace goes to the log, at the level debug.</summary>
    /// <returns>The exit status that fits.</returns>
    public static int Complain(Exception error, Terminal terminal, Logs? logs, string? place = null)
    {
        logs?.Log.Debug(error, "The command failed");
        var (status, line) =
            (error is AggregateException or TypeInitializationException ? error.GetBaseException() : error) switch
            {
                InputException wrong => (ExitStatus.BadInput, wrong.Message),
                OutputException unwritten => (ExitStatus.BadInput, unwritten.Message),
                OperationCanceledException => (ExitStatus.GoalMissed, "stopped"),
                OutOfMemoryException shortage => (ExitStatus.BadInput, MemoryShortage.Describe(shortage, "this input")),
                RunawayException stop => (ExitStatus.Failed, stop.Message),
                var known when known is RunFailedException or IOException or UnauthorizedAccessException =>
                    (ExitStatus.Failed, known.Message),
                var bug => (
                    ExitStatus.Failed,
                    $"internal error ({bug.GetType().Name}: {bug.Message}); --log-level debug shows where"),
            };
        Attempt(terminal.Finish);

        // A compiler's errors are several lines, each with its own place.
        var lines = line.Split('\n').Select(Wording.OneLine);
        Attempt(() => terminal.Error.WriteLine(
            $"{Name}: {(place is null ? "" : $"{place}: ")}"
            + $"{string.Join('\n', status == ExitStatus.BadInput ? lines : [string.Join(' ', lines)])}"));
        return status;
    }

    // A log shares a file with a redirected stream by going through that stream.
    private static string LogPath(string path, Terminal terminal) =>
        terminal.Redirections().GetValueOrDefault(FilePath.Identity(OutputPaths.RequireName(path)), path);

    private static void Attempt(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With the stream itself broken, the exit status is all that can be said.
        }
    }

    private static void ShowHelp(ParseResult parsed, TextWriter output)
    {
        parsed.Invoke(
            new InvocationConfiguration { Output = output, Error = output, ProcessTerminationTimeout = null });
        var command = parsed.CommandResult.Command;
        output.WriteLine("Examples:");
        foreach (var example in (command as GatherCommand)?.Examples
            ?? command.Subcommands.OfType<GatherCommand>().SelectMany(each => each.Examples.Take(1)))
        {
            output.WriteLine($"  {example}");
        }
    }
}
