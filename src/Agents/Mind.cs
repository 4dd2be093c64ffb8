using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>Plays one agent's turns: asks its protocol, checks the answer against the model, and keeps it as the plan.</summary>
internal sealed class Mind(Resident self, Household household)
{
    private const int MostEmptyRoutes = 100_000;

    private Standing _standing;

    private enum Standing
    {
        /// <summary>The plan has run out, so the protocol must decide.</summary>
        Lapsed,

        /// <summary>Company stopped the plan before this round's step.</summary>
        Interrupted,

        /// <summary>The plan has given this round's action.</summary>
        InForce,
    }

    /// <exception cref="ProtocolFaultException">The protocol threw or broke a rule.</exception>
    public void Play(Turn turn)
    {
        household.Enter(self);
        try
        {
            if (!turn.IsRoutine || !CarryOn(turn))
            {
                Consult(turn);
            }
        }
        catch (Exception thrown) when (thrown is not ProtocolFaultException)
        {
            throw ProtocolFaultException.Threw(self, turn.Scene.Round, thrown);
        }
        finally
        {
            household.Leave();
        }
    }

    private bool CarryOn(Turn turn)
    {
        var cause = household.Terms.EveryRound ? Vigil.CauseIn(turn, self.OthersBefore) : null;
        self.OthersBefore = turn.Count;
        if (cause is null && Resume(turn))
        {
            return true;
        }

        turn.Cause = cause ?? Cause.RouteEnded;
        return false;
    }

    private void Consult(Turn turn)
    {
        _standing = turn.Cause switch
        {
            Cause.Listened => _standing,
            Cause.Message => Standing.InForce,
            Cause.Company => Standing.Interrupted,
            _ => Standing.Lapsed,
        };
        for (var emptyRoutes = 0; !Adopt(Ask(turn), turn); emptyRoutes++)
        {
            (turn.Cause, _standing) = (Cause.RouteEnded, Standing.Lapsed);
            if (emptyRoutes == MostEmptyRoutes)
            {
                throw Fault(turn, "it keeps walking routes that end before their first step, so the round cannot end");
            }
        }

        // The protocol gave its key before the route took its first step, so what went into that step is added.
        if (self.IsSettingOff)
        {
            self.Mark = self.Mark! with { Key = self.Mark.Key.Add(turn.Degree, turn.Count, self.Ports.Entry, self.Action) };
        }

        CheckMessages(turn);
        NoteAppearance(turn.Scene.Round);
        MeasureState();
    }

    private Decision Ask(Turn turn)
    {
        var agent = Lifetime.CaughtUp(self);
        self.Mark = null;
        self.Decisions++;
        return turn.Answer = (turn.Cause == Cause.Message ? agent.Hear(turn) : agent.Act(turn)) ?? throw Fault(turn, "it returned no decision");
    }

    /// <summary>Makes a decision the plan. False if that is a route with no step left, so the protocol must decide again.</summary>
    private bool Adopt(Decision decision, Turn turn)
    {
        switch (decision.Kind)
        {
            case DecisionKind.Listen:
                return true;
            case DecisionKind.Continue when _standing == Standing.Lapsed:
                throw Fault(turn, $"it answered Continue, but has no decision left to continue ({turn.Cause})");
            case DecisionKind.Continue:
                return _standing == Standing.InForce || Resume(turn);
            case DecisionKind.Walk when _standing == Standing.InForce && decision.Route == self.Plan!.Route:
                // The route has already given this round's step.
                self.Plan = decision;
                return true;
        }

        self.Plan = decision;
        self.Action = Step.RestCode;
        self.Deadline = turn.Scene.Round + decision.Rounds;
        self.Mark = decision.Mark;
        self.ChosenGuide = decision.Guide is { } guide ? Present(guide, turn) : null;
        self.IdlesFirst = decision.IdlesFirst;
        if (decision.Kind == DecisionKind.Follow)
        {
            self.Plan = Decision.Following;
        }
        else if (decision.Port is { } port)
        {
            Take(port, turn);
        }

        return Resume(turn);
    }

    /// <summary>Lets the plan give this round's action. False if it is a route that has ended.</summary>
    private bool Resume(Turn turn)
    {
        _standing = Standing.InForce;
        if (self.Plan!.Route is not { } route)
        {
            return true;
        }

        var step = route.Next(turn.Degree, self.Ports.Entry, turn.Count);
        self.Action = Step.RestCode;
        if (step.Port is { } port)
        {
            Take(port, turn);
        }

        return step != Step.End;
    }

    private void Take(int port, Turn turn) => self.Action = (uint)port < (uint)turn.Degree
        ? port
        : throw ProtocolFaultException.NoSuchPort(self, turn.Scene.Round, port, turn.Degree);

    private Resident Present(Peer peer, Turn turn) =>
        peer.Scene == turn.Scene ? turn.Scene.At(peer.Place) : throw Fault(turn, "it addressed a peer that is not of this round's meeting");

    private void CheckMessages(Turn turn)
    {
        if (!turn.HasSpoken)
        {
            return;
        }

        foreach (var message in turn.Sent)
        {
            household.Terms.Codec.RequireImmutable(message.Content);
            if (message.To is { } receiver)
            {
                _ = Present(receiver, turn);
            }
        }
    }

    private void NoteAppearance(BigInteger round)
    {
        var (agent, face) = (self.Agent!, self.Face!);
        self.DropsHistory = self.Trail?.Log is not null && !agent.KeepsHistory;
        self.NextFace = null;
        if (agent.State != face.State || !Equals(agent.Shown, face.Shown))
        {
            ArgumentNullException.ThrowIfNull(agent.State);
            household.Terms.Codec.RequireImmutable(agent.Shown);
            self.NextFace = new Face(agent.State, agent.Shown, HasDeclared: false, agent.State == face.State ? face.StateSince : round + 1, round + 1);
        }
    }

    // Serialising at every decision would cost more than the decisions do.
    private void MeasureState()
    {
        var terms = household.Terms;
        var isMilestone = self.Plan?.Kind == DecisionKind.Declare || (self.NextFace is { } next && next.State != self.Face!.State);
        if (isMilestone || terms.MeasureEveryState || BitOperations.IsPow2(self.Decisions))
        {
            household.PeakStateBytes = Math.Max(household.PeakStateBytes, terms.Codec.SizeOf(self.Agent));
        }

        if (terms.RoundTripState && self.Plan is not null)
        {
            var copies = terms.Codec.Clone([self.Agent!, self.Plan]);
            (self.Agent, self.Plan) = ((Agent)copies[0], (Decision)copies[1]);
        }
    }

    private ProtocolFaultException Fault(Turn turn, string fault) => new(self, turn.Scene.Round, fault);
}
