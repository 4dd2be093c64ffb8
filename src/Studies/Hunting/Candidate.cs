using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>All that decides one run of a hunt, as plain data that can be changed, and sent to a worker.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Agents">The starts.</param>
/// <param name="Variant">Which combination of the options' values is run.</param>
/// <param name="Picks">The seed from which the black holes and the Byzantine agents are picked.</param>
/// <param name="Tactic">How the adversary plays.</param>
internal sealed record Candidate(FamilyMember Graph, AgentSpec[] Agents, int Variant, ulong Picks, Tactic Tactic);

/// <summary>A graph of a <see cref="GraphFamily"/>.</summary>
/// <param name="Origin">Which of the user's graphs it comes from; 0 if there are none.</param>
/// <param name="Adjacency">Its neighbours by port, which nobody edits; null for the user's graph as it is.</param>
internal sealed record FamilyMember(int Origin, List<List<int>>? Adjacency);
