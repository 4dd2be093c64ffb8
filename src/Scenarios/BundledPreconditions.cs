using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Scenarios;

/// <summary>
/// What the bundled protocols assume of a graph. They cannot say so themselves, since their project knows no graph.
/// </summary>
internal static class BundledPreconditions
{
    public static IReadOnlyList<Precondition> Of(Protocol protocol) => protocol switch
    {
        RingExplorationProtocol or RingPatrolProtocol => [new IsRing()],
        PebbleGatheringProtocol => [new IsOrientedRing()],
        _ => [],
    };

    private static IEnumerable<int> NodesOf(Graph graph) => Enumerable.Range(0, graph.NodeCount);

    // A setting's graph is connected. A generated ring may have a billion nodes, and is not walked.
    private static bool IsRingShaped(Graph graph) =>
        graph.Shape.Kind == GraphKind.Ring || NodesOf(graph).All(node => graph.Degree(node) == 2);

    private static bool IsOriented(Graph ring) =>
        ring is { Shape.Kind: GraphKind.Ring, Recipe.RandomPorts: false }
        || NodesOf(ring).All(node => ring.Follow(node, 0).Port == 1);

    private sealed class IsRing : Precondition
    {
        public override string Name => "ring";

        public override bool Holds(Setting setting) => IsRingShaped(setting.Graph);
    }

    private sealed class IsOrientedRing : Precondition
    {
        public override string Name => "oriented-ring";

        public override bool Holds(Setting setting) => IsRingShaped(setting.Graph) && IsOriented(setting.Graph);
    }
}
