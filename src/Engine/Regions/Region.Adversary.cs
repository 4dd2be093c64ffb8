using System.Numerics;
using Gathering.Agents;

namespace Gathering.Engine;

// Under an adversary a region either asks the scheduler itself, and plays grants as ever, or is taken through each
// round in two halves, between which the scheduler hears from all regions.
internal sealed partial class Region
{
    /// <summary>Plays steps 1 to 3 of a round.</summary>
    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    public News Open(OpenRound order)
    {
        BeginRound(order.Round);
        Adversity!.ToCrash = order.Crash;
        _round.PlayUpToChoice();
        return Adversity.Roster.TakeNews();
    }

    /// <summary>Plays a round up to the next question to an adversary that sees the world, and shows it that.</summary>
    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    public News Advance(RoundStage order)
    {
        switch (order)
        {
            case ArriveStage arrive:
                BeginRound(arrive.Round);
                _round.PlayUpToCrash();
                break;
            case CrashStage crash:
                Adversity!.ToCrash = crash.Agents;
                _round.PlayFromCrashToChoice();
                break;
            case ActivateStage activate:
                Adversity!.Activate(activate.Agents);
                break;
            case ChooseStage choose:
                Adversity!.Choice = choose.Choice;
                _round.PlayChoice();
                break;
            case SpyStage spy:
                Meetings.HoldAround(spy.Agent);
                break;
        }

        Judge.Lookout!.Look(Moment.Open, rehearses: order is RehearseStage);

        // What is drawn in a round is shown with it, and so stays until its report.
        return order is SpyStage ? new News() : Adversity!.Roster.TakeNews();
    }

    /// <summary>Plays steps 4 to 7.</summary>
    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    public Report Close(CloseRound order)
    {
        Adversity!.Choice = order.Choice;
        _round.PlayFromChoice(order.IsChosen);
        return Report(playedRounds: 1);
    }

    /// <summary>Takes in a party that has entered an edge, or come out of one, in the round just played.</summary>
    public Report TakeIn(Traveller party)
    {
        if (party.Inside is null)
        {
            Adversity!.ArriveFromEdge(party);
            _ = Judge.SeeRound();
        }
        else
        {
            Adversity!.Edges.Add(party);
            Judge.Lookout?.LookAfterRound();
        }

        return Report(playedRounds: 1);
    }

    private void BeginRound(BigInteger round)
    {
        Judge.BeginWindow();
        SkipTo(round - 1);
        _grantBegan = Clock.Tick;
    }

    /// <summary>
    /// Whether the next rounds here are like the last, until a deadline or a choice of the adversary.
    /// </summary>
    private bool MaySkipUnder(Adversity adversity) =>
        (adversity.Roster.Eligible == 0
            ? !adversity.HadTurns
            : adversity.WasIdle && Terms.Allows(Shortcuts.SkipsAndJumps))
        && !Positions.HasChangedNodes
        && Border.Arriving.Count == 0
        && adversity.Scheduler?.NextChoiceAfter(Clock.Round) != Clock.Round + 1;

    private Report Complete(Report report, Adversity adversity)
    {
        BigInteger?[] next = [report.NextRound, report.IsStill ? adversity.FirstDeadline() : null];
        return report with
        {
            NextRound = next.Min(),
            IsSpent = Judge.Team.Busy == 0,
            IsAtRest = Judge.Team.Busy == 0,
            Team = Judge.Team,
            News = adversity.Roster.TakeNews(),
        };
    }
}
