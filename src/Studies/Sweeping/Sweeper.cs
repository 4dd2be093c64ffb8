using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Runs the part of a sweep that its table does not hold yet.</summary>
internal sealed class Sweeper(SweepPlan plan, SweepTable table, Shard shard)
{
    /// <summary>The ids of this shard's runs.</summary>
    public IReadOnlyList<string> Share { get; } =
        [.. plan.Cells.Keys.Where((_, index) => index % shard.Count == shard.Number - 1)];

    /// <summary>The rows of this shard that the table holds.</summary>
    public IEnumerable<Row> Rows => Share.Where(table.Rows.ContainsKey).Select(id => table.Rows[id]);

    /// <summary>
    /// Runs until all are done or it is cancelled. A run that is cut short by that leaves no row, and is run again next
    /// time.
    /// </summary>
    /// <param name="simulator">The engine.</param>
    /// <param name="jobs">How many runs are under way at a time.</param>
    /// <param name="onRow">Called for each new row, one call at a time.</param>
    /// <param name="cancel">Stops the sweep.</param>
    public Task RunAsync(
        SweepSimulator simulator, int jobs, Action<Row>? onRow = null, CancellationToken cancel = default) =>
        Parallel.ForEachAsync(
            Missing().TakeWhile(_ => !cancel.IsCancellationRequested),
            new ParallelOptions { MaxDegreeOfParallelism = jobs },
            async (id, _) =>
            {
                var cell = plan.Cells[id];
                var row = await PlayAsync(simulator, cell, scenario => CommandFor(cell, () => scenario), cancel);
                if (!(cancel.IsCancellationRequested && row[Row.Outcome] == Outcome.Unfinished.Name()))
                {
                    lock (table)
                    {
                        table.Add(row);
                        onRow?.Invoke(row);
                    }
                }
            });

    /// <summary>The same, with the runs played by a pool whose workers have <see cref="SweepJobs"/>.</summary>
    public Task RunAsync(IJobPool pool, Action<Row>? onRow, CancellationToken cancel)
    {
        return new JobDealer<string, string[], RowBatch>(ids => ids, Take).RunAsync(pool, Missing(), cancel);

        int Take(string[] ids, RowBatch played)
        {
            for (var index = 0; index < played.Values.Length; index++)
            {
                var row = WithCommand(played.RowAt(index), plan.Cells[ids[index]]);
                table.Add(row);
                onRow?.Invoke(row);
            }

            return played.Values.Length;
        }
    }

    /// <summary>Plays one run.</summary>
    /// <param name="simulator">The engine.</param>
    /// <param name="cell">The run.</param>
    /// <param name="commandFor">Gives the row's command; null on a worker, which does not know the paths in it.</param>
    /// <param name="cancel">Stops the run.</param>
    public static async Task<Row> PlayAsync(
        SweepSimulator simulator, Cell cell, Func<Scenario, string>? commandFor, CancellationToken cancel)
    {
        var (row, sweep) = (Row.Of(cell), cell.Sweep);
        try
        {
            var scenario = cell.Build();
            row.Add(scenario.Setting);
            row[Row.Command] = commandFor?.Invoke(scenario) ?? "";
            if (scenario.Rules.UnmetIn(scenario.Setting) is { } unmet)
            {
                row.Exclude(unmet);
                return row;
            }

            var watch = sweep.Check == true ? new LemmaWatch(scenario.Rules) : null;
            var options = new RunOptions
            {
                MaxPlayedRounds = sweep.MaxPlayedRounds,
                Timeout = sweep.Timeout,
                Observers = watch is null ? [] : [watch],
                MeasureMemory = sweep.MeasureMemory == true,
            };
            var result = await simulator.RunAsync(scenario, options, cancel);
            row.Add(result, watch?.Report());
            if (sweep.Adversary.Count > 0)
            {
                row.AddUnderAdversary(result);
            }
        }
        catch (Exception error) when (error is InputException or RunFailedException or RunawayException
            or IOException or UnauthorizedAccessException)
        {
            row.AddError(error.Message);
        }

        return row;
    }

    private List<string> Missing() => [.. Share.Where(id => !table.Rows.ContainsKey(id))];

    private string CommandFor(Cell cell, Func<Scenario> build) =>
        Wording.OneLine(Replay.CommandFor(cell, build, table.ScenarioDirectory));

    // A run that could not be built has no command.
    private Row WithCommand(Row row, Cell cell)
    {
        if (row.Has(Row.Command))
        {
            row[Row.Command] = CommandFor(cell, cell.Build);
        }

        return row;
    }
}
