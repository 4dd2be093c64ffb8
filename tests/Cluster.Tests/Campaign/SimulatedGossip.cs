using Akka.Actor;
using Akka.Cluster;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>
/// A model of Akka.Cluster as its coordinator sees it. Members accuse those whom they have not heard for too long.
/// Nobody comes up or is removed while one who is not down stands accused, or is up and out of touch.
/// </summary>
internal sealed class SimulatedGossip(SimulatedCoordinator coordinator) : IMembership
{
    public static readonly TimeSpan BeatLength = TimeSpan.FromMilliseconds(250);

    private static readonly HashSet<string> Roles = ["worker"];

    private readonly List<Node> _nodes = [new(coordinator) { Status = MemberStatus.Up }];
    private readonly int _beatsBetweenLeaderActions = coordinator.Trial.Timeline.OneOf(1, 1, 40);
    private List<Node> _unreachable = [];
    private int _beats;

    public IEnumerable<UniqueAddress> Unreachable => _unreachable.Select(node => node.Member.UniqueAddress);

    private Trial Trial => coordinator.Trial;

    public bool IsSilent(Address address) =>
        _nodes.Exists(node => node.Member.Address == address && IsSilentTo(_nodes[0], node));

    public void Join(Address seed) => throw new NotSupportedException();

    public void Down(Address address)
    {
        if (_nodes.Find(node => node.Member.Address == address) is { } node
            && !(Trial.Planted == Planted.JoiningMembersStay && node.Status == MemberStatus.Joining))
        {
            Trial.Sometimes("a member is taken down while it joins", node.Status == MemberStatus.Joining);
            node.Status = MemberStatus.Down;
        }
    }

    /// <summary>False if an earlier life at the worker's address must be removed first.</summary>
    public bool Admit(SimulatedWorker worker)
    {
        if (_nodes.Find(node => node.Member.Address == worker.Address) is { } earlier)
        {
            earlier.Status = MemberStatus.Down;
            return false;
        }

        _nodes.Add(new Node(worker));
        return true;
    }

    public void Beat()
    {
        var standing = _nodes.FindAll(node => node.Status != MemberStatus.Down);
        standing.ForEach(Listen);
        var earlier = _unreachable;
        _unreachable = _nodes.FindAll(subject => standing.Exists(observer => observer.Accuses.Contains(subject)));
        foreach (var node in _unreachable.Except(earlier).Where(node => node != _nodes[0]))
        {
            coordinator.Desk.Enqueue(() => coordinator.Admission.OnUnreachable(node.Member.UniqueAddress));
        }

        if (++_beats % _beatsBetweenLeaderActions == 0 && !standing.Exists(HindersLeader))
        {
            _nodes.ToList().ForEach(Advance);
        }
    }

    private bool HindersLeader(Node node) =>
        _unreachable.Contains(node) || (node.Status == MemberStatus.Up && !IsHeard(node));

    private void Listen(Node observer)
    {
        foreach (var subject in _nodes)
        {
            if (!observer.LastHeard.ContainsKey(subject) || AreInTouch(observer, subject))
            {
                observer.LastHeard[subject] = Trial.Timeline.Now;
            }
        }

        // What a member has said of others stands until it says otherwise.
        if (IsHeard(observer))
        {
            observer.Accuses = _nodes.FindAll(subject => IsSilentTo(observer, subject));
        }
    }

    private void Advance(Node node)
    {
        if (node.Status == MemberStatus.Joining)
        {
            node.Status = MemberStatus.Up;
            coordinator.Desk.Enqueue(() => coordinator.Admission.OnUp(node.Member.UniqueAddress, Roles));
        }
        else if (node is { Status: MemberStatus.Down, Member: SimulatedWorker worker })
        {
            _nodes.Remove(node);
            coordinator.Desk.Enqueue(() => coordinator.Admission.OnRemoved(worker.UniqueAddress));
            if (IsHeard(node))
            {
                worker.Desk.Enqueue(worker.Engagement.OnRemoved);
            }
        }
    }

    private bool IsHeard(Node node) => AreInTouch(_nodes[0], node);

    private bool AreInTouch(Node one, Node other) => one == other
        || (one.Member.IsAwake && other.Member.IsAwake && Trial.Network.Connects(one.Member.Host, other.Member.Host));

    private bool IsSilentTo(Node observer, Node subject) => observer.LastHeard.TryGetValue(subject, out var last)
        && Trial.Timeline.Now - last > Trial.Settings.Patience - Trial.Settings.HeartbeatInterval;

    private sealed class Node(SimulatedMember member)
    {
        public SimulatedMember Member => member;

        public MemberStatus Status { get; set; } = MemberStatus.Joining;

        public Dictionary<Node, TimeSpan> LastHeard { get; } = [];

        public List<Node> Accuses { get; set; } = [];
    }
}
