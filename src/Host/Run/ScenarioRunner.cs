using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;
using Serilog.Events;

namespace Gathering.Host;

/// <summary>Takes one scenario through its run: attachments, progress, and the result for people or as JSON.</summary>
internal sealed class ScenarioRunner(IExecutor executor, IReadOnlyList<RunAttachment> attachments)
{
    public static int StatusOf(RunResult result) => result.Succeeded ? ExitStatus.Success : ExitStatus.GoalMissed;

    /// <param name="run">The run.</param>
    /// <param name="print">Whether to print the result. If not, the caller tells of it.</param>
    /// <returns>The result, and the attachments' lines.</returns>
    public async Task<(RunResult Result, IReadOnlyList<SummaryLine> Lines)> RunAsync(RunContext run, bool print = true)
    {
        var attached = new List<AttachedRun>();
        try
        {
            RequireReader(run.Call.Terminal);
            var request = run.Loaded.Request;
            run.Call.Outputs.Reads(request.File, request.Graph.File, run.Scenario.Rules.ProtocolFile);
            NoteCertifiedBeta(run);
            var flags = new Dictionary<object, string>();
            foreach (var attachment in attachments)
            {
                if (attachment.Attach(run) is { } each)
                {
                    attached.Add(each);
                    flags[each.Observer ?? (object)each] = attachment.AsGiven(run.Call);
                }
            }

            attached.ForEach(each => each.Start());
            var result = await PlayAsync(run with
            {
                Options = run.Options with
                {
                    ObserverFlags = flags,
                    Observers =
                    [
                        .. run.Options.Observers,
                        .. attached.Select(each => each.Observer).OfType<Observer>(),
                    ],
                    RecordScript = attached.Exists(each => each.NeedsScript),
                },
            });
            var lines = new List<SummaryLine>();
            try
            {
                attached.ForEach(each => lines.AddRange(each.Finish(result)));
            }
            finally
            {
                // A file that cannot be finished must not cost the result too.
                if (print)
                {
                    Print(run, result, lines, attached);
                }
            }

            return (result, lines);
        }
        catch (InputException)
        {
            attached.ForEach(each => each.Abandon());
            throw;
        }
        catch (RunFailedException) when (attached.Find(each => each.WriteFailure is not null) is { } failed)
        {
            // The engine knows only that an observer has thrown.
            throw new IOException(failed.WriteFailure!.Message, failed.WriteFailure);
        }
        catch (RunFailedException failure)
        {
            attached.ForEach(each => each.Fail(failure));
            throw;
        }
        finally
        {
            attached.ForEach(each => each.Dispose());
        }
    }

    private static void NoteCertifiedBeta(RunContext run)
    {
        if (CertifiedBeta.IsAskedFor(run.Scenario.Rules))
        {
            var certificate = Certifying.WithProgress(run.Call, run.Scenario.Setting.Graph);
            run.Call.Note(
                $"the certified beta is {certificate.CertifiedBeta}, as the walk covers this graph within "
                + $"{Wording.Count(certificate.CoverMoves, "move")} from every start");
        }
    }

    private static void RequireReader(Terminal terminal)
    {
        if (terminal.IsOutputClosed())
        {
            throw new IOException("standard output is closed, so nobody would see the result");
        }
    }

    private static void Print(RunContext run, RunResult result, List<SummaryLine> lines, List<AttachedRun> attached)
    {
        if (!run.Json)
        {
            Summary.Write(
                attached.Exists(each => each.TakesStandardOutput) ? run.Call.Terminal.Error : run.Call.Out,
                [.. Story.Of(run.Loaded, result), .. lines]);
            run.Call.Out.Flush();
            return;
        }

        ResultJson.WriteLine(run.Call.Terminal.OutBytes, run.Scenario, result, json =>
        {
            json.WriteString("scenario", run.Checkpoint is null ? run.Loaded.Request.Name : null);
            attached.ForEach(each => each.WriteJson(json));
        });
    }

    private async Task<RunResult> PlayAsync(RunContext run)
    {
        var (call, setting) = (run.Call, run.Scenario.Setting);
        Forewarning.SuggestLocalSums(run);

        // Listening comes first, so that a run which has been announced always answers a signal.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        call.Logs.Log.Information(
            "Running {Protocol} with {Agents} agents on {Nodes} nodes",
            run.Scenario.Rules.Protocol.Name,
            setting.Agents.Count,
            setting.Graph.NodeCount);
        using var line = new ProgressLine(call.Terminal);
        IReadOnlyList<StateCount>? logged = null;
        var isWatched = call.Terminal.IsInteractive || call.Logs.Log.IsEnabled(LogEventLevel.Debug);
        var options = run.Options with { Progress = Report, CountStates = isWatched };
        var result = await executor.RunAsync(run with { Options = options }, stop.Token);
        call.Logs.Log.Information("The run ended as {Outcome} after {Seconds:F3} s", result.Outcome, result.Seconds);
        if (result.FirstUnheardMessage is { } round)
        {
            call.Note(
                $"in round {Figures.Short(round)} a message went to an agent that has declared, which hears nothing; "
                    + "an agent that must go on answering should wait, and not declare");
        }

        if (result.Outcome == Outcome.Unfinished)
        {
            RequireReader(call.Terminal);
        }

        return options.RecordScript && run.Checkpoint is not null && result.Script is null
            ? result with { Script = await RecoverScriptAsync(run, result.Round, stop.Token) }
            : result;

        void Report(RunProgress progress)
        {
            line.Show(progress);
            call.Logs.Log.Debug(
                "Made {Moves} moves in {Seconds:F4} s", progress.SimulatedMoves, progress.Elapsed.TotalSeconds);
            if (progress.States.Count > 0 && !ReferenceEquals(progress.States, logged))
            {
                logged = progress.States;
                var reached = Figures.Short(progress.Round);
                call.Logs.Log.Debug(
                    "Round {Round:l}; at the last count: {States:l}", reached, ProgressText.States(progress));
            }

            if (call.Terminal.IsOutputClosed())
            {
                _ = stop.CancelAsync();
            }
        }
    }

    // A checkpoint need not hold the script of the rounds before it, but the adversary makes the same choices again.
    private async Task<Script?> RecoverScriptAsync(RunContext run, BigInteger rounds, CancellationToken cancellation)
    {
        if (rounds < 1 || rounds > Script.MostEntries || cancellation.IsCancellationRequested)
        {
            return null;
        }

        run.Call.Note("the run is played again from round 1, for the script of the rounds before its checkpoint");
        var options = new RunOptions { RecordScript = true, MaxPlayedRounds = (long)rounds };
        var again = await executor.RunAsync(run with { Checkpoint = null, Options = options }, cancellation);
        return again.Script is { } script && !cancellation.IsCancellationRequested
            ? new Script([.. script.Entries.Take((int)rounds)])
            : null;
    }
}
