using System.CommandLine;
using System.Diagnostics;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Checks a protocol in every small setting, or a sample of larger ones.</summary>
internal sealed class VerifyCommand : GatherCommand, IStudyCommand
{
    private const string DefaultFile = "counterexample.json";

    private readonly VerifyFlags _plan;
    private readonly WorkerFlags _workers;
    private readonly CheckpointFlags _checkpoints;
    private readonly Flag _save = new(
        "--save-scenario",
        "FILE",
        $"Where the shrunk failure goes; {DefaultFile}, or the next free name, unless given");
    private readonly Switch _json = JsonLine.CreateSwitch();

    // These two are part of every verification.
    private readonly RunAttachment[] _attachments = Array.FindAll(
        RunAttachment.CreateAll(), attachment => attachment is not (SaveScenarioAttachment or CheckAttachment));

    public VerifyCommand()
        : base("verify", "Run a protocol on every small graph, team and wake-up pattern, and shrink any failure")
    {
        _plan = Include(new VerifyFlags());
        _workers = Include(new WorkerFlags());
        _checkpoints = Include(CheckpointFlags.OfStudy());
        Option[] output = [_save, .. _attachments.SelectMany(attachment => attachment.Flags), _json];
        Array.ForEach(output, Options.Add);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather verify --protocol hg --max-nodes 4",
        "gather verify --max-nodes 14 --sample 10000 --repeats 1 --wait-factor 0",
        "gather verify --protocol dfs-dispersion --at rooted --team 1..n --within '4*m'",
        "geng -c 7 | gather verify --graphs - --sample 100",
    ];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var checkpoints = _checkpoints.Read(call);
        var study = _workers.AreAskedFor(call) || checkpoints is not null ? new SharedStudy(call) : null;
        var plan = _plan.Read(call);
        plan.Validate();
        CheckOutputs(call, plan);
        var verification = await VerifyAsync(call, plan, study, checkpoints);
        string? saved = null;
        try
        {
            if (verification.Counterexample is { } failure)
            {
                var path = call.Get(_save) ?? FreeName.Like(DefaultFile);
                ScenarioFile.Save(failure.Scenario, path);
                saved = path;
            }
        }
        finally
        {
            // A file that cannot be written must not cost the findings too.
            if (call.Has(_json))
            {
                JsonLine.Print(call, json => VerifyJson.Write(json, verification, saved));
            }
            else
            {
                Summary.Write(call.Out, [.. VerifyStory.Of(verification, saved)]);
            }
        }

        await ShowAsync(call, verification, saved);
        return (verification.Source.Fault ?? (Exception?)verification.Setback) is { } fault ? throw fault
            : verification.Passed ? ExitStatus.Success
            : ExitStatus.GoalMissed;
    }

    public IJobPlayer OpenJobs(Invocation call) => new VerifyJobs(_plan.Read(call));

    private async Task<Verification> VerifyAsync(
        Invocation call, VerifyPlan plan, SharedStudy? study, CheckpointOptions? checkpoints)
    {
        using var simulator = Simulator.WithoutActors();
        using var line = new ProgressLine(call.Terminal);
        var (clock, due) = (Stopwatch.StartNew(), 0.5);
        if (study is null)
        {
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
    private void CheckOutputs(Invocation call, VerifyPlan plan)
    {
        call.Outputs.Reads(_plan.Inputs(call, plan));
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
