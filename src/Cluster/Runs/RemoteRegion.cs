using Akka.Actor;

namespace Gathering.Cluster;

/// <summary>A region on another member. A message is packed on its sender's thread, and goes by the post.</summary>
internal sealed class RemoteRegion(IMember member, IActorRef post, long epoch, int region) : ICanTell
{
    public void Tell(object message, IActorRef? sender = null) =>
        member.Send(post, new Envelope(epoch, region, message).Encode());
}
