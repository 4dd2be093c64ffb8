using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

// The adversary chooses in the middle of a round, when it is known who is eligible. A region that holds the whole graph
// in this process asks the scheduler itself. Any others go through each round in two halves, all of them together.
internal sealed partial class RunDriver
{
    private void PlayScheduled(Scheduler scheduler, long budget)
    {
        if (_barrier.HasOneRegionInProcess)
        {
            var grant = _barrier.OpenWindow(budget).Single().Grant;
            AskAll<Report>(_ => new ScheduledGrant(grant, scheduler), CloseWindow);
            return;
        }

        var round = OpenRound();
        if (scheduler.OwnAdversary is not null || _plan.Spyglass is not null)
        {
            PlayInStages(scheduler, _gallery!, round);
            return;
        }

        int[] crash = [.. scheduler.Crash(round)];
        AskForNews(scheduler, region => new OpenRound(round, crash, _barrier.BatchesDue(region)), () =>
        {
            _ = scheduler.Activate();
            CloseRound(scheduler, new CloseRound(scheduler.Complete()));
        });
    }

    private void AskForNews(Scheduler scheduler, Func<int, object> order, Action then) =>
        AskAll<object>(order, answers =>
        {
            _barrier.ForgetBatches();
            if (answers.OfType<Report>().FirstOrDefault() is { Ending: { } abandoned })
            {
                _gallery?.AbandonRound();
                Finish(abandoned);
                return;
            }

            answers.ForEach(news => scheduler.Take((News)news));
            then();
        });

    private void CloseRound(Scheduler scheduler, object order) =>
        AskAll<Report>(_ => order, reports => FinishRound(scheduler, reports));

    private void FinishRound(Scheduler scheduler, List<Report> reports)
    {
        _barrier.CloseRound(reports);
        if (_plan.Scenario.Rules.Rights.Schedule == Schedule.Async && _barrier.AwaitsBatch is { } region)
        {
            Expect<Report>(1, amended =>
            {
                _barrier.ForgetBatches();
                _barrier.Amend(amended[0]);
                EndRound();
            });
            _tellRegion(region, new TakeInCrossing(_barrier.History.Round));
            return;
        }

        EndRound();

        void EndRound()
        {
            scheduler.EndRound();
            _barrier.NoteWhetherTogether();
            ShowRound(reports);
            AtBarrier();
        }
    }
}
