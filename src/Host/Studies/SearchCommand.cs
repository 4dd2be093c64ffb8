using System.Diagnostics;
using Gathering.Cluster;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Hunts for a failure or a worst case, where there are too many runs to try them all.</summary>
internal sealed class SearchCommand : GatherCommand, IStudyCommand
{
    private const string DefaultFile = "found.json";

    private readonly SearchFlags _plan;
    private readonly WorkerFlags _workers;
    private readonly Flag _save = new(
        "--save-scenario", "FILE", $"Where the find goes; {DefaultFile}, or the next free name, unless given");
    private readonly Switch _json = JsonLine.CreateSwitch();

    public SearchCommand()
        : base("search", "Hunt for a failure or a worst case, by changing the graph, the starts and the script")
    {
        _plan = Include(new SearchFlags());
        _workers = Include(new WorkerFlags());
        Arguments.Add(_plan.File);
        Options.Add(_save);
        Options.Add(_json);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather search --protocol ring-exploration --graphs ring:20 --team 1,2 --wake all --missing-edges connected",
        "gather search --protocol dedicated --max-nodes 12 --max-agents 3 --time 10s",
        "gather search --protocol rotor-router --graphs tree:12 --team 1 --measure moves --runs 5000",
    ];

    /// <summary>A pool that plays the climbs of a hunt in this process.</summary>
    public static IJobPool PlayHere(HuntPlan plan, GraphFamily family) =>
        new LocalJobPool(() => new HuntJobs(plan, family), plan.Space.Jobs);

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var study = _workers.AreAskedFor(call) ? new SharedStudy(call) : null;
        var plan = _plan.Read(call);
        call.Outputs.Reads(_plan.Inputs(call, plan));
        call.Outputs.Claim(call, _save);
        if (!call.IsGiven(_save))
        {
            OutputFile.Check(call.Outputs.Reserve(_save.Name, FreeName.Like(DefaultFile)));
        }

        var hunt = await HuntAsync(call, plan, study);
        string? saved = null;
        try
        {
            if (hunt.Kept is { } kept)
            {
                var path = call.Get(_save) ?? FreeName.Like(DefaultFile);
                ScenarioFile.Save(kept.Scenario, path);
                saved = path;
            }
        }
        finally
        {
            // A file that cannot be written must not cost the findings too.
            if (call.Has(_json))
            {
                JsonLine.Print(call, json => SearchJson.Write(json, hunt, saved));
            }
            else
            {
                Summary.Write(call.Out, [.. SearchStory.Of(hunt, saved)]);
            }
        }

        return hunt.Setback is { } setback ? throw setback
            : hunt.IsClean && !call.Cancellation.IsCancellationRequested ? ExitStatus.Success
            : ExitStatus.GoalMissed;
    }

    public IJobPlayer OpenJobs(Invocation call)
    {
        var plan = _plan.Read(call);
        return new HuntJobs(plan, new GraphFamily(plan.Space));
    }

    private async Task<Hunt> HuntAsync(Invocation call, HuntPlan plan, SharedStudy? study)
    {
        var family = new GraphFamily(plan.Space);
        using var line = new ProgressLine(call.Terminal);
        await using var pool = study is null
            ? PlayHere(plan, family)
            : await _workers.OpenAsync(call, study, _plan.Jobs.ReadIfGiven(call));
        var (clock, due) = (Stopwatch.StartNew(), 0.5);
        return await new Hunter(plan, family, Show).RunAsync(pool, call.Cancellation);

        void Show(Findings found)
        {
            if (clock.Elapsed.TotalSeconds is var seconds && (seconds >= due || found.Failure is not null))
            {
                due = seconds + 0.2;
                var best = found.Failure is not null ? "shrinking a failure"
                    : found.Worst is { } worst ? $"most {plan.Measure.Name} {Figures.Short(worst.Value)}"
                    : null;
                line.Show(Story.Join(
                    ", ", $"{found.Runs:N0} runs", best, $"{found.CutOff:N0} cut off", Figures.Time(seconds)));
            }
        }
    }
}
