namespace Gathering.Protocols;

/// <summary>The protocols that come with Gathering.</summary>
public static class BundledProtocols
{
    /// <summary>All of them.</summary>
    public static IReadOnlyList<Protocol> All { get; } =
    [
        new HgProtocol(),
        new HgPlusProtocol(),
        new QuickHgProtocol(),
        new DedicatedProtocol(),
        new RandomWalkProtocol(),
        new GossipProtocol(),
        new RendezvousProtocol(),
        new StickingTogetherProtocol(),
        new RandomGatheringProtocol(),
        new MapMakingProtocol(),
        new DispersionProtocol(),
        new ElectionProtocol(),
        new RootedDispersionProtocol(),
        new GeneralDispersionProtocol(),
        new RotorRouterProtocol(),
        new RingExplorationProtocol(),
        new RingPatrolProtocol(),
        new PebbleGatheringProtocol(),
    ];

    /// <summary>The one with this name, or null.</summary>
    public static Protocol? Find(string name) => All.FirstOrDefault(protocol => protocol.Name == name);
}
