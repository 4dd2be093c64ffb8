using Akka.Actor;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace Gathering.Cluster;

/// <summary>
/// Akka's format for a message to an actor's name, which joins, gossip and heartbeats need. Akka loads the type that a
/// manifest names before it calls any serialiser but one of this kind.
/// </summary>
internal sealed class SelectionSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private readonly MessageContainerSerializer _format = new(system);

    public override int Identifier => _format.Identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => _format.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        _format.FromBinary(bytes, typeof(ActorSelectionMessage));
}
