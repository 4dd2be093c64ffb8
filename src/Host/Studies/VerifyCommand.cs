using System.Diagnostics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Checks a protocol in every small setting, in a sample of larger ones, or in those of files.</summary>
internal sealed class VerifyCommand : GatherCommand, IStudyCommand
{
    private const string LimitIsIgnored = "a search follows each run to its end, past 'max-rounds'; see --within";

    private readonly VerifyFlags _plan;
    private readonly WorkerFlags _workers;
    private readonly CheckpointFlags _checkpoints;
    private readonly VerifyOutputs _outputs;

    public VerifyCommand()
        : base("verify", "Try a protocol in every small setting and against every adversary, and shrink any failure")
    {
        _plan = Include(new VerifyFlags());
        Arguments.Add(_plan.Files);
        _workers = Include(new WorkerFlags());
        _checkpoints = Include(CheckpointFlags.OfStudy());
        _outputs = Include(new VerifyOutputs());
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
        _outputs.Check(call, _plan.Inputs(call, plan));
        return await _outputs.ReportAsync(call, await VerifyAsync(call, plan, study, checkpoints), name: null);
    }

    public IJobPlayer OpenJobs(Invocation call) => new VerifyJobs(_plan.Read(call));

    private async Task<int> SearchFilesAsync(Invocation call)
    {
        var files = _plan.ReadFiles(call);
        _outputs.RequireRoomFor(call, files.Count);
        _outputs.Check(call, files.SelectMany(each =>
            new[] { each.File.Request.File, each.File.Request.Graph.File, each.Plan.Rules.ProtocolFile }));
        var status = ExitStatus.Success;
        foreach (var (index, (file, plan)) in files.TakeWhile(_ => !call.Cancellation.IsCancellationRequested).Index())
        {
            foreach (var note in file.Notes.Concat(file.Scenario.MaxRounds is null ? [] : [LimitIsIgnored]))
            {
                call.Note($"{file.Request.Name}: {note}");
            }

            var verification = await VerifyAsync(call, plan, study: null, checkpoints: null);
            call.Out.Write(index > 0 && !_outputs.IsJson(call) ? Environment.NewLine : "");
            status = Math.Max(status, await _outputs.ReportAsync(call, verification, file.Request.Name));
        }

        return call.Cancellation.IsCancellationRequested ? Math.Max(status, ExitStatus.GoalMissed) : status;
    }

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
            foreach (var cause in search.Growing)
            {
                line.Clear();
                call.Note($"{cause}; if it has no bound, this search will be cut off");
            }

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
}
