using System.Numerics;

namespace Gathering.Protocols;

/// <summary>Why an agent is asked.</summary>
public enum Cause
{
    /// <summary>It has just woken.</summary>
    Woke,

    /// <summary>It has made the move that it decided on.</summary>
    Moved,

    /// <summary>Its wait has run out.</summary>
    WaitOver,

    /// <summary>Its route has ended.</summary>
    RouteEnded,

    /// <summary>What it named in an <see cref="Until"/> has happened.</summary>
    Company,

    /// <summary>It listened, and this is the next exchange of the same round.</summary>
    Listened,

    /// <summary>A message has come while its decision stands.</summary>
    Message,

    /// <summary>Its move was blocked, because the edge was missing. That ends a walk too.</summary>
    Blocked,

    /// <summary>Its guide has crashed, or has left before the agent could begin to follow.</summary>
    GuideLost,

    /// <summary>It passes another agent inside an edge; see <see cref="Agent.MeetInEdge"/>.</summary>
    MetInEdge,
}

/// <summary>A message received.</summary>
/// <param name="From">Who sent it.</param>
/// <param name="Content">What was sent.</param>
public readonly record struct Message(Peer From, object Content);

/// <summary>A message sent.</summary>
/// <param name="To">Whom it is for, or null for everybody else present.</param>
/// <param name="Content">What was sent.</param>
public readonly record struct SentMessage(Peer? To, object Content);

/// <summary>A remark that an agent leaves for observers. No agent can read it.</summary>
/// <param name="Name">What has happened.</param>
/// <param name="Value">The value that goes with it, as it was when it was noted.</param>
public readonly record struct Note(string Name, object? Value);

/// <summary>All that an agent perceives in one exchange of one round. It is valid only during that round.</summary>
public abstract class Perception
{
    private List<SentMessage>? _sent;
    private List<Note>? _notes;

    internal Perception()
    {
    }

    /// <summary>Why the agent is asked.</summary>
    public Cause Cause { get; internal set; }

    /// <summary>The number of ports of this node.</summary>
    public abstract int Degree { get; }

    /// <summary>The port by which the agent entered this node, or null if it has never moved.</summary>
    public abstract int? EntryPort { get; }

    /// <summary>The port by which it left the node before, or null if it has never moved.</summary>
    public abstract int? ExitPort { get; }

    /// <summary>Whether it moved in the last round in which it was active.</summary>
    public abstract bool JustMoved { get; }

    /// <summary>The rounds in which it was active before this one: 0 as it wakes.</summary>
    public abstract BigInteger Clock { get; }

    /// <summary>Its active rounds since its first in its state.</summary>
    public abstract BigInteger RoundsInState { get; }

    /// <summary>Its memory in this round.</summary>
    /// <exception cref="InvalidOperationException">
    /// The protocol does not declare <see cref="Protocol.UsesMemories"/>.
    /// </exception>
    public abstract Memory Memory { get; }

    /// <summary>
    /// The other agents on this node: by the round in which they arrived, then by entry port, then by their order on
    /// the node before, each guide with its followers behind it.
    /// </summary>
    public abstract IReadOnlyList<Peer> Others { get; }

    /// <summary>The agent's own place, from 0, in the order of all those present.</summary>
    public abstract int Place { get; }

    /// <summary>The number of this exchange within the round, from 1.</summary>
    public abstract int Exchange { get; }

    /// <summary>What was sent to the agent in the previous exchange, in the order of the senders.</summary>
    public abstract IReadOnlyList<Message> Inbox { get; }

    /// <summary>The port of its move in its last active round, if that move was blocked; else null.</summary>
    public abstract int? BlockedAt { get; }

    /// <summary>Whether the scenario lets agents see which edges are missing; see <see cref="IsOpen"/>.</summary>
    public abstract bool SeesEdges { get; }

    /// <summary>What stands on this node's whiteboard, as the agent before left it; null if it is empty.</summary>
    /// <exception cref="InvalidOperationException">
    /// The protocol does not declare <see cref="Protocol.UsesBoards"/>.
    /// </exception>
    public abstract object? Board { get; }

    /// <summary>The pebbles that lie on this node.</summary>
    public abstract int Pebbles { get; }

    /// <summary>The pebbles that the agent holds.</summary>
    public abstract int Carried { get; }

    /// <summary>What the agent has sent in this exchange.</summary>
    public IReadOnlyList<SentMessage> Sent => _sent ?? (IReadOnlyList<SentMessage>)[];

    /// <summary>What the agent has noted in this exchange.</summary>
    public IReadOnlyList<Note> Notes => _notes ?? (IReadOnlyList<Note>)[];

