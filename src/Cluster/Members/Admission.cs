using Akka.Actor;
using Akka.Cluster;

namespace Gathering.Cluster;

/// <summary>Asks the coordinator to give up the workers that fit a description. The reason follows a name.</summary>
internal sealed record Expel(Func<KnownWorker, bool> Fits, string Reason);

/// <summary>
/// The coordinator's rules of membership. It lets in workers of its own build, and it alone takes members down.
/// </summary>
/// <param name="member">The coordinator's member.</param>
/// <param name="self">Where workers send their answers.</param>
/// <param name="roster">Takes the workers that are up.</param>
internal sealed class Admission(IMember member, IActorRef self, Roster roster)
{
    public const string Name = "roster";

    private const string Silence = "has stopped answering";

    private static readonly TimeSpan GossipTime = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Address, Entry> _entries = [];
    private readonly HashSet<string> _refusedNames = [];
    private readonly HashSet<string> _expelledPosts = [];
    private bool _isDisbanding;

    // Its time is the sum of its beats, so that a pause of this process is not held against the others.
    private TimeSpan _now;
    private TimeSpan? _lastSentAway;
    private TimeSpan? _nextHearing;

    /// <summary>The time between two calls of <see cref="Beat"/>.</summary>
    public TimeSpan BeatLength => member.Settings.HeartbeatInterval;

    /// <summary>Whether all workers have gone since <see cref="Disband"/>.</summary>
    public bool IsDisbanded => _isDisbanding && _entries.Count == 0;

    /// <summary>
    /// Akka drops all that is sent to another spelling of this member's address, so whoever connects is told the right
    /// one.
    /// </summary>
    public void OnConnected(Address caller) => member.Find(caller, Engagement.Name).Tell(new Greeting(), self);

    public void Receive(WireMessage message, IActorRef sender)
    {
        switch (message)
        {
            case JoinRequest request when !_isDisbanding:
                OnJoinRequest(request, sender);
                break;
            case Dismissal leaving:
                SendAway(entry => entry.Joiner.Equals(sender), leaving.Reason);
                break;
        }
    }

    public void OnUp(UniqueAddress joined, IReadOnlySet<string> roles)
    {
        if (EntryOf(joined) is not { } entry)
        {
            member.Membership.Down(joined.Address);
        }
        else if (!entry.IsUp)
        {
            entry.IsUp = true;
            if (roles.Contains(member.Settings.WorkerRole))
            {
                roster.Add(entry.Worker);
            }
            else
            {
                member.Settings.Say(
                    $"{entry.Worker} lacks the role '{member.Settings.WorkerRole}', so it gets no work");
            }
        }
    }

    /// <summary>Nobody comes up while a member is unreachable, even one that is itself still joining.</summary>
    public void OnUnreachable(UniqueAddress accused)
    {
        if (EntryOf(accused) is not { } entry)
        {
            member.Membership.Down(accused.Address);
        }
        else if (member.Membership.IsSilent(accused.Address))
        {
            SendAway(each => each == entry, Silence);
        }
        else if (_nextHearing is null)
        {
            AwaitHearing();
        }
    }

    public void OnRemoved(UniqueAddress removed) =>
        SendAway(entry => entry == EntryOf(removed), "has left the cluster");

    public void OnOverdue(IActorRef post) => SendAway(entry => entry.Worker.Post.Equals(post), Silence);

    public void Expel(Expel expel) => SendAway(entry => expel.Fits(entry.Worker), expel.Reason);

    public void Beat()
    {
        // Akka's detectors watch only those who have joined, and each only nine of them. The post watches all.
        foreach (var entry in _entries.Values)
        {
            member.Send(entry.Worker.Post, []);
        }

        _now += BeatLength;
        if (_now > _nextHearing)
        {
            _nextHearing = null;
            Hear();
        }
    }

    /// <summary>Sends all workers home.</summary>
    public void Disband()
    {
        _isDisbanding = true;
        foreach (var entry in _entries.Values)
        {
            entry.Joiner.Tell(new Dismissal(DismissalKind.Finished, "it has finished"), self);
        }
    }

    private Entry? EntryOf(UniqueAddress joined) =>
        _entries.TryGetValue(joined.Address, out var entry) && entry.Worker.Request.Incarnation == joined.Uid
            ? entry
            : null;

    private void OnJoinRequest(JoinRequest request, IActorRef joiner)
    {
        var (address, frameSize) = (joiner.Path.Address, member.Settings.FrameSize);
        if (request.Build != Build.Current)
        {
            Refuse("runs build", Build.Current, request.Build, "copy one build to every machine");
        }
        else if (request.FrameSize != frameSize)
        {
            Refuse("has a maximum-frame-size of", $"{frameSize}b", $"{request.FrameSize}b", "give all the same");
        }
        else if (_expelledPosts.Contains(request.Post))
        {
            joiner.Tell(Dismissal.GivenUp, self);
        }
        else
        {
            SendAway(
                entry => entry.Joiner.Path.Address == address && entry.Worker.Request.Post != request.Post,
                "has started anew");
            _entries.TryAdd(address, new Entry(new KnownWorker(request, member.Resolve(request.Post)), joiner));
            joiner.Tell(new Welcome(member.PostPath), self);
        }

        void Refuse(string trait, string ours, string theirs, string remedy)
        {
            joiner.Tell(
                new Dismissal(DismissalKind.Refused, $"it {trait} {ours} and this worker {theirs}; {remedy}"), self);
            if (_refusedNames.Add(request.Name))
            {
                member.Settings.Say(
                    $"refused worker {Endpoint.Of(address)} ({request.Name}): it {trait} {theirs} and this "
                    + $"coordinator {ours}");
            }
        }
    }

    // Another worker may merely be the first to notice a death or a cut, so the other detectors get the time to have
    // their say.
    private void AwaitHearing() => _nextHearing = _now + (2 * member.Settings.HeartbeatInterval) + GossipTime;

    // Both ends of a cut link accuse each other. Only the newer goes, so one that joins again cannot drive out the one
    // at work.
    private void Hear()
    {
        var silent = Accused().FindAll(entry => member.Membership.IsSilent(entry.Joiner.Path.Address));
        SendAway(silent.Contains, Silence);
        if (Accused() is not [.. var others, var newest])
        {
            return;
        }

        // What a member has said of others stands until it is removed, which takes some rounds of gossip after it is
        // sent away.
        if (_lastSentAway is null || _now - _lastSentAway > member.Settings.Patience)
        {
            SendAway(
                entry => entry == newest,
                $"cannot be reached by {(others is [var other] ? other.Worker : "another worker")}");
        }

        AwaitHearing();
    }

    private List<Entry> Accused() => [.. member.Membership.Unreachable.Select(EntryOf).OfType<Entry>()];

    private void SendAway(Func<Entry, bool> fits, string reason)
    {
        foreach (var (address, entry) in _entries.Where(pair => fits(pair.Value)).ToList())
        {
            _entries.Remove(address);
            _expelledPosts.Add(entry.Worker.Request.Post);
            if (!_isDisbanding)
            {
                entry.Joiner.Tell(Dismissal.GivenUp, self);
                member.CloseLine(entry.Worker.Post);
                member.Membership.Down(address);
            }

            roster.Remove(entry.Worker);
            entry.Worker.Lose($"{entry.Worker} {reason}");
            _lastSentAway = _now;
        }
    }

    private sealed class Entry(KnownWorker worker, IActorRef joiner)
    {
        public KnownWorker Worker => worker;

        public IActorRef Joiner => joiner;

        public bool IsUp { get; set; }
    }
}
