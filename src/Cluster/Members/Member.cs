using System.Net.Sockets;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Cluster;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>The actor system of one member, listening on its address, with its post.</summary>
internal sealed class Member : IMember, IMembership, IAsyncDisposable
{
    public const string SystemName = "gathering";

    private const long MillisecondsBetweenRefusals = 10_000;

    private long _lastRefusal = -MillisecondsBetweenRefusals;

    /// <param name="settings">The member's settings.</param>
    /// <param name="isCoordinator">Whether it is the coordinator's member, and not a worker.</param>
    /// <param name="deliver">Takes each parcel that comes, with this member and the post that sent it.</param>
    /// <exception cref="InputException">The address is not safe or not free, or a setting is wrong.</exception>
    public Member(MemberSettings settings, bool isCoordinator, Action<Member, IActorRef, byte[]> deliver)
    {
        Settings = settings;
        settings.RequireSafeBinding();
        try
        {
            var setup =
                ActorSystemSetup.Create(BootstrapSetup.Create().WithConfig(settings.ToActorConfig(isCoordinator)));
            System = (ExtendedActorSystem)ActorSystem.Create(
                SystemName,
                settings.Tls is var (certificate, authority)
                    ? setup.And(Certificates.Setup(certificate, authority, SayRefusal))
                    : setup);
        }
        catch (Exception error)
            when (RootOf(error) is SocketException or ConfigurationException or RemoteTransportException)
        {
            throw new InputException($"cannot listen on {settings.Listening}: {RootOf(error).Message}", error);
        }

        // Akka.Remote starts the coordinated shutdown whenever a TLS handshake that it began fails, as one does with a
        // dead member whose port a proxy still holds. That runs only once, so it is spent here, on no phase that acts.
        _ = CoordinatedShutdown.Get(System).Run(
            CoordinatedShutdown.UnknownReason.Instance, CoordinatedShutdown.PhaseActorSystemTerminate);

        Action<IActorRef, byte[]> receive = (from, parcel) => deliver(this, from, parcel);
        Post = System.ActorOf(Props.Create(() => new PostActor(settings, receive)), "post");
    }

    public MemberSettings Settings { get; }

    public ExtendedActorSystem System { get; }

    public Akka.Cluster.Cluster Cluster => Akka.Cluster.Cluster.Get(System);

    public Endpoint Address => Endpoint.Of(Cluster.SelfAddress);

    public IActorRef Post { get; }

    public ILoggingAdapter Log => System.Log;

    public IMembership Membership => this;

    IEnumerable<UniqueAddress> IMembership.Unreachable =>
        Cluster.State.Unreachable.Order(Akka.Cluster.Member.AgeOrdering).Select(member => member.UniqueAddress);

    public string PostPath => Post.Path.ToSerializationFormatWithAddress(Cluster.SelfAddress);

    public IActorRef Resolve(string postPath) => System.Provider.ResolveActorRef(postPath);

    public void Send(IActorRef post, byte[] parcel) => Post.Tell(new Dispatch(post, parcel), ActorRefs.NoSender);

    public ICanTell Find(Address address, string name) =>
        System.ActorSelection(new RootActorPath(address) / "user" / name);

    public void CloseLine(IActorRef post) => Post.Tell(new CloseLine(post), ActorRefs.NoSender);

    public IActorRef StartRegion(RegionLaunch launch) => System.ActorOf(launch.AsActor(), launch.Name);

    public void StopRegion(IActorRef region) => System.Stop(region);

    public long Milliseconds() => Environment.TickCount64;

    bool IMembership.IsSilent(Address address) => !Cluster.FailureDetector.IsAvailable(address);

    void IMembership.Join(Address seed) => Cluster.Join(seed);

    void IMembership.Down(Address address) => Cluster.Down(address);

    public async ValueTask DisposeAsync() => await System.Terminate();

    private static Exception RootOf(Exception error) => error.InnerException is { } inner ? RootOf(inner) : error;

    // Whoever is turned away tries again several times a second.
    private void SayRefusal(string line)
    {
        if (Environment.TickCount64 - _lastRefusal >= MillisecondsBetweenRefusals)
        {
            _lastRefusal = Environment.TickCount64;
            Settings.Say(line);
        }
    }
}
