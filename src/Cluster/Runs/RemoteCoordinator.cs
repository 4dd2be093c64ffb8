using Akka.Actor;
using Akka.Event;
using Gathering.Nodes;

namespace Gathering.Cluster;

/// <summary>The coordinator, as the regions on a worker see it.</summary>
internal sealed class RemoteCoordinator(Member member, IActorRef post, long epoch) : ICanTell
{
    private const int AgentsPerParcel = 2048;

    public void Tell(object message, IActorRef? sender = null)
    {
        switch (message)
        {
            case RegionFailed failed:
                member.System.Log.Error(failed.Cause, "{0}", failed.Reason);
                Send(new Failure(failed.Reason));
                break;

            // In small parcels, so that the coordinator never holds a whole region's agents twice.
            case FinalPart part:
                foreach (var agents in part.Agents.Chunk(AgentsPerParcel))
                {
                    Send(agents);
                }

                Send(part with { Agents = [] });
                break;
            default:
                Send(message);
                break;
        }
    }

    private void Send(object message) => member.Send(post, new Envelope(epoch, 0, message).Encode());
}
