namespace Gathering.Engine.Tests.Model;

/// <summary>One round on one node: who is asked, and what they decide.</summary>
internal sealed class NaiveMeeting(NaiveScene scene)
{
    private readonly NaiveTalk _talk = new(scene);
    private readonly HashSet<NaiveAgent> _stepped = [];

    private IReadOnlyList<NaiveAgent> Present => scene.Present;

    private int Round => scene.Run.Round;

    /// <summary>Holds the meeting, and gives those for whom this round is the last that their ports speak of.</summary>
    public List<NaiveAgent> Hold()
    {
        // Found before anybody is asked, since an answer can change who follows whom.
        var causes = Present.Select(agent => agent.IsActive ? CauseToAsk(agent) : null).ToList();
        foreach (var (place, agent) in Present.Index().Where(at => at.Item.IsActive))
        {
            if ((causes[place] ?? BeginLatePlan(agent) ?? TakeStep(agent)) is { } cause)
            {
                _talk.Turn(place, cause, exchange: 1, inbox: [], Ask);
            }
        }

        _talk.Finish(Cause.Message, Ask);
        LeaveStayersBehind();
        CarryOutDecisions();
        JoinGuides();
        return [.. Present.Where(agent => agent.IsActive || agent.Guide?.IsActive == true)];
    }

    private static IEnumerable<NaiveAgent> GuidesOf(NaiveAgent agent) =>
        agent.Guide is { } guide ? GuidesOf(guide).Prepend(guide) : [];

    private Cause? CauseToAsk(NaiveAgent agent) => agent.Plan switch
    {
        null => agent.Lack,
        { BeganIn: null } => null,
        { Deadline: var deadline } when deadline == agent.Clock => Cause.WaitOver,
        _ => agent.IsAlerted(Present, other => other.LooksIn(Round)) ? Cause.Company : null,
    };

    /// <summary>Begins what the agent decided while it was not active. Says so if the guide is not to be had.</summary>
    private Cause? BeginLatePlan(NaiveAgent agent)
    {
        if (agent.Plan is not { BeganIn: null } plan)
        {
            return null;
        }

        if (plan.Guide is { } guide && !Present.Contains(guide))
        {
            scene.Run.Happened("a guide that left before it was followed");
            return Cause.GuideLost;
        }

        scene.Run.Happened($"late {plan.What.Kind}");
        Begin(agent, plan with { StaysFirst = false });
        return null;
    }

    private void Ask(NaiveAgent agent, Perception here)
    {
        while (Decide(agent, here) is { } again)
        {
            here.Cause = again;
        }
    }

    /// <summary>Gets one answer. If that is a route with no step left, it gives the cause to ask again.</summary>
    private Cause? Decide(NaiveAgent agent, Perception here)
    {
        var decision = here.Cause == Cause.Message ? agent.Code!.Hear(here) : agent.Code!.Act(here);
        Tell(agent, here.Cause, decision);
        if (decision.Kind == DecisionKind.Listen)
        {
            _talk.Listeners.Add(agent);
            return null;
        }

        if (decision.Kind != DecisionKind.Continue)
        {
            Adopt(agent, decision);
        }

        return agent.IsActive ? TakeStep(agent) : null;
    }

    private void Adopt(NaiveAgent agent, Decision decision)
    {
        // To walk on along the route that has just given its step takes no second step.
        if (decision.Route is null || decision.Route != agent.Plan?.What.Route)
        {
            _stepped.Remove(agent);
            agent.Port = null;
        }

        agent.QuitGuide();
        agent.Plan = new(decision, decision.Guide is { } guide ? Present[guide.Place] : null, decision.IdlesFirst);
        if (agent.IsActive)
        {
            Begin(agent, agent.Plan);
        }
    }

    private void Begin(NaiveAgent agent, NaivePlan plan)
    {
        agent.Plan = plan with { BeganIn = Round, Deadline = agent.Clock + plan.What.Rounds };
        agent.Port ??= plan.What.Port;
        agent.Guide = plan.Guide;
    }

    /// <summary>Takes this round's step of the agent's route, if it is still due. Says so if the route ends.</summary>
    private Cause? TakeStep(NaiveAgent agent)
    {
        if (agent.Plan?.What.Route is not { } route || _stepped.Contains(agent))
        {
            return null;
        }

        var step = route.Next(scene.Node!.Degree, agent.EntryPort ?? Route.NoPort, Present.Count - 1);
        if (step == Step.End)
        {
            return Cause.RouteEnded;
        }

        agent.Port = step.Port;
        _stepped.Add(agent);
        return null;
    }

    /// <summary>Only where there is a traitor can a guide leave one who stays to follow it.</summary>
    private void LeaveStayersBehind()
    {
        var deceived = Present
            .Where(agent => PlanOfThisRound(agent)?.StaysFirst == true && DeciderFor(agent.Guide!).Port is not null);
        foreach (var agent in deceived.ToList())
        {
            scene.Run.Happened("a guide that broke its word");
            agent.QuitGuide();
            agent.EndPlan(Cause.GuideLost);
        }
    }

    private NaiveAgent DeciderFor(NaiveAgent agent) =>
        GuidesOf(agent).Prepend(agent).First(next => next.Guide is null || PlanOfThisRound(next)?.StaysFirst == true);

    private void CarryOutDecisions()
    {
        foreach (var agent in Present.Where(agent => agent.IsEligible).ToList())
        {
            var decider = DeciderFor(agent);
            agent.Port = decider.Port;
            agent.DeclaredIn = PlanOfThisRound(decider)?.What.Kind == DecisionKind.Declare ? Round : null;
        }
    }

    /// <summary>A new follower brings its own along. They line up behind those that their guide has already.</summary>
    private void JoinGuides()
    {
        foreach (var agent in Present.Where(agent => PlanOfThisRound(agent)?.Guide is not null))
        {
            var guide = GuidesOf(agent).Last();
            foreach (var follower in agent.Party)
            {
                follower.Guide = guide;
                guide.Followers.Add(follower);
            }

            agent.Followers.Clear();
        }
    }

    private NaivePlan? PlanOfThisRound(NaiveAgent agent) => agent.Plan?.BeganIn == Round ? agent.Plan : null;

    private void Tell(NaiveAgent agent, Cause cause, Decision answer) => scene.Run.Happened(
        $"{cause}",
        $"{answer.Kind}",
        $"{answer.Kind} after {cause}",
        $"until {answer.Until?.Watches}",
        answer.IdlesFirst ? "stay then follow" : "",
        answer.Mark is null ? "" : $"marked {answer.Kind}",
        agent.IsActive ? "" : $"{answer.Kind} while not active",
        agent.IsActive || agent.Clock > 0 ? "" : "heard before its first Act");
}
