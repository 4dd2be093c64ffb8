using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>A live view of a whole run. It changes from call to call, so copy what you want to keep.</summary>
public abstract class World
{
    internal World()
    {
    }

    /// <summary>The initial setting.</summary>
    public abstract Setting Setting { get; }

    /// <summary>The advice that every agent got.</summary>
    public abstract Advice Advice { get; }

    /// <summary>The last round played; 0 before the first.</summary>
    public abstract BigInteger Round { get; }

    /// <summary>Every agent, in the setting's order.</summary>
    public abstract IReadOnlyList<AgentView> Agents { get; }

    /// <summary>The agents that leave by a port in this round, followers included, by index.</summary>
    public abstract IReadOnlyList<AgentView> Movers { get; }

    /// <summary>
    /// Each node on which somebody was asked in this round, by node. Only there can an agent change its state or the
    /// marks, or declare.
    /// </summary>
    public abstract IReadOnlyList<Transcript> Transcripts { get; }

    /// <summary>The nodes on which, in this round, agents met who were not together in the round before.</summary>
    public abstract IReadOnlyList<int> MeetingNodes { get; }

    /// <summary>Whether all correct agents stand on one node.</summary>
    public abstract bool AreAllTogether { get; }

    /// <summary>
    /// Whether nothing more can happen: nobody moves, and no wait or sleep will end. It is true only when goals and
    /// invariants are shown the state in which a run ends.
    /// </summary>
    public abstract bool IsAtRest { get; }

    /// <summary>The number of nodes on which an agent has stood.</summary>
    public abstract int VisitedNodes { get; }

    /// <summary>What the adversary may do in this run.</summary>
    public abstract Rights Rights { get; }

    /// <summary>The edges that are missing in this round.</summary>
    public abstract IReadOnlyList<Edge> MissingEdges { get; }

    /// <summary>
    /// What the adversary has chosen in this round, without those whom it named in vain. It is empty between rounds.
    /// </summary>
    public virtual ScriptEntry Choices => ScriptEntry.Empty;

    /// <summary>What has befallen agents in this round, by kind and then by agent; empty between rounds.</summary>
    public virtual IReadOnlyList<Incident> Incidents => [];

    /// <summary>The whiteboards that are not empty, and the pebbles, by node in ascending order.</summary>
    public abstract IEnumerable<NodeMarks> Marks { get; }

    /// <summary>What lies on one node.</summary>
    public abstract NodeMarks MarksAt(int node);

    /// <summary>The agents on a node, in the order in which they see each other.</summary>
    public abstract IReadOnlyList<AgentView> AgentsAt(int node);

    /// <summary>Ends the run with this round. The first call counts.</summary>
    /// <param name="outcome">The result's outcome.</param>
    /// <param name="reason">One line for the user.</param>
    public abstract void End(Outcome outcome, string reason);
}

/// <summary>What lies on a node.</summary>
/// <param name="Node">The node.</param>
/// <param name="Board">What stands on its whiteboard, or null.</param>
/// <param name="Pebbles">Its pebbles.</param>
public readonly record struct NodeMarks(int Node, object? Board, int Pebbles);

/// <summary>An agent's way through the edge that it is inside.</summary>
/// <param name="From">The node that it has left.</param>
/// <param name="To">The node that it will reach.</param>
public readonly record struct Passage(int From, int To);

/// <summary>What an agent would do if it alone were active in this round, with no edge missing.</summary>
/// <param name="Port">The port that it would take, or null if it would stay.</param>
/// <param name="Declares">Whether it would declare.</param>
public readonly record struct Intent(int? Port, bool Declares);

/// <summary>What has become of an agent. Goals speak of the correct ones.</summary>
public enum Fate
{
    /// <summary>It runs the protocol, or will, or has declared.</summary>
    Correct,

    /// <summary>The adversary has crashed it.</summary>
    Crashed,

    /// <summary>It has entered a black hole.</summary>
    Lost,

    /// <summary>It runs a <see cref="Strategy"/>.</summary>
    Byzantine,
}

/// <summary>Where an agent is in its life.</summary>
public enum AgentStatus
{
    /// <summary>It has not been dropped in yet.</summary>
    Absent,

