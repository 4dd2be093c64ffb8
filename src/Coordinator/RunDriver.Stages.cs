using System.Numerics;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

// An adversary of the user's own looks at the world before each of its choices, and a Byzantine agent may in its turn.
// With a mirror for a world, such a round is played in stages, after each of which the mirror is brought up to date.
internal sealed partial class RunDriver
{
    private void PlayInStages(Scheduler scheduler, Gallery gallery, BigInteger round)
    {
        var (adversary, hasSpies) = (scheduler.OwnAdversary, _plan.Spyglass is not null);
        AskForNews(scheduler, region => new ArriveStage(round, _barrier.BatchesDue(region)), Crash);

        void Crash() => Stage(
            new CrashStage(round, [.. scheduler.Crash(round, gallery.LookNow(isChoosing: false))]),
            () => Rehearse(isDue: true, Activate));

        // Only an agent that looks at the world can intend otherwise for who is active.
        void Activate() => Stage(
            new ActivateStage(round, scheduler.Activate(gallery.LookNow(isChoosing: true))),
            () => Rehearse(isDue: hasSpies, Remove));

        void Remove()
        {
            var choice = scheduler.Complete(gallery.LookNow(isChoosing: true));
            if (hasSpies)
            {
                Stage(new ChooseStage(round, choice), () => Spy(choice, turn: 0));
            }
            else
            {
                CloseRound(scheduler, new CloseRound(choice));
            }
        }

        // An asynchronous round has one meeting at most, which can wait for the rest of the round.
        void Spy(Choice choice, int turn)
        {
            if (turn < _plan.Adversary!.Spies.Length && _plan.Adversary.Rights.Schedule != Schedule.Async)
            {
                var order = new SpyStage(round, _plan.Adversary.Spies[turn]);
                Stage(gallery.Brief(order, adversary), () => Spy(choice, turn + 1));
            }
            else
            {
                CloseRound(scheduler, gallery.Brief(new CloseRound(choice) { IsChosen = true }, adversary));
            }
        }

        void Rehearse(bool isDue, Action then)
        {
            if (isDue && _plan.Lookout!.Intents)
            {
                Stage(gallery.Brief(new RehearseStage(round), adversary), then);
            }
            else
            {
                then();
            }
        }

        void Stage(object order, Action then) => AskForNews(scheduler, _ => order, then);
    }
}
