using Akka.Actor;
using Akka.Cluster;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>One life of a worker: the product's <see cref="Engagement"/> and <see cref="EpochRouter"/>.</summary>
internal sealed class SimulatedWorker : SimulatedMember, IMembership
{
    private static readonly TimeSpan JoinRetry = TimeSpan.FromSeconds(1);

    private readonly WorkerSession _session = new();
    private readonly EpochRouter _router;
    private bool _hasJoined;

    public SimulatedWorker(Trial trial, string host, int port)
        : base(trial, host, port, Engagement.Name)
    {
        var request = new JoinRequest(Build.Current, $"life {UniqueAddress.Uid}", PostPath, [.. trial.Files.Keys], 1)
        {
            FrameSize = Settings.FrameSize,
            Incarnation = UniqueAddress.Uid,
        };
        _router = new EpochRouter(_session, trial.Files);
        Engagement = new Engagement(this, Desk, request, _session, givesUpIfRefused: false);
        Desk.Behaviour = (message, sender) => Engagement.Receive((WireMessage)message, sender);
        Every(Engagement.BeatLength, Beat);
    }

    public Engagement Engagement { get; }

    public override IMembership Membership => this;

    IEnumerable<UniqueAddress> IMembership.Unreachable => throw new NotSupportedException();

    bool IMembership.IsSilent(Address address) => throw new NotSupportedException();

    void IMembership.Down(Address address) => throw new NotSupportedException();

    public void Join(Address seed)
    {
        if (!_hasJoined)
        {
            Trial.Faults.OnMessage();
            Trial.Network.Send(Host, seed.Host!, 0, () =>
                _hasJoined = _hasJoined
                    || (Trial.Listeners[seed] is SimulatedCoordinator { IsAwake: true } coordinator
                        && coordinator.Gossip.Admit(this)));
            After(JoinRetry, () => Join(seed));
        }
    }

    protected override void Deliver(IActorRef from, byte[] parcel) => _router.Deliver(this, from, parcel);

    protected override void OnOverdue(IActorRef peer) => Engagement.OnOverdue(peer);

    // A real worker's actor system also takes a moment to end, in which its regions play on.
    private void Beat()
    {
        if (_session.Ended.Task is { IsCompleted: true, Result: var end })
        {
            Note(end.Reason);
            Kill();
            Trial.StartWorker(Host);
        }
        else
        {
            Engagement.Beat();
        }
    }
}
