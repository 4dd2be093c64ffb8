using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Makes the calls into the protocol for the agents of one region, one at a time, and checks each answer against the
/// model. A method throws a <see cref="ProtocolFaultException"/> if the protocol throws or breaks a rule.
/// </summary>
internal sealed partial class AgentRunner(Terms terms, RoundClock clock)
{
    private const int MostEmptyRoutes = 100_000;
    private const string NoDecision = "it returned no decision";

    private readonly BitCounter? _bits = terms.MeasureMemory ? new BitCounter(terms.Codec) : null;

    public Terms Terms => terms;

    public RoundClock Clock => clock;

    /// <summary>The agent whose protocol is running now, so that a watchdog can name one that never returns.</summary>
    public AgentRecord? Running { get; private set; }

    /// <summary>How many calls into the protocol have begun.</summary>
    public long Calls { get; private set; }

    /// <summary>
    /// What each further turn and wake-up throws, once a turn has failed or a watchdog has given up the round.
    /// </summary>
    public Exception? Refusal { get; set; }

    /// <summary>The turn in which a protocol threw or broke a rule.</summary>
    public Turn? FailedTurn { get; private set; }

    public int PeakStateBytes { get; private set; }

    /// <summary>The most bits that an agent has kept between two rounds; 0 unless the terms ask for them.</summary>
    public long PeakMemoryBits { get; private set; }

    /// <summary>
    /// Makes the protocol's state, so that peers can see it in the very round in which the agent wakes.
    /// </summary>
    public void Wake(AgentRecord self) =>
        self.Wake(
            Refusal is { } refusal ? throw refusal : Call(self, clock.Round, () => CreateAgent(self)),
            clock.Round,
            terms.Pebbles);

    /// <summary>Makes the state that the protocol gives an agent, be that Byzantine or not.</summary>
    public Agent CreateHonestAgent(AgentRecord self) => terms.Protocol.CreateAgent(
        new AgentStart(self.Label, terms.Advice, terms.Options, terms.Protocol.IsRandomised ? self.Seed : null));

    public IReadOnlyList<Fact> Report(AgentRecord self, BigInteger round) =>
        self.Agent is null ? [] : Call(self, round, () => self.CaughtUp().Report());

    public AgentDetail? Describe(AgentRecord self, BigInteger round) =>
        self.Agent is null ? null : Call(self, round, () => self.CaughtUp().Describe());

    /// <inheritdoc cref="AgentRecord.CaughtUp"/>
    public Agent CaughtUp(AgentRecord self) => self.IsBehind ? Call(self, clock.Round, self.CaughtUp) : self.Agent!;

    /// <summary>
    /// Plays one turn: asks the protocol, unless its decision still stands, and keeps the answer as the plan.
    /// </summary>
    public void Play(Turn turn)
    {
        var self = Refusal is { } refusal ? throw refusal : turn.Self;
        var found = terms.IsObserved ? turn.Scene.MarksAt(turn.Place) : default;
        (Running, Calls) = (self, Calls + 1);
        try
        {
            self.BeginTurn();
            if (!turn.IsRoutine || !CarryOn(self, turn))
            {
                Accept(self, Ask(self, turn), turn);
            }
        }
        catch (ProtocolFaultException)
        {
            FailedTurn = turn;
            throw;
        }
        catch (Exception thrown)
        {
            FailedTurn = turn;
            throw ProtocolFaultException.Threw(self, clock.Round, thrown);
        }
        finally
        {
            Running = null;
            if (terms.IsObserved)
            {
                var left = turn.Scene.MarksAt(turn.Place);
                turn.MarksChange = found == default && left == default ? null : new(found, left);
            }
        }
    }

    /// <summary>
    /// Counts what an agent keeps from a meeting in which it has had a turn, if the terms ask for that.
    /// </summary>
    public void MeasureMemory(AgentRecord self)
    {
        if (_bits is not null)
        {
            PeakMemoryBits = Math.Max(PeakMemoryBits, CountBits(self, _bits));
        }
    }

    private long CountBits(AgentRecord self, BitCounter bits) =>
        Call(self, clock.Round, () => bits.Count(self.Agent!, self.Plan?.Route, RoundsLeftAfterThis(self)));

    private BigInteger? RoundsLeftAfterThis(AgentRecord self) =>
        self.Deadline - self.TimeIn(clock.Round) - (self.Activity?.IsActive == false ? 0 : 1);

    /// <summary>
    /// Does what <see cref="Play"/> does, for an agent that is alone and has just moved. The caller names the agent if
    /// its protocol throws or never returns.
    /// </summary>
    /// <returns>Whether it has done nothing but decide on its next move, so that its turn is over.</returns>
    public bool PlayAfterMove(AgentRecord self, Turn turn)
    {
        var agent = Refusal is { } refusal ? throw refusal : self.BeginDecision();
        var answer = agent.Act(turn) ?? throw Fault(self, NoDecision);
        if (!turn.HasSpoken && !IsSampled(self) && self.TryMoveOn(answer, turn.Degree))
        {
            return true;
        }

        self.BeginTurn();
        self.NoteCause(Cause.Moved);
        Accept(self, answer, turn);
        return false;
    }

    // Serialising at every decision would cost more than the decisions do.
    private static bool IsSampled(AgentRecord self) => BitOperations.IsPow2(self.Decisions);

    private T Call<T>(AgentRecord self, BigInteger round, Func<T> protocol)
    {
        (Running, Calls) = (self, Calls + 1);
        try
        {
            return protocol();
        }
        catch (Exception thrown)
        {
            throw ProtocolFaultException.Threw(self, round, thrown);
        }
        finally
        {
            Running = null;
        }
    }

