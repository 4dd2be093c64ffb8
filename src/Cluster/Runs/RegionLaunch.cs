using Akka.Actor;
using Gathering.Coordinator;
using Gathering.Engine;

namespace Gathering.Cluster;

/// <summary>What a worker starts a region with.</summary>
internal sealed class RegionLaunch(string name, Func<RegionSetup> setUp, ICanTell coordinator)
{
    public string Name => name;

    public Props AsActor() => RegionActor.Props(setUp, coordinator);

    public DirectRegion WithoutActors() => new(setUp, coordinator);
}
