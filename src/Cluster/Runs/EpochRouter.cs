using Akka.Actor;
using Gathering.Engine;
using Gathering.Graphs.Parts;
using Gathering.Protocols;

namespace Gathering.Cluster;

/// <summary>Sorts the parcels that reach a worker by epoch. Only the post calls it, one parcel at a time.</summary>
internal sealed class EpochRouter(WorkerSession session, IReadOnlyDictionary<string, Protocol> protocolFiles)
{
    private readonly Dictionary<long, HostedEpoch> _epochs = [];

    /// <summary>Takes what the coordinator says of a study.</summary>
    public HostedStudy? Study { get; init; }

    /// <summary>The split graphs that the operator gave this worker.</summary>
    public IReadOnlyList<SplitGraph> Parts { get; init; } = [];

    public void Deliver(IMember member, IActorRef from, byte[] parcel)
    {
        // Only a coordinator that has checked this worker's build may give it work.
        if (session.Welcomed.Task is not { IsCompletedSuccessfully: true, Result: var post })
        {
            return;
        }

        var (epoch, region, message) = Envelope.Decode(parcel);
        var coordinator = new RemoteCoordinator(member, post, epoch);
        try
        {
            if (message is OpenEpoch opening && from.Equals(post))
            {
                _epochs[epoch] =
                    new HostedEpoch(member, coordinator, epoch, opening, Find(opening), opening.Parts?.Open(Parts));
            }
            else if (message is JobMessage ofStudy && from.Equals(post))
            {
                Study?.Deliver(member, post, ofStudy);
            }
            else if (message is CloseEpoch && _epochs.Remove(epoch, out var over))
            {
                over.Close();
            }
            else
            {
                _epochs.GetValueOrDefault(epoch)?.Deliver(region, message);
            }
        }
        catch (Exception failure)
        {
            coordinator.Tell(new RegionFailed(failure.Message, failure));
        }
    }

    private Protocol Find(OpenEpoch opening) =>
        (opening.Protocol.Hash is { } hash
            ? protocolFiles.GetValueOrDefault(hash)
            : BundledProtocols.Find(opening.Protocol.Name))
        ?? throw new InvalidOperationException($"protocol {opening.Protocol.Name} is unknown here");
}
