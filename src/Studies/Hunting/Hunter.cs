using System.Diagnostics;
using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>What a hunt has found. Each run that it names has been played once more, from its script.</summary>
/// <param name="Plan">What was asked for.</param>
/// <param name="Family">The graphs.</param>
/// <param name="Findings">The counts of the runs.</param>
/// <param name="Seconds">Their wall time, without the shrinking.</param>
internal sealed record Hunt(HuntPlan Plan, GraphFamily Family, Findings Findings, double Seconds)
{
    public Trial? Worst { get; init; }

    /// <summary>The failure, shrunk.</summary>
    public Trial? Failure { get; init; }

    /// <summary>A run that was cut off, with its last round as its limit.</summary>
    public Trial? Suspect { get; init; }

    /// <summary>The run that is saved: a failure, or else what the user has asked for.</summary>
    public Trial? Kept => Failure ?? (Plan.Asked is null ? Suspect ?? Worst : Worst ?? Suspect);

    /// <summary>What happens in that run, if the adversary does anything in it.</summary>
    public IReadOnlyList<string> Course { get; init; } = [];

    /// <summary>Whether some run has reached its goal, and none gives cause for doubt.</summary>
    public bool IsClean => Findings is { Failures: 0, CutOff: 0 } && Findings.Runs > Findings.Unfair;

    /// <summary>Whether the runs that count are just the first ones, so that their number repeats the hunt.</summary>
    public bool IsRepeatable { get; init; }

    /// <summary>Why the workers could not go on.</summary>
    public RunFailedException? Setback { get; init; }
}

/// <summary>
/// Hands the climbs of a hunt to a pool. It takes their answers in order, and a climb depends only on those a whole
/// turn of the climbers before it, so the hunt is the same on any number of cores.
/// </summary>
/// <param name="plan">What to hunt for.</param>
/// <param name="family">The graphs of its space.</param>
/// <param name="progress">Called after each climb.</param>
internal sealed class Hunter(HuntPlan plan, GraphFamily family, Action<Findings>? progress = null)
{
    private readonly Climber[] _climbers = [.. Enumerable.Range(0, plan.Climbers).Select(_ => new Climber())];
    private readonly Dictionary<string, Find?> _leaders = [];
    private readonly Queue<(Climb Climb, Task<string> Answer)> _underWay = [];
    private readonly Findings _findings = new();
    private readonly Stopwatch _clock = new();

    /// <summary>Hunts. If it is cancelled, it reports the climbs that were over.</summary>
    /// <exception cref="Graphs.InputException">No setting qualifies, or one is not usable.</exception>
    public async Task<Hunt> RunAsync(IJobPool pool, CancellationToken cancel)
    {
        RunFailedException? setback = null;
        _clock.Start();
        try
        {
            await ClimbAsync(pool, cancel);
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // What has been found is still reported.
        }
        catch (RunFailedException failure) when (_findings.Runs > 0)
        {
            setback = failure;
        }

        // A failure is too precious to drop because a climb before it was not over.
        var late = _findings.Failure is not null ? null : _underWay
            .Where(each => each.Answer.IsCompletedSuccessfully)
            .Select(each => JobJson.Read<ClimbReport>(each.Answer.Result).Findings)
            .FirstOrDefault(findings => findings.Failure is not null);
        _findings.Add(late ?? new Findings());
        var hunt = new Hunt(plan, family, _findings, _clock.Elapsed.TotalSeconds);
        using var keeper = new Keeper(plan, family);
        hunt = hunt with
        {
            Worst = await keeper.ReplayAsync(_findings.Worst),
            Suspect = await keeper.ReplayCutOffAsync(_findings.Suspect),
            Failure = await keeper.ShrinkAsync(_findings.Failure ?? _findings.OtherFailure, cancel),
            IsRepeatable = late is null,
            Setback = setback,
        };
        return hunt with { Course = await keeper.TellAsync(hunt.Kept, CancellationToken.None) };
    }

    private async Task ClimbAsync(IJobPool pool, CancellationToken cancel)
    {
        for (var next = 0L; _findings.Failure is null;)
        {
            var runsLeft = plan.Runs - (next * Climb.UsualRuns);
            var mayBegin = runsLeft > 0 && _underWay.Count < _climbers.Length && !(_clock.Elapsed >= plan.Time);
            var oldest = _underWay.TryPeek(out var first) ? first.Answer : null;
            Task?[] awaited = [oldest, mayBegin ? pool.WaitForRoomAsync(CancellationToken.None) : null];
            if (awaited is [null, null])
            {
                return;
            }

            await await Task.WhenAny(awaited.OfType<Task>()).WaitAsync(cancel);
            if (oldest?.IsCompleted != true)
            {
                var seconds = plan.Time is { } time ? Math.Max(0, (time - _clock.Elapsed).TotalSeconds) : (double?)null;
                var climb = new Climb(
                    next, _climbers[next % _climbers.Length].At, (int)Math.Min(runsLeft, Climb.UsualRuns), seconds);
                _underWay.Enqueue((climb, pool.PlayAsync(JobJson.Write(climb))));
                next++;
            }
            else if (!Take(_underWay.Dequeue().Climb, JobJson.Read<ClimbReport>(await oldest)))
            {
                return;
            }
        }
    }

    /// <summary>Counts a climb, and says whether it was whole.</summary>
    private bool Take(Climb climb, ClimbReport report)
    {
        _findings.Add(report.Findings);
        var climber = (int)(climb.Number % _climbers.Length);
        if (plan.GuideOf(climber) is { Name: var guide })
        {
            // Of equals the later leads, so that the climbers do not all come back to one point.
            _leaders[guide] = Find.Larger(report.Reached, _leaders.GetValueOrDefault(guide));
            _climbers[climber].Take(report.Reached, plan.KeepsTeam(climber) ? null : _leaders[guide]);
        }

        progress?.Invoke(_findings);
        return report.Findings.Runs == climb.Runs;
    }
}
