using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>What a region lends to its meetings, beside the agents.</summary>
internal sealed class Surroundings(Marks marks)
{
    public Marks Marks { get; } = marks;

    /// <summary>Tells of a node and one of its ports whether that edge is missing in the round under way.</summary>
    public Func<int, int, bool> IsMissing { get; set; } = static (_, _) => false;

    /// <summary>Gives the powers of a Byzantine agent for one turn.</summary>
    public Func<AgentRecord, Powers>? PowersOf { get; set; }
}
