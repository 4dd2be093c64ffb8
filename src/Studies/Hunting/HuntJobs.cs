using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>
/// A worker's side of a hunt. A climber tries a small change, and keeps it unless its measure falls. Keeping equal
/// values lets it wander over a plateau.
/// </summary>
internal sealed class HuntJobs(HuntPlan plan, GraphFamily family) : JobPlayer<Climb, ClimbReport>
{
    private readonly Simulator _simulator = Simulator.WithoutActors();

    public override void Dispose() => _simulator.Dispose();

    protected override Func<CancellationToken, Task<ClimbReport>> Prepare(Climb job) => async over =>
    {
        using var time = CancellationTokenSource.CreateLinkedTokenSource(over);
        time.CancelAfter(job.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan);
        return await ClimbAsync(job, time.Token);
    };

    private async Task<ClimbReport> ClimbAsync(Climb climb, CancellationToken cancel)
    {
        var candidates = new Candidates(plan, family, new SeededRandom(plan.Space.Seed, (ulong)climb.Number));
        var climber = (int)(climb.Number % plan.Climbers);
        var (guide, keepsTeam) = (plan.GuideOf(climber), plan.KeepsTeam(climber));
        var (at, findings) = (climb.From, new Findings());
        try
        {
            while (findings.Runs < climb.Runs && findings.Failure is null)
            {
                // A fresh start takes the best of some draws, unless that would choose the team.
                var draws = at is null || (climb.From is null && !keepsTeam && findings.Runs < Climb.UsualRuns / 2);
                var candidate = draws
                    ? candidates.Draw(mixesWakes: keepsTeam, cancel)
                    : candidates.Near(at!.Candidate, at.Round, keepsTeam);
                var attempt = await Attempt.RunAsync(_simulator, plan, family, candidate, cancel);
                cancel.ThrowIfCancellationRequested();
                var find = new Find(candidate, (climb.Number * Climb.UsualRuns) + ++findings.Runs, 0, attempt.Round);
                Count(attempt, find, findings);
                if (attempt.Verdict == Verdict.Passed && guide is not null
                    && (guide.Of(attempt.Trial.Result!) ?? (plan.Asked is null ? attempt.Round : 0)) is var value
                    && !(value < at?.Value))
                {
                    at = find with { Value = value };
                }
            }
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            // The runs that were over still count.
        }

        return new ClimbReport(findings, at);
    }

    private void Count(Attempt attempt, Find find, Findings findings)
    {
        var (outcome, result) = (attempt.Trial.Outcome, attempt.Trial.Result);
        findings.Outcomes[outcome] = findings.Outcomes.GetValueOrDefault(outcome) + 1;
        switch (attempt.Verdict)
        {
            case Verdict.Passed when plan.Measure.Of(result!) is { } value:
                findings.Worst = Find.Larger(findings.Worst, find with { Value = value });
                break;
            case Verdict.Failed when plan.Sought?.Contains(outcome) ?? true:
                (findings.Failures, findings.Failure) = (findings.Failures + 1, find);
                break;
            case Verdict.Failed:
                (findings.Failures, findings.OtherFailure) = (findings.Failures + 1, findings.OtherFailure ?? find);
                break;
            case Verdict.CutOff:
                findings.CutOff++;
                findings.Suspect = Find.Larger(findings.Suspect, find with { Value = result!.Epochs });
                break;
            case null:
                findings.Unfair++;
                break;
        }
    }
}
