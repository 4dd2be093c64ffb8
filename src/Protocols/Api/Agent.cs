using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// One agent's state and rule. The engine saves and moves its fields, so they are all the state there is.
/// </summary>
public abstract class Agent
{
    /// <summary>The name of the agent's state. Peers and results see a change from the next round on.</summary>
    public string State { get; protected set; } = "active";

    /// <summary>An immutable value that peers can read as <see cref="Peer.Shown"/>, from the next round on.</summary>
    public object? Shown { get; protected set; }

    /// <summary>
    /// Whether this agent's memory may still be ordered or looked back into. Once this is false its log is dropped for
    /// good, and only equality remains.
    /// </summary>
    public virtual bool KeepsHistory => true;

    /// <summary>Decides, in the round in which the agent wakes and whenever its last decision has run out.</summary>
    public abstract Decision Act(Perception here);

    /// <summary>
    /// Takes messages that come while a decision stands. Any answer but <see cref="Decision.Continue"/> replaces that
    /// decision, for this round too.
    /// </summary>
    public virtual Decision Hear(Perception here) => Decision.Continue;

    /// <summary>
    /// Called as the agent passes another inside an edge, in a scenario with edge-meetings, and again in each later
    /// exchange in which it has a message. It may talk and change its fields, but not its course. There is no node:
    /// the degree is 0, no entry port is known yet, and marks are out of reach.
    /// </summary>
    public virtual void MeetInEdge(Perception here)
    {
    }

    /// <summary>
    /// Takes note that the engine jumped over this many of the cycles marked by <see cref="Decision.Marking"/>.
    /// </summary>
    public virtual void SkipCycles(BigInteger cycles)
    {
    }

    /// <summary>What the agent has in mind, for the viewer. It must not change the agent.</summary>
    public virtual AgentDetail? Describe() => null;

    /// <summary>Values to list with this agent in the run's result.</summary>
    public virtual IReadOnlyList<Fact> Report() => [];
}
