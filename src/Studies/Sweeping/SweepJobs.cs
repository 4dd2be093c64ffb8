using System.Diagnostics;

namespace Gathering.Studies;

/// <summary>A worker's side of a sweep. A job is the ids of some runs, and its answer the rows of the first.</summary>
internal sealed class SweepJobs(SweepPlan plan, SweepSimulator simulator) : JobPlayer<string[], RowBatch>
{
    public override void Dispose() => simulator.Dispose();

    protected override Func<CancellationToken, Task<RowBatch>> Prepare(string[] job) =>
        async cancel =>
        {
            var (rows, clock) = (new List<Row>(), Stopwatch.StartNew());
            foreach (var id in job.TakeWhile((_, index) => index == 0 || clock.Elapsed < JobTime.Longest))
            {
                rows.Add(await Sweeper.PlayAsync(simulator, plan.Cells[id], commandFor: null, cancel));
            }

            return RowBatch.Of(rows);
        };
}