    internal bool HasSpoken => _sent is not null;

    /// <summary>What a Byzantine agent may do besides; null for any other.</summary>
    internal virtual Powers? Powers => null;

    /// <summary>Makes up a perception, so that a unit test can call <see cref="Agent.Act"/> with no engine.</summary>
    public static Perception Imagine(
        int degree,
        int? entryPort = null,
        IEnumerable<Peer>? others = null,
        IEnumerable<Message>? inbox = null,
        Cause cause = Cause.Woke,
        BigInteger clock = default,
        int? exitPort = null,
        int place = 0,
        int exchange = 1,
        BigInteger? roundsInState = null,
        Memory? memory = null) =>
        new ImaginedPerception(
            degree, entryPort, exitPort, clock, roundsInState ?? clock, memory, [.. others ?? []], place, exchange,
            [.. inbox ?? []])
        {
            Cause = cause,
        };

    /// <summary>
    /// The others in a state, from the largest <see cref="Memory"/> to the smallest; equals in the order of their
    /// places. A meeting is sorted once for all who ask.
    /// </summary>
    /// <exception cref="InvalidOperationException">The memories cannot be read or ordered.</exception>
    public virtual IReadOnlyList<Peer> OthersByMemory(string state) =>
        [.. Others.Where(peer => peer.State == state).OrderByDescending(peer => peer.Memory)];

    /// <summary>This imagined perception, with marks and missing edges. They change as the agent acts.</summary>
    /// <param name="board">What stands on the whiteboard.</param>
    /// <param name="pebbles">The pebbles on the node.</param>
    /// <param name="carried">The pebbles that the agent holds.</param>
    /// <param name="blockedAt">The port at which its last move was blocked.</param>
    /// <param name="missingPorts">The ports that it sees to be missing, or null if it does not see edges.</param>
    /// <exception cref="InvalidOperationException">The perception is a real one.</exception>
    public Perception Imagining(
        object? board = null,
        int pebbles = 0,
        int carried = 0,
        int? blockedAt = null,
        IEnumerable<int>? missingPorts = null) => this is ImaginedPerception imagined
        ? imagined.Furnish(board, pebbles, carried, blockedAt, missingPorts?.ToArray())
        : throw new InvalidOperationException("only a perception from Perception.Imagine can be changed");

    /// <summary>Whether the edge behind a port is present in this round.</summary>
    /// <exception cref="InvalidOperationException">Agents do not see edges; see <see cref="SeesEdges"/>.</exception>
    public bool IsOpen(int port)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(port);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(port, Degree);
        return SeesEdges
            ? !IsMissing(port)
            : throw new InvalidOperationException("an agent can ask IsOpen only in a scenario with see-edges");
    }

    /// <summary>Puts an immutable value on this node's whiteboard, or wipes it with null.</summary>
    /// <exception cref="InvalidOperationException">
    /// The protocol does not declare <see cref="Protocol.UsesBoards"/>.
    /// </exception>
    public abstract void Write(object? value);

    /// <summary>Lays one of the agent's pebbles on this node.</summary>
    /// <exception cref="InvalidOperationException">It holds none.</exception>
    public void Drop() =>
        LayPebbles(Carried > 0 ? 1 : throw new InvalidOperationException("it has no pebble to drop"));

    /// <summary>Takes one pebble from this node.</summary>
    /// <exception cref="InvalidOperationException">None lies here.</exception>
    public void PickUp() =>
        LayPebbles(Pebbles > 0 ? -1 : throw new InvalidOperationException("no pebble lies here to pick up"));

    /// <summary>Sends an immutable value to everybody else present. They get it in the next exchange.</summary>
    public void Say(object message) => Post(null, message);

    /// <summary>Sends an immutable value to one agent present. It gets it in the next exchange.</summary>
    public void Tell(Peer peer, object message) => Post(peer, message);

    /// <summary>Leaves a remark for observers, such as a monitor or the trace.</summary>
    public void Note(string name, object? value = null) => (_notes ??= []).Add(new Note(name, Preserve(value)));

    /// <summary>A noted value as it is to be kept.</summary>
    internal virtual object? Preserve(object? noted) => noted;

    internal abstract bool IsMissing(int port);

    /// <summary>Moves pebbles from the agent to the node or, if the count is negative, back.</summary>
    internal abstract void LayPebbles(int count);

    private protected void ForgetSentAndNoted() => (_sent, _notes) = (null, null);

    private void Post(Peer? to, object message)
    {
        ArgumentNullException.ThrowIfNull(message);
        (_sent ??= []).Add(new SentMessage(to, message));
    }
}
