using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// An agent whose rule is written as a paper's pseudocode is: one step after another, with an <c>await</c> wherever
/// time passes. Its state is its fields, the awaits at which it stands, and the variables that it will read again.
/// </summary>
public abstract class SequentialAgent : Agent
{
    private readonly CallStack _stack = new();

    /// <summary>What the agent perceives at this moment. Read it afresh after each <c>await</c>.</summary>
    /// <exception cref="InvalidOperationException">No routine of the agent is running.</exception>
    public Perception Here => _stack.Here;

    /// <summary>Its suspended calls, from the innermost outwards.</summary>
    internal IEnumerable<Frame> Frames => _stack.Frames;

    /// <summary>
    /// The agent's whole life, from the round in which it wakes. When it returns, the agent waits for ever.
    /// </summary>
    public abstract Routine Run();

    /// <summary>Goes on with <see cref="Run"/> as far as its next decision.</summary>
    public sealed override Decision Act(Perception here) => _stack.Advance(this, here);

    /// <summary>
    /// Gives messages to a routine that waits for one, and otherwise lets the standing decision go on. An override
    /// passes on to this method whatever it does not answer itself.
    /// </summary>
    public override Decision Hear(Perception here) =>
        _stack.WaitsForMessage ? _stack.Advance(this, here) : Decision.Continue;

    /// <summary>Names the routines that the agent is in, from <see cref="Run"/> inwards.</summary>
    public override AgentDetail? Describe() => new([new Fact("routine", _stack.Describe())]);

    /// <summary>Takes a decision, and returns when it has run out or company has interrupted it.</summary>
    public Routine Do(Decision decision)
    {
        _stack.Decide(decision);
        return new Routine(_stack);
    }

    /// <summary>
    /// Leaves by a port, and returns in its next active round: on arrival, or where it was if the edge was missing.
    /// </summary>
    public Routine Move(int port) => Do(Decision.Move(port));

    /// <summary>As <see cref="Move"/>, and returns whether the agent got across.</summary>
    public Routine<bool> TryMove(int port) => Suspend(Decision.Move(port), _stack.NewFrame<TryMoveFrame>());

    /// <summary>Tries a port in each of its active rounds, and returns once the agent has got across.</summary>
    public Routine MoveWhenOpen(int port) =>
        Suspend(Decision.Move(port), _stack.NewFrame<MoveWhenOpenFrame>()).WithoutResult;

    /// <summary>Stays, and returns in the next round.</summary>
    public Routine Stay() => Do(Decision.Stay);

    /// <summary>Stays for a number of rounds, this one included, or until something happens.</summary>
    public Routine Wait(BigInteger rounds, Until? until = null) => Do(Decision.Wait(rounds, until));

    /// <summary>Stays until something happens, or else for ever.</summary>
    public Routine Wait(Until? until = null) => Do(Decision.Wait(until));

    /// <summary>
    /// Returns in the next exchange of this round, with what was sent in <see cref="Perception.Inbox"/>.
    /// </summary>
    public Routine Listen() => Do(Decision.Listen);

    /// <summary>Sends an immutable value to everybody else present. It takes no time.</summary>
    public void Say(object message) => Here.Say(message);

    /// <summary>Sends an immutable value to one agent present. It takes no time.</summary>
    public void Tell(Peer peer, object message) => Here.Tell(peer, message);

    /// <summary>Stays until a message comes, and returns its content in that same round.</summary>
    public Routine<object> Receive() => Receive<object>();

    /// <summary>
    /// Stays until a message of this type comes, and returns it in that same round. It ignores others.
    /// </summary>
    public Routine<T> Receive<T>() => ReceiveWhile<T>(Decision.Wait());

    /// <summary>
    /// Follows a guide until a message of this type comes, and returns it in that same round. If the guide crashes, the
    /// agent waits for the message where it is.
    /// </summary>
    public Routine<T> FollowUntil<T>(Peer guide) => ReceiveWhile<T>(Decision.Follow(guide));

    /// <summary>As <see cref="Do"/>, but a message ends it too. Returns whether one did.</summary>
    public Routine<bool> DoUntilMessage(Decision decision) => Suspend(decision, _stack.NewFrame<DoUntilMessageFrame>());

    private Routine<T> ReceiveWhile<T>(Decision decision) => _stack.TryTakeMessage(out T message)
        ? new Routine<T>(message)
        : Suspend(decision, _stack.NewFrame<ReceiveFrame<T>>());

    private Routine<T> Suspend<T>(Decision decision, Frame<T> frame)
    {
        _stack.Decide(decision);
        _stack.Add(frame);
        return new Routine<T>(new Routine(_stack));
    }
}
