using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Where the findings of a verification go: its report, its scenarios, and what shows a failure.</summary>
internal sealed class VerifyOutputs : FlagGroup
{
    private const string DefaultFile = "counterexample.json";

    private static readonly string[] Measures = ["rounds", "epochs", "moves"];

    private readonly Flag _save = new(
        "--save-scenario",
        "FILE",
        $"Where the shrunk failure goes; {DefaultFile}, or the next free name, unless given");
    private readonly Flag _saveWorst = new(
        "--save-worst", "DIR", "Save the runs with the most rounds, epochs and moves there, as scenarios");
    private readonly Switch _json = JsonLine.CreateSwitch();

    // These two are part of every verification.
    private readonly RunAttachment[] _attachments = Array.FindAll(
        RunAttachment.CreateAll(), attachment => attachment is not (SaveScenarioAttachment or CheckAttachment));

    public override IEnumerable<Option> Flags =>
        [_save, _saveWorst, .. _attachments.SelectMany(attachment => attachment.Flags), _json];

    public bool IsJson(Invocation call) => call.Has(_json);

    /// <exception cref="InputException">Several scenarios would write to one file.</exception>
    public void RequireRoomFor(Invocation call, int scenarios)
    {
        Option[] outputs = [_save, _saveWorst, .. _attachments.SelectMany(attachment => attachment.Outputs)];
        if (scenarios > 1 && Array.Find(outputs, call.IsGiven) is { } output)
        {
            throw new InputException($"{output.Name} names one place, and there are {scenarios} scenarios");
        }
    }

    // The attachments see only the counterexample's run, which knows neither the file of graphs nor where it was saved.
    public void Check(Invocation call, IEnumerable<string?> inputs)
    {
        call.Outputs.Reads(inputs);
        foreach (var measure in call.IsGiven(_saveWorst) ? Measures : [])
        {
            call.Outputs.Claim(_saveWorst.Name, WorstFile(call, measure));
        }

        foreach (var flag in _attachments.SelectMany(attachment => attachment.Outputs).Prepend(_save))
        {
            call.Outputs.Claim(call, flag);
        }

        if (!call.IsGiven(_save))
        {
            CheckDefaultFile(call);
        }

        Array.ForEach(_attachments, attachment => attachment.Check(call, call.Has(_json)));
    }

    /// <summary>Saves, prints and shows what was found, and gives the exit status.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="verification">What was found.</param>
    /// <param name="name">The name of the scenario's file, if there is one.</param>
    public async Task<int> ReportAsync(Invocation call, Verification verification, string? name)
    {
        SummaryLine[] heading = name is null ? [] : [new("scenario", name)];
        string? saved = null;
        try
        {
            if (verification.Counterexample is { } failure)
            {
                var path = call.Get(_save) ?? FreeName.Like(DefaultFile);
                ScenarioFile.Save(failure.Scenario, path);
                saved = path;
            }

            foreach (var (measure, worst, trial) in call.IsGiven(_saveWorst) ? verification.Tally.Maxima : [])
            {
                if (worst.Value is not null)
                {
                    ScenarioFile.Save(worst.Run?.In(trial.Scenario) ?? trial.Scenario, WorstFile(call, measure));
                }
            }
        }
        finally
        {
            // A file that cannot be written must not cost the findings too.
            if (call.Has(_json))
            {
                JsonLine.Print(call, json => VerifyJson.Write(json, verification, saved, name));
            }
            else
            {
                Summary.Write(call.Out, [.. heading, .. VerifyStory.Of(verification, saved)]);
            }
        }

        await ShowAsync(call, verification, saved);
        return (verification.Source.Fault ?? (Exception?)verification.Setback) is { } fault ? throw fault
            : verification.Passed ? ExitStatus.Success
            : ExitStatus.GoalMissed;
    }

    private string WorstFile(Invocation call, string measure) =>
        Path.Combine(call.Get(_saveWorst)!, $"most-{measure}.json");

    // A protocol that passes needs no file, so a directory that cannot be written is no reason to refuse.
    private void CheckDefaultFile(Invocation call)
    {
        try
        {
            OutputFile.Check(call.Outputs.Reserve(_save.Name, FreeName.Like(DefaultFile)));
        }
        catch (OutputException error)
        {
            call.Warn($"{error.Message}; to keep a counterexample, give {_save.Name} FILE");
        }
        catch (InputException error)
        {
            throw new InputException($"a counterexample needs a file of its own, but {error.Message}", error);
        }
    }

    /// <summary>
    /// Plays the counterexample once more for the attachments, such as a recording, that are asked for.
    /// </summary>
    private async Task ShowAsync(Invocation call, Verification verification, string? saved)
    {
        if (_attachments.SelectMany(attachment => attachment.Flags).FirstOrDefault(call.IsGiven) is not { } asked)
        {
            return;
        }

        if (verification.Counterexample is not { } failure || call.Cancellation.IsCancellationRequested)
        {
            call.Note($"{asked.Name} shows the counterexample, and none is played");
            return;
        }

        await using var stage = new Stage(call, verification.Plan.Options, call.Has(_json));
        try
        {
            await stage.RunAsync(
                "counterexample",
                failure.Scenario,
                failure.Checks?.Violation is null ? null : new LemmaWatch(failure.Scenario.Rules),
                _attachments);
        }
        catch (RunFailedException) when (failure.Result is null)
        {
            call.Note("the counterexample ends in the protocol's error, so what shows it may be incomplete");
        }

        if (stage.Lines.Count > 0)
        {
            Summary.Write(
                call.Has(_json) ? call.Terminal.Error : call.Out,
                stage.Lines,
                above: call.Has(_json) ? null : VerifyStory.Of(verification, saved));
        }
    }
}
