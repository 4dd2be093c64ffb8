using System.CommandLine;
using System.Diagnostics;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Checks a protocol in every small setting, in a sample of larger ones, or in those of files.</summary>
internal sealed class VerifyCommand : GatherCommand, IStudyCommand
{
    private const string DefaultFile = "counterexample.json";
    private const string LimitIsIgnored = "a search follows each run to its end, past 'max-rounds'; see --within";

    private static readonly string[] Measures = ["rounds", "epochs", "moves"];

    private readonly VerifyFlags _plan;
    private readonly WorkerFlags _workers;
    private readonly CheckpointFlags _checkpoints;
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

    public VerifyCommand()
        : base("verify", "Try a protocol in every small setting and against every adversary, and shrink any failure")
    {
        _plan = Include(new VerifyFlags());
        Arguments.Add(_plan.Files);
        _workers = Include(new WorkerFlags());
        _checkpoints = Include(CheckpointFlags.OfStudy());
        Option[] output = [_save, _saveWorst, .. _attachments.SelectMany(attachment => attachment.Flags), _json];
        Array.ForEach(output, Options.Add);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather verify --protocol hg --max-nodes 4",
        "gather verify --max-nodes 14 --sample 10000 --repeats 1 --wait-factor 0",
        "gather verify --protocol dfs-dispersion --at rooted --team 1..n --within '4*m'",
        "gather verify scenario.json --schedule async --crashes 1",
        "gather verify --protocol ring-exploration --graphs ring:6 --ports all --team 1,1 --missing-edges 1",
        "geng -c 7 | gather verify --graphs - --sample 100",
    ];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var checkpoints = _checkpoints.Read(call);
        var isShared = _workers.AreAskedFor(call) || checkpoints is not null;
        if (call.Parsed.GetValue(_plan.Files) is [_, ..])
        {
            return isShared
                ? throw new InputException(
                    "one search is not split among workers, nor saved; --workers, --cluster and --checkpoint are for "
                    + "a space of settings, and --jobs sets a search's threads")
                : await SearchFilesAsync(call);
        }

        var study = isShared ? new SharedStudy(call) : null;
        var plan = _plan.Read(call);
        plan.Validate();
        CheckOutputs(call, _plan.Inputs(call, plan));
        return await ReportAsync(call, await VerifyAsync(call, plan, study, checkpoints), name: null);
    }

    public IJobPlayer OpenJobs(Invocation call) => new VerifyJobs(_plan.Read(call));

    private async Task<int> SearchFilesAsync(Invocation call)
    {
        var files = _plan.ReadFiles(call);
        Option[] outputs = [_save, _saveWorst, .. _attachments.SelectMany(attachment => attachment.Outputs)];
        if (files.Count > 1 && Array.Find(outputs, call.IsGiven) is { } output)
        {
            throw new InputException($"{output.Name} names one place, and there are {files.Count} scenarios");
        }

        CheckOutputs(call, files.SelectMany(each =>
            new[] { each.File.Request.File, each.File.Request.Graph.File, each.Plan.Rules.ProtocolFile }));
        var status = ExitStatus.Success;
        foreach (var (index, (file, plan)) in files.TakeWhile(_ => !call.Cancellation.IsCancellationRequested).Index())
        {
            foreach (var note in file.Notes.Concat(file.Scenario.MaxRounds is null ? [] : [LimitIsIgnored]))
            {
                call.Note($"{file.Request.Name}: {note}");
            }

            var verification = await VerifyAsync(call, plan, study: null, checkpoints: null);
            call.Out.Write(index > 0 && !call.Has(_json) ? Environment.NewLine : "");
            status = Math.Max(status, await ReportAsync(call, verification, file.Request.Name));
        }

        return call.Cancellation.IsCancellationRequested ? Math.Max(status, ExitStatus.GoalMissed) : status;
    }

    /// <param name="call">The command line.</param>
    /// <param name="verification">What was found.</param>
    /// <param name="name">The name of the scenario's file, if there is one.</param>
    private async Task<int> ReportAsync(Invocation call, Verification verification, string? name)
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

    private async Task<Verification> VerifyAsync(
        Invocation call, VerifyPlan plan, SharedStudy? study, CheckpointOptions? checkpoints)
    {
        using var simulator = Simulator.WithoutActors();
        using var line = new ProgressLine(call.Terminal);
        var (clock, due) = (Stopwatch.StartNew(), 0.5);
        if (study is null)
        {
            plan = plan.Given is null ? plan : plan with { Search = plan.Search! with { Progress = ShowSearch } };
            return await Verifier.RunAsync(simulator, plan, Show, call.Cancellation);
        }

        _plan.GraphFiles(call).ToList().ForEach(SharedStudy.Include);
        using var checkpoint = checkpoints is null ? null : OpenCheckpoint(call, study, checkpoints);
        await using var pool = _workers.AreAskedFor(call)
            ? await _workers.OpenAsync(call, study, _plan.Jobs.ReadIfGiven(call))
            : study.PlayHere(plan.Jobs);
        var verification =
            await new PooledVerifier(plan, checkpoint, Show).RunAsync(pool, simulator, call.Cancellation);
        if (checkpoint is not null && !verification.IsComplete)
        {
            call.Note($"the progress is saved in {checkpoint.Path}, and the same command goes on from there");
        }

        return verification;

        void ShowSearch(SearchProgress search)
        {
            if (clock.Elapsed.TotalSeconds is >= 0.5 and var seconds)
            {
                line.Show($"{search.States:N0} configurations, {search.Waiting:N0} waiting, round {search.Depth:N0}, "
                    + $"{search.Bytes >> 20:N0} MB, {Figures.Time(seconds)}");
            }
        }

        void Show(Tally tally)
        {
            if (clock.Elapsed.TotalSeconds is var seconds && seconds >= due)
            {
                due = seconds + 0.2;
                line.Show(
                    $"{tally.Runs:N0} runs, {tally.Failures:N0} failed, {tally.CutOff:N0} cut off, "
                    + $"{Figures.Time(seconds)}");
            }
        }
    }

    private VerifyCheckpoint OpenCheckpoint(Invocation call, SharedStudy study, CheckpointOptions options)
    {
        call.Outputs.Reserve("--checkpoint", Path.Combine(options.Directory, VerifyCheckpoint.FileName));
        var command = string.Join(' ', study.Words(_plan.Decisive).Select(Shell.Word).Prepend(CommandLine.Name));
        var checkpoint = new VerifyCheckpoint(options, command, study.Digests());
        if (checkpoint.Saved is { } saved)
        {
            call.Note($"going on from {checkpoint.Path}, which has counted {Figures.Count(saved.Played.Count, "run")}");
        }

        return checkpoint;
    }

    // The attachments see only the counterexample's run, which knows neither the file of graphs nor where it was saved.
    private void CheckOutputs(Invocation call, IEnumerable<string?> inputs)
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
