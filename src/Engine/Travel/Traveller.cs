using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// A party as data, at a barrier. Agents enter a run, cross between regions and enter a checkpoint in this form.
/// </summary>
/// <param name="Node">Where it stands in the next round, by the numbering of the region that takes it.</param>
/// <param name="Members">The leader, then its followers.</param>
internal sealed record Traveller(int Node, AgentRecord[] Members)
{
    /// <summary>If it is on its way to <see cref="Node"/>: the node that it left, by the graph's numbering.</summary>
    public int? From { get; init; }

    /// <summary>Its place among the parties on the last node that it shared.</summary>
    public int Seat { get; init; }

    /// <summary>If it stays: the other agents that its leader last saw.</summary>
    public int Others { get; init; }

    /// <summary>If it stays: whether its node wants a look in the next round.</summary>
    public bool WantsLook { get; init; }

    /// <summary>
    /// If it is inside an edge at <see cref="Node"/>: which edge, and which way it goes. Its seat is then its place in
    /// the edge, from that node on, and <see cref="From"/> is set only in the round in which it enters.
    /// </summary>
    public EdgeSpot? Inside { get; init; }

    /// <summary>Whether it is one agent that has vanished or is lost.</summary>
    public bool IsGone => Members[0].Activity?.IsGone == true;

    /// <summary>An agent at the start of a run. One that is dropped in sits down behind those already there.</summary>
    public static Traveller Starting(int node, AgentRecord agent) =>
        new(node, [agent]) { Seat = agent.IsAbsent ? int.MaxValue : 0 };
}

/// <summary>An edge as seen from one of its nodes, and whether a party inside it is heading for that node.</summary>
internal readonly record struct EdgeSpot(int Port, bool IsInbound)
{
    /// <summary>The party's way, if the spot is seen from this node of the graph.</summary>
    public Passage PassageAt(int node, Graph graph) => graph.Follow(node, Port).Node is var far && IsInbound
        ? new Passage(far, node)
        : new Passage(node, far);
}
