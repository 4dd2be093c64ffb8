using Akka.Actor;
using Akka.Configuration;
using Gathering.Coordinator;

namespace Gathering.Cluster;

internal sealed class NoNull(ExtendedActorSystem system) : RefusingSerializer(system, 0, "null");

internal sealed class NoProtobuf(ExtendedActorSystem system)
    : RefusingSerializer(system, 2, "arbitrary protocol buffers");

internal sealed class NoDeployment(ExtendedActorSystem system) : RefusingSerializer(system, 3, "remote deployments");

internal sealed class NoBytes(ExtendedActorSystem system) : RefusingSerializer(system, 4, "bare bytes");

internal sealed class NoMiscellany(ExtendedActorSystem system)
    : RefusingSerializer(system, 16, "Akka's general messages");

internal sealed class NoPrimitives(ExtendedActorSystem system, Config settings)
    : RefusingSerializer(system, 17, "bare values")
{
    /// <inheritdoc cref="NoJson.Settings"/>
    public Config Settings => settings;
}

internal sealed class NoSystemMessages(ExtendedActorSystem system) : RefusingSerializer(system, 22, "system messages");

internal sealed class NoDelivery(ExtendedActorSystem system)
    : RefusingSerializer(system, 36, "Akka.Delivery's messages");
