using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Runs a grid of scenarios into a table, and plots it.</summary>
internal sealed class SweepCommand : GatherCommand, IStudyCommand
{
    private const int MostWarnings = 5;

    private readonly Argument<string?> _file = new("file")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A sweep file in HOCON; flags override its values",
    };
    private readonly Flag _shard =
        new("--shard", "I/N", "Run only the I-th of N shares, I from 1, to split a sweep over machines");
    private readonly SweepFlags _sweep;
    private readonly JobsFlag _jobs;
    private readonly WorkerFlags _workers;

    public SweepCommand()
        : base("sweep", "Run a grid of graphs, teams, protocols, options and seeds into a CSV table and SVG plots")
    {
        Arguments.Add(_file);
        _sweep = Include(new SweepFlags());
        Options.Add(_shard);
        _jobs = Include(new JobsFlag());
        _workers = Include(new WorkerFlags());
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather sweep --graph 'ring:{4..32*2}' --team 1,1,2 --protocol hg,dedicated --seeds 1..10 --out "
            + "rings.csv --plot rings.svg",
        "gather sweep --protocol dfs-dispersion --at rooted --graph 'complete:{8..64*2}' --team 1..n --y moves",
        "gather sweep study.conf --shard 2/5 --out part2.csv",
    ];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var (file, shard, jobs) = (
            call.Parsed.GetValue(_file),
            call.Get<Shard?>(_shard, text => Shard.Parse(text)) ?? Shard.Whole,
            _jobs.Read(call));
        var study = _workers.AreAskedFor(call) ? new SharedStudy(call) : null;
        var plan = ReadPlan(call);
        var request = plan.Request;
        var path = request.Out is null or TextFile.StandardInput or "/dev/stdout" ? null : request.Out;
        var plots = request.Plots ?? [];
        call.Outputs.Reads([file, .. plan.InputFiles]);
        ClaimOutputs(call.Outputs, path, plots);
        foreach (var plot in plots)
        {
            plot.Validate(plan);
        }

        using var table =
            path is null ? SweepTable.On(call.Terminal.OutBytes, plan) : SweepTable.Open(path, plan, call.Note);
        var sweeper = new Sweeper(plan, table, shard);
        var before = sweeper.Rows.Count();
        if (before < sweeper.Share.Count)
        {
            await using var pool =
                study is null ? null : await _workers.OpenAsync(call, study, _jobs.ReadIfGiven(call));
            await RunAsync(call, sweeper, pool, jobs, before, toStandardOutput: path is null);
            table.Finish();
        }

        var rows = sweeper.Rows.ToList();
        var missing = sweeper.Share.Count - rows.Count;
        List<SummaryLine> lines =
        [
            new(
                "runs",
                $"{rows.Count:N0} of {sweeper.Share.Count:N0}"
                    + (shard.Count > 1 ? $" in shard {shard.Number}/{shard.Count}" : "")
                    + (before > 0 ? $", {before:N0} of them from before" : "")
                    + (missing == 0 ? ""
                        : path is null ? "; stopped"
                        : "; stopped, and the same command goes on from here")),
            new(
                "outcomes",
                string.Join(
                    ", ",
                    rows.CountBy(row => row[Row.Outcome])
                        .OrderByDescending(outcome => outcome.Value)
                        .Select(outcome => $"{outcome.Value:N0} {outcome.Key}"))),
            new("table", path ?? "on stdout"),
            .. SweepCurves.Report(plan, table.Rows),
        ];
        Summary.Write(path is null ? call.Terminal.Error : call.Out, lines);
        var isBroken = rows.Exists(row => row[Row.Outcome] is Trial.Error or "invariant-violated");
        var isEmpty = rows.Count > 0 && rows.TrueForAll(row => row[Row.Outcome] == Row.Excluded);
        return missing > 0 || isBroken || isEmpty ? ExitStatus.GoalMissed : ExitStatus.Success;
    }

    public IJobPlayer OpenJobs(Invocation call) => new SweepJobs(ReadPlan(call), SimulatorFor(call));

    private SweepPlan ReadPlan(Invocation call)
    {
        var file = call.Parsed.GetValue(_file);
        var request = _sweep.Read(call).Over(file is null ? new SweepRequest() : SweepFile.Read(file, Duration.Parse));
        return new SweepPlan(request, ProtocolFiles.ResolverFor(call), call.Note);
    }

    private static SweepSimulator SimulatorFor(Invocation call) => new(() => new Simulator(call.Logs.ActorSettings()));

    private static void ClaimOutputs(OutputPaths outputs, string? table, IReadOnlyList<PlotRequest> plots)
    {
        foreach (var path in table is null ? [] : SweepTable.PathsOf(table))
        {
            Place.Within("out", () => outputs.Reserve("the table", path));
        }

        foreach (var (index, plot) in plots.Select(plot => plot.File).OfType<string>().Index())
        {
            Place.Within("plot", () => outputs.Claim($"plot {index + 1}", plot));
        }
    }

    private static async Task RunAsync(
        Invocation call, Sweeper sweeper, IJobPool? pool, int jobs, int done, bool toStandardOutput)
    {
        using var simulator = SimulatorFor(call);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        using var line = new ProgressLine(call.Terminal);
        var errors = new HashSet<string>();
        await (pool is null
            ? sweeper.RunAsync(simulator, jobs, OnRow, stop.Token)
            : sweeper.RunAsync(pool, OnRow, stop.Token));

        void OnRow(Row row)
        {
            if (row[Row.Outcome] == Trial.Error && errors.Count < MostWarnings && errors.Add(row[Row.Reason]))
            {
                call.Warn($"run {row[Row.Id]} on {row["graph"]}: {row[Row.Reason]}");
            }

            if (!toStandardOutput)
            {
                line.Show($"{++done:N0} of {sweeper.Share.Count:N0} runs");
            }
            else if (call.Terminal.IsOutputClosed())
            {
                _ = stop.CancelAsync();
            }
        }
    }
}
