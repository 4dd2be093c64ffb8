using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>How an agent's plan stands in the round under way.</summary>
internal enum PlanStatus : byte
{
    /// <summary>It has run out, so the protocol must decide.</summary>
    Lapsed,

    /// <summary>Company stopped it before this round's step.</summary>
    Interrupted,

    /// <summary>It has given this round's action.</summary>
    InForce,
}

// What an agent has decided, and when it is asked again.
internal sealed partial class AgentRecord
{
    // Cycles jumped over that the protocol has not been told of yet.
    private BigInteger _cyclesSkipped;

    /// <summary>The decision that stands; null until the first.</summary>
    public Decision? Plan { get; private set; }

    public PlanStatus PlanStatus { get; private set; }

    /// <summary>When its wait ends, by <see cref="TimeIn"/>; while it sleeps, the round in which it is woken.</summary>
    public BigInteger? Deadline { get; private set; }

    /// <summary>
    /// The mark of its wait, unless the protocol has been asked since it gave it; or that of a walk begun in the last
    /// round.
    /// </summary>
    public CycleMark? Mark { get; private set; }

    /// <summary>How often the protocol has been asked.</summary>
    public long Decisions { get; private set; }

    /// <summary>The port that it takes in this round, or <see cref="Step.RestCode"/>.</summary>
    public int Action { get; private set; } = Step.RestCode;

    /// <summary>How many others were on its node in its last turn. Kept only when every round is played.</summary>
    public int OthersBefore { get; private set; }

    /// <summary>Tells its one valid entry in the agenda from those that it has outlived.</summary>
    public int Ticket { get; private set; }

    /// <summary>Whether it gets a turn in this round's first exchange.</summary>
    public bool IsDue { get; private set; }

    /// <summary>Why it is due; null if only because shortcuts are off.</summary>
    public Cause? DueBecause { get; private set; }

    /// <summary>Whether it has had a turn in the meeting under way.</summary>
    public bool HadTurn { get; private set; }

    /// <summary>Whether its protocol has been asked in that meeting.</summary>
    public bool WasAsked { get; private set; }

    /// <summary>Whether it has taken just the first step of a marked walk.</summary>
    public bool IsSettingOff => Mark is not null && Plan?.Route is not null;

    /// <summary>Whether its protocol has yet to be told of cycles that were jumped over.</summary>
    public bool IsBehind => !_cyclesSkipped.IsZero;

    /// <summary>Voids its entry in the agenda, and gives the ticket of the next.</summary>
    public int RenewTicket() => ++Ticket;

    /// <summary>Makes it due in this round. The first real cause counts.</summary>
    public void Summon(Cause? cause)
    {
        Ensure.That(Agent is not null && (Guide is null || Activity is not null), "only an awake leader is due");
        (DueBecause, IsDue) = (IsDue ? DueBecause ?? cause : cause, true);
    }

    /// <summary>Brings a leader into a meeting, with the step that its route has already taken in this round.</summary>
    public void EnterMeeting(int action) => Action = action >= 0 ? action : Step.RestCode;

    public void BeginTurn() => HadTurn = true;

    public void NoteCompany(int others) => OthersBefore = others;

    /// <summary>Notes what the cause for which it is asked has done to its plan.</summary>
    public void NoteCause(Cause cause) => PlanStatus = cause switch
    {
        Cause.Listened => PlanStatus,
        Cause.Message => PlanStatus.InForce,
        Cause.Company => PlanStatus.Interrupted,
        _ => PlanStatus.Lapsed,
    };

    /// <summary>Counts a question to the protocol, and gives the state to ask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Agent BeginDecision()
    {
        (Mark, WasAsked) = (null, true);
        Decisions++;
        return CaughtUp();
    }

    /// <summary>The protocol's state, once it has been told of the cycles that were jumped over.</summary>
    public Agent CaughtUp()
    {
        if (!_cyclesSkipped.IsZero)
        {
            Agent!.SkipCycles(_cyclesSkipped);
            _cyclesSkipped = BigInteger.Zero;
        }

        return Agent!;
    }

    /// <summary>Makes a decision the plan, in place of all that the last one had arranged.</summary>
    /// <param name="decision">The decision.</param>
    /// <param name="clock">The round, from which a wait counts.</param>
    /// <param name="guide">Whom it decides to follow, if anybody.</param>
    public void Adopt(Decision decision, RoundClock clock, AgentRecord? guide)
    {
        Ensure.That(decision.Kind is not (DecisionKind.Listen or DecisionKind.Continue), "a plan says what to do");
        Plan = guide is null ? decision : Decision.Following;
        Action = Step.RestCode;
        (Deadline, Mark, ChosenGuide, IdlesFirst) = (null, null, null, false);
        Activity?.NotePlan();
        if (decision.HasParticulars)
        {
            Deadline = TimeIn(clock.Round) + decision.Rounds;
            (Mark, ChosenGuide, IdlesFirst) = (Activity is null ? decision.Mark : null, guide, decision.IdlesFirst);
        }
    }

    /// <summary>Takes one move after another, if that is all that has changed: then its turn is over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryMoveOn(Decision decision, int degree)
    {
        var (agent, seen) = (Agent!, Appearance!);
        var looksTheSame = ReferenceEquals(agent.State, seen.State) && ReferenceEquals(agent.Shown, seen.Shown);
        if (decision.Port is not { } port || (uint)port >= (uint)degree || !looksTheSame || Trail?.Log is not null)
        {
            return false;
        }

        (Plan, Action, WasAsked) = (decision, port, false);
        return true;
    }

    /// <summary>Changes what stops the route that has already given this round's step.</summary>
    public void WalkOn(Decision decision)
    {
        Ensure.That(PlanStatus == PlanStatus.InForce && decision.Route == Plan!.Route, "a walk goes on by its route");
        Plan = decision;
    }

    /// <summary>Puts the plan in force, with the port that it takes in this round or a rest.</summary>
    public void Take(int action) => (Action, PlanStatus) = (action, PlanStatus.InForce);

    /// <summary>
    /// Adds to the mark of a walk what went into its first step, which came after the protocol gave its key.
    /// </summary>
    public void MarkFirstStep(int degree, int others)
    {
        Ensure.That(IsSettingOff, "only a marked walk has a first step to mark");
        Mark = Mark! with { Key = Mark.Key.Add(degree, others, Ports.Entry, Action) };
    }

    public void DropMark() => Mark = null;

    public void LeaveMeeting() => IsDue = HadTurn = WasAsked = false;

    /// <summary>Passes over that many of its marked cycles, which take that many rounds.</summary>
    public void Jump(BigInteger cycles, BigInteger rounds)
    {
        Ensure.That(Mark is not null && !(Mark.CyclesLeft <= cycles), "a jump leaves the last marked cycle to play");
        _cyclesSkipped += cycles;
        Mark = Mark with { CyclesLeft = Mark.CyclesLeft - cycles };
        Deadline += rounds;
    }

    /// <summary>For tests: goes on with a copy of its state, as it would after a crossing.</summary>
    public void RoundTrip(StateCodec codec)
    {
        var copies = codec.Clone([Agent, Plan]);
        (Agent, Plan) = ((Agent)copies[0], (Decision)copies[1]);
    }
}