    /// <summary>It stands on its node and sleeps.</summary>
    Dormant,

    /// <summary>It runs the protocol.</summary>
    Awake,

    /// <summary>It has declared, in this round or an earlier one.</summary>
    Declared,
}

/// <summary>A live view of one agent in <see cref="World.Round"/>.</summary>
public abstract class AgentView
{
    /// <summary>The <see cref="Node"/> of an agent that is inside an edge.</summary>
    public const int NoNode = -1;

    internal AgentView()
    {
    }

    /// <summary>Its index in the setting.</summary>
    public abstract int Index { get; }

    /// <summary>Its label.</summary>
    public abstract BigInteger Label { get; }

    /// <summary>Where it stands, crashed or was lost; <see cref="NoNode"/> inside an edge.</summary>
    public abstract int Node { get; }

    /// <summary>Where it is in its life.</summary>
    public abstract AgentStatus Status { get; }

    /// <summary>The round in which it woke, if it has.</summary>
    public abstract BigInteger? WokeIn { get; }

    /// <summary>Its state in this round; null until it wakes.</summary>
    public abstract string? State { get; }

    /// <summary>
    /// Its state in the next round, which differs from <see cref="State"/> in the round of a transition.
    /// </summary>
    public abstract string? NextState { get; }

    /// <summary>Its first round in <see cref="State"/>.</summary>
    public abstract BigInteger? StateSince { get; }

    /// <summary>What it shows in this round.</summary>
    public abstract object? Shown { get; }

    /// <summary>What it shows in the next round.</summary>
    public abstract object? NextShown { get; }

    /// <summary>The port by which it entered its node, or null if it has never moved.</summary>
    public abstract int? EntryPort { get; }

    /// <summary>Whether it moved in its last active round before this one.</summary>
    public abstract bool JustMoved { get; }

    /// <summary>The number of other agents on its node.</summary>
    public abstract int Others { get; }

    /// <summary>The port by which it leaves in this round, or null if it stays.</summary>
    public abstract int? Leaves { get; }

    /// <summary>Whether it declares in this round.</summary>
    public abstract bool Declares { get; }

    /// <summary>The agent that it follows after this round's decisions, or null.</summary>
    public abstract AgentView? Guide { get; }

    /// <summary>Its memory in this round; null while it is absent, or if no memories are kept.</summary>
    public abstract Memory? Memory { get; }

    /// <summary>What has become of it.</summary>
    public abstract Fate Fate { get; }

    /// <summary>The edge that it is inside, or crashed in; null on a node.</summary>
    public abstract Passage? Inside { get; }

    /// <summary>Whether it is awake, and has not declared, crashed or been lost.</summary>
    public bool IsEligible => Status == AgentStatus.Awake && Fate is not (Fate.Crashed or Fate.Lost);

    /// <summary>Whether it acts on its node in this round or, having been inside an edge, advances.</summary>
    public abstract bool IsActive { get; }

    /// <summary>The rounds before this one in which it was active on a node; null until it wakes.</summary>
    public abstract BigInteger? Clock { get; }

    /// <summary>The label that its peers see. Only a strong Byzantine agent's can differ from its own.</summary>
    public abstract BigInteger ShownLabel { get; }

    /// <summary>The port of its move in its last active round before this one, if that move was blocked.</summary>
    public abstract int? BlockedAt { get; }

    /// <summary>The port that it tries in this round, if that edge is missing. It then does not leave.</summary>
    public abstract int? Tries { get; }

    /// <summary>The pebbles that it holds.</summary>
    public abstract int Carried { get; }

    /// <summary>
    /// For an <see cref="Adversary"/> that is choosing: plays a copy of the agent and of its node, and tells what came
    /// of it. It is null for an agent that is not eligible, or inside an edge.
    /// </summary>
    public abstract Intent? Intends();

    /// <summary>What it has in mind after this round's decision; see <see cref="Agent.Describe"/>.</summary>
    public abstract AgentDetail? Describe();

    /// <summary>The routines in which a sequential agent waits after this round's decision, innermost first.</summary>
    public virtual IEnumerable<RoutineCall> Calls() => [];
}
