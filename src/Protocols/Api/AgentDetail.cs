namespace Gathering.Protocols;

/// <summary>A named value for people to read.</summary>
/// <param name="Name">What the value is.</param>
/// <param name="Value">The value as text.</param>
public readonly record struct Fact(string Name, string Value);

/// <summary>What an agent has in mind, for people to look at. No agent can read it.</summary>
/// <param name="Facts">Named values.</param>
/// <param name="Map">The map that the agent believes in, if it makes one.</param>
public sealed record AgentDetail(IReadOnlyList<Fact> Facts, BelievedMap? Map = null);

/// <summary>A graph as an agent believes it to be. Its nodes are numbered by the agent, from 0.</summary>
/// <param name="NodeCount">The number of nodes.</param>
/// <param name="Edges">The edges.</param>
/// <param name="Focus">The node that the agent is working on, if any.</param>
public sealed record BelievedMap(int NodeCount, IReadOnlyList<BelievedEdge> Edges, int? Focus = null);

/// <summary>An edge of a <see cref="BelievedMap"/>.</summary>
/// <param name="From">One end.</param>
/// <param name="FromPort">The edge's port there.</param>
/// <param name="To">The other end.</param>
/// <param name="ToPort">The edge's port there.</param>
public readonly record struct BelievedEdge(int From, int FromPort, int To, int ToPort);
