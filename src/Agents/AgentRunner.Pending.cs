using Gathering.Protocols;

namespace Gathering.Agents;

// An agent that is not active still hears and answers. What it decides then starts in its next active round.
internal sealed partial class AgentRunner
{
    private void PutOff(AgentRecord self, Decision decision, Turn turn)
    {
        switch (decision.Kind)
        {
            case DecisionKind.Listen or DecisionKind.Continue:
                return;
            case DecisionKind.Follow:
                var guide = GuideOf(decision, self, turn);
                self.Adopt(Decision.Wait(), clock, guide: null);
                self.Activity!.AwaitGuide(guide.Id);
                break;
            default:
                _ = decision.Port is { } port ? Checked(port, self, turn) : 0;
                self.Adopt(decision, clock, guide: null);
                break;
        }

        self.Activity!.Seen = null;
    }

    /// <summary>Lets such a plan give this round's action. False, with the cause in the turn, if it cannot.</summary>
    private bool StartPendingPlan(AgentRecord self, Activity activity, Turn turn)
    {
        var guide = activity.PendingGuide;
        activity.StartPlan();
        self.NoteCompany(turn.Count);
        if (guide is not null)
        {
            var place = Array.FindIndex(turn.Scene.Present, peer => peer.Id == guide);
            turn.Cause = Cause.GuideLost;
            return place >= 0 && Adopt(self, Decision.Follow(new Peer(turn.Scene, place)), turn);
        }

        if (self.Plan!.Port is { } port)
        {
            self.Take(port);
            return true;
        }

        turn.Cause = Cause.RouteEnded;
        return Resume(self, turn);
    }
}
