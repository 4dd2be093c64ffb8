using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Scenarios;

/// <summary>Finds the protocol that a scenario names. The default is <see cref="ProtocolSource.Bundled"/>.</summary>
/// <param name="nameOrFile">A protocol's name, or the path of its file.</param>
/// <param name="baseDirectory">Where a relative path starts; null for the current directory.</param>
/// <exception cref="InputException">There is no such protocol, or it cannot be loaded.</exception>
public delegate ProtocolSource ProtocolResolver(string nameOrFile, string? baseDirectory);

/// <summary>A protocol, with what is defined beside it.</summary>
/// <param name="Rules">The rules of a scenario that says nothing but the protocol's name.</param>
public sealed record ProtocolSource(Rules Rules)
{
    /// <summary>Oracles that a scenario may name, beside the built-in ones.</summary>
    public IReadOnlyList<Oracle> Oracles { get; init; } = [];

    /// <summary>Goals that a scenario may name, beside the built-in ones.</summary>
    public IReadOnlyList<Goal> Goals { get; init; } = [];

    /// <summary>The <see cref="ProtocolResolver"/> that knows only <see cref="BundledProtocols"/>.</summary>
    public static ProtocolResolver Bundled { get; } = (name, _) => BundledProtocols.Find(name) is { } found
        ? new ProtocolSource(new Rules(found) { Preconditions = BundledPreconditions.Of(found) })
        : throw new InputException(
            Spelling.Unknown("protocol", name, BundledProtocols.All.Select(protocol => protocol.Name)));
}
