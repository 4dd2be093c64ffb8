using Akka.Actor;
using Akka.Event;
using Gathering.Engine;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>The coordinator, as the regions on a worker see it.</summary>
internal sealed class RemoteCoordinator(IMember member, IActorRef post, long epoch) : ICanTell
{
    public void Tell(object message, IActorRef? sender = null)
    {
        if (message is RegionFailed failed)
        {
            member.Log.Error(failed.Cause, "{0}", failed.Reason);
            message = new Failure(failed.Reason) { IsBadInput = failed.Cause is InputException };
        }

        member.Send(post, new Envelope(epoch, 0, message).Encode());
    }
}
