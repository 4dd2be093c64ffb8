using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>Some runs of a verification.</summary>
/// <param name="Numbers">Their numbers.</param>
/// <param name="Check">The <see cref="Case.Check"/> of the last, which shows that both sides mean the same.</param>
internal sealed record VerifyJob(long[] Numbers, string Check);

/// <summary>A worker's side of a verification. It lists the runs as the coordinator does, and plays its own.</summary>
internal sealed class VerifyJobs(VerifyPlan plan) : JobPlayer<VerifyJob, TallyData>
{
    private readonly Simulator _simulator = Simulator.WithoutActors();
    private IEnumerator<Case>? _cases;
    private long _reached = -1;

    public override void Dispose()
    {
        _cases?.Dispose();
        _simulator.Dispose();
    }

    protected override Func<CancellationToken, Task<TallyData>> Prepare(VerifyJob job)
    {
        var cases = Array.ConvertAll(job.Numbers, Find);
        return cases[^1].Check() == job.Check ? cancel => PlayAsync(cases, cancel) : throw Disagreement();
    }

    private static RunFailedException Disagreement() => new(
        "a worker lists other settings than its coordinator; a precondition must depend on nothing but the setting");

    private async Task<TallyData> PlayAsync(Case[] cases, CancellationToken cancel)
    {
        var tally = new Tally(plan);
        foreach (var next in cases.TakeWhile(_ => !cancel.IsCancellationRequested))
        {
            tally.Add(next.Number, await Trial.RunAsync(_simulator, plan, next.Scenario, cancel));
        }

        return tally.ToData();
    }

    // The list is begun anew only for the runs of a worker that was lost.
    private Case Find(long number)
    {
        if (_cases is null || number < _reached)
        {
            _cases?.Dispose();
            (_cases, _reached) = (new CaseSource(plan).Cases().GetEnumerator(), -1);
        }

        while (_reached < number)
        {
            _reached = _cases.MoveNext() ? _cases.Current.Number : throw Disagreement();
        }

        return _cases.Current;
    }
}