    private Agent CreateAgent(AgentRecord self)
    {
        var agent = self.Activity?.Strategy is { } name
            ? terms.Strategies.Select(make => make()).First(strategy => strategy.Name == name)
            : CreateHonestAgent(self);
        terms.Codec.RequireImmutable(agent.Shown);
        return agent;
    }

    /// <summary>Lets the plan give this round's action. False, with the cause in the turn, if it has run out.</summary>
    private bool CarryOn(AgentRecord self, Turn turn)
    {
        if (self.Activity is { IsPlanPending: true } activity)
        {
            return StartPendingPlan(self, activity, turn);
        }

        var cause = terms.AgentsTestOwnPlans ? DecisionExpiry.CauseIn(turn, self.OthersBefore) : null;
        self.NoteCompany(turn.Count);
        if (cause is null && Resume(self, turn))
        {
            return true;
        }

        turn.Cause = cause ?? Cause.RouteEnded;
        return false;
    }

    /// <summary>
    /// Checks the protocol's answer and all else that it did in its turn, and keeps the answer as the plan.
    /// </summary>
    private void Accept(AgentRecord self, Decision answer, Turn turn)
    {
        for (var emptyRoutes = 0; !Adopt(self, turn.Answer = answer, turn); emptyRoutes++)
        {
            turn.Cause = emptyRoutes < MostEmptyRoutes
                ? Cause.RouteEnded
                : throw Fault(
                    self, "it keeps walking routes that end before their first step, so the round cannot end");
            answer = Ask(self, turn);
        }

        if (self.IsSettingOff)
        {
            self.MarkFirstStep(turn.Degree, turn.Count);
        }

        if (turn.HasSpoken)
        {
            CheckMessages(self, turn);
        }

        if (self.NoteAppearance(clock))
        {
            terms.Codec.RequireImmutable(self.NextAppearance!.Shown);
        }

        MeasureState(self);
    }

    private Decision Ask(AgentRecord self, Turn turn)
    {
        self.NoteCause(turn.Cause);
        var agent = self.BeginDecision();
        if (turn.Scene.IsInEdge)
        {
            agent.MeetInEdge(turn);
            return Decision.Continue;
        }

        return (turn.Cause == Cause.Message ? agent.Hear(turn) : agent.Act(turn))
            ?? throw Fault(self, NoDecision);
    }

    /// <summary>
    /// Makes a decision the plan. False for a route with no step left, so the protocol must decide again.
    /// </summary>
    private bool Adopt(AgentRecord self, Decision decision, Turn turn)
    {
        if (self.Activity is { IsActive: false })
        {
            PutOff(self, decision, turn);
            return true;
        }

        switch (decision.Kind)
        {
            case DecisionKind.Move:
                self.Adopt(decision, clock, guide: null);
                self.Take(Checked(decision.Port.GetValueOrDefault(), self, turn));
                return true;
            case DecisionKind.Listen:
                return true;
            case DecisionKind.Continue when self.PlanStatus == PlanStatus.Lapsed:
                throw NothingToContinue(self, turn.Cause);
            case DecisionKind.Continue:
                return self.PlanStatus == PlanStatus.InForce || Resume(self, turn);
            case DecisionKind.Walk when self.PlanStatus == PlanStatus.InForce && decision.Route == self.Plan!.Route:
                self.WalkOn(decision);
                return true;
            default:
                self.Adopt(
                    decision, clock, decision.Kind == DecisionKind.Follow ? GuideOf(decision, self, turn) : null);
                return Resume(self, turn);
        }
    }

    /// <summary>Lets a plan that is no move give this round's action. False if it is a route that has ended.</summary>
    private bool Resume(AgentRecord self, Turn turn)
    {
        var step =
            self.Plan!.Route?.Next(turn.Degree, self.Recalling(Past.EntryPorts).Ports.Entry, turn.Count) ?? Step.Rest;
        self.Take(step.Port is { } port ? Checked(port, self, turn) : Step.RestCode);
        return step != Step.End;
    }

    private int Checked(int port, AgentRecord self, Turn turn) => (uint)port < (uint)turn.Degree
        ? port
        : throw ProtocolFaultException.NoSuchPort(self, clock.Round, port, turn.Degree);

    private AgentRecord GuideOf(Decision decision, AgentRecord self, Turn turn) =>
        Present(decision.Guide.GetValueOrDefault(), self, turn);

    private AgentRecord Present(Peer peer, AgentRecord self, Turn turn) => peer.Scene == turn.Scene
        ? turn.Scene.At(peer.Place)
        : throw Fault(self, "it addressed a peer that is not of this round's meeting");

    private void CheckMessages(AgentRecord self, Turn turn)
    {
        foreach (var message in turn.Sent)
        {
            terms.Codec.RequireImmutable(message.Content);
            if (message.To is { } receiver)
            {
                _ = Present(receiver, self, turn);
            }
        }
    }

    private void MeasureState(AgentRecord self)
    {
        var isMilestone = self.Plan?.Kind == DecisionKind.Declare
            || (self.NextAppearance is { } next && next.State != self.Appearance!.State);
        if (isMilestone || terms.MeasureEveryState || IsSampled(self))
        {
            PeakStateBytes = Math.Max(PeakStateBytes, terms.Codec.SizeOf(self.Agent));
        }

        if (terms.RoundTripState && self.Plan is not null)
        {
            self.RoundTrip(terms.Codec);
        }
    }

    private ProtocolFaultException NothingToContinue(AgentRecord self, Cause cause) =>
        Fault(self, $"it answered Continue, but has no decision left to continue ({cause})");

    private ProtocolFaultException Fault(AgentRecord self, string fault) => new(self, clock.Round, fault);
}
