using Akka.Actor;
using Akka.Cluster;
using Akka.Event;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>One life of a member, which may be paused or killed between any two of its steps.</summary>
internal abstract class SimulatedMember : IMember
{
    private const int EnvelopeBytes = 200;

    private static readonly WireSerializer Serializer = new(null!);

    private readonly Queue<Action> _heldBack = [];
    private readonly Post _post;
    private readonly SimulatedActor _postActor;
    private TimeSpan _pausedUntil;
    private long _millisecondsComputed;

    protected SimulatedMember(Trial trial, string host, int port, string deskName)
    {
        Trial = trial;
        Settings = trial.Settings with { Own = new Endpoint(host, port), Say = line => Note($"says: {line}") };
        UniqueAddress = new UniqueAddress(Settings.AddressOf(Settings.Own), trial.NextNumber());
        Slowness = trial.Timeline.OneOf(0.00005, 0.001, 0.005);
        (_postActor, Desk) = (new SimulatedActor(this, "post"), new SimulatedActor(this, deskName));
        PostPath = _postActor.Path.ToSerializationFormat();
        _post = new Post(
            Settings,
            (peer, frame) => peer.Tell(frame, _postActor),
            (from, parcel) =>
            {
                trial.NoteProgress();
                Deliver(from, parcel);
            },
            peer => Desk.Enqueue(() => OnOverdue(peer)));
        _postActor.Behaviour = (frame, sender) => _post.Receive(sender, (Frame)frame);
        Every(Post.TickLength, _post.Tick);
        trial.Posts[PostPath] = _postActor;
        trial.Listeners[Address] = this;
    }

    public Trial Trial { get; }

    public MemberSettings Settings { get; }

    public UniqueAddress UniqueAddress { get; }

    public Address Address => UniqueAddress.Address;

    public string Host => Settings.Own.Host;

    /// <summary>The most seconds that one of its actors takes for a message.</summary>
    public double Slowness { get; }

    /// <summary>Its actor for membership: the roster or the joiner.</summary>
    public SimulatedActor Desk { get; }

    public bool IsAlive { get; private set; } = true;

    public bool IsAwake => IsAlive && Trial.Timeline.Now >= _pausedUntil;

    public ILoggingAdapter Log => NoLogger.Instance;

    public abstract IMembership Membership { get; }

    public string PostPath { get; }

    public IActorRef Resolve(string postPath) => Trial.Posts[postPath];

    public ICanTell Find(Address address, string name) => new Selection(this, address, name);

    public void Send(IActorRef post, byte[] parcel) => _postActor.Enqueue(() => _post.Send(post, parcel));

    public void CloseLine(IActorRef post) => _postActor.Enqueue(() => _post.Close(post));

    public IActorRef StartRegion(RegionLaunch launch)
    {
        var region = launch.WithoutActors();
        return new SimulatedActor(this, launch.Name) { Behaviour = (message, _) => region.Receive(message) };
    }

    public void StopRegion(IActorRef region) => ((SimulatedActor)region).Behaviour = null;

    // Now and then a round seems slow, so that its region reports early.
    public long Milliseconds() => _millisecondsComputed += Trial.Timeline.Random.Chance(0.05) ? 60 : 0;

    public void Note(string line) => Trial.Timeline.Note($"{Settings.Own} {line}");

    public virtual void Kill() => IsAlive = false;

    public void Pause(TimeSpan time)
    {
        _pausedUntil = new[] { _pausedUntil, Trial.Timeline.Now + time }.Max();
        Trial.Timeline.At(_pausedUntil, CatchUp);
    }

    public void After(TimeSpan delay, Action work) => Trial.Timeline.After(delay, () =>
    {
        _heldBack.Enqueue(work);
        CatchUp();
    });

    /// <summary>Sends a message as bytes to whichever actor is found as it arrives.</summary>
    public void Transmit(WireMessage message, IActorRef sender, Address to, Func<SimulatedActor?> find)
    {
        // Receipts and signs of life go on for ever, and would use up the faults while nothing happens.
        if (message is not Frame { Bytes.IsEmpty: true })
        {
            Trial.Faults.OnMessage();
        }

        if (IsAlive)
        {
            var bytes = Serializer.ToBinary(message);
            Trial.Network.Send(
                Host,
                to.Host!,
                bytes.Length + EnvelopeBytes,
                () => find()?.Take(Serializer.FromBinary(bytes, ""), sender));
        }
    }

    protected void Every(TimeSpan period, Action work) => After(period, () =>
    {
        work();
        Every(period, work);
    });

    protected abstract void Deliver(IActorRef from, byte[] parcel);

    protected abstract void OnOverdue(IActorRef peer);

    private void CatchUp()
    {
        while (IsAwake && _heldBack.TryDequeue(out var work))
        {
            work();
        }
    }

    private sealed class Selection(SimulatedMember from, Address address, string name) : ICanTell
    {
        public void Tell(object message, IActorRef sender) => from.Transmit((WireMessage)message, sender, address, () =>
            from.Trial.Listeners.GetValueOrDefault(address)?.Desk is { } desk && desk.Path.Name == name ? desk : null);
    }
}
