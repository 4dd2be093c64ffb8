using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace Gathering.Cluster;

/// <summary>
/// What the cluster's rules need of the process that they run in: a <see cref="Member"/>, or a simulated one.
/// </summary>
internal interface IMember
{
    MemberSettings Settings { get; }

    ILoggingAdapter Log { get; }

    IMembership Membership { get; }

    /// <summary>
    /// The text by which other members find this one's post. It differs from that of any earlier system at the address.
    /// </summary>
    string PostPath { get; }

    IActorRef Resolve(string postPath);

    /// <summary>A member's actor of that name, whichever system is at the address.</summary>
    ICanTell Find(Address address, string name);

    /// <summary>Hands a parcel to this member's post, for another's.</summary>
    void Send(IActorRef post, byte[] parcel);

    void CloseLine(IActorRef post);

    IActorRef StartRegion(RegionLaunch launch);

    void StopRegion(IActorRef region);

    /// <summary>Reads a clock that never goes back.</summary>
    long Milliseconds();
}

/// <summary>What the rules ask of Akka.Cluster.</summary>
internal interface IMembership
{
    /// <summary>The members that somebody's failure detector has given up, from the oldest to the newest.</summary>
    IEnumerable<UniqueAddress> Unreachable { get; }

    /// <summary>Whether this member's own failure detector has given one up.</summary>
    bool IsSilent(Address address);

    void Join(Address seed);

    void Down(Address address);
}
