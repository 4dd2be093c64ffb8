using System.Numerics;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>The parts of what an agent perceives, in the order in which two agents are compared.</summary>
internal enum Aspect
{
    /// <summary>Whether it perceives at all.</summary>
    Presence,
    Degree,
    Ports,
    Company,
    Shown,
    Marks,
    Messages,
    Memory,
}

/// <summary>Compares what agents perceive in a scene.</summary>
internal sealed class Perceptions(Scene scene, bool usesMemories, bool hasMarks)
{
    // Values whose texts agree this far are taken to be equal.
    private const int LongestCompared = 100_000;

    private static readonly Aspect[] Aspects = Enum.GetValues<Aspect>();

    private readonly IReadOnlyList<AgentView> _agents = scene.World.Agents;

    // Without an adversary and marks, what a lone agent perceives changes only by moves and visits.
    private readonly bool _hasQuietAgents = !hasMarks && !scene.HasOwnClocks;

    /// <summary>Whether it will perceive the same until it moves, is visited or is asked.</summary>
    public bool IsQuiet(AgentView agent) => _hasQuietAgents
        && (!Perceives(agent) || agent is { Others: 0, JustMoved: false, Leaves: null, Declares: false });

    /// <summary>The first aspect in which two agents' perceptions differ, or null if there is none.</summary>
    public Aspect? Difference(AgentView one, AgentView other)
    {
        if (!Perceives(one) && !Perceives(other))
        {
            // An agent that is passed over is awake all the same, and so no twin of one that sleeps or has crashed.
            return one.IsEligible == other.IsEligible ? null : Aspect.Presence;
        }

        foreach (var aspect in Aspects)
        {
            if (!Agree(aspect, one, other))
            {
                return aspect;
            }
        }

        return null;
    }

    /// <summary>Compares agents in one aspect. They must agree in those before it.</summary>
    public IEqualityComparer<AgentView> By(Aspect aspect) => EqualityComparer<AgentView>.Create(
        (one, other) => Agree(aspect, one!, other!),
        agent => aspect switch
        {
            Aspect.Degree => scene.DegreeOf(agent),
            Aspect.Ports => HashCode.Combine(Scene.EntryPortOf(agent), scene.ExitPortOf(agent)),
            Aspect.Company => scene.PlaceOf(agent),
            Aspect.Memory => agent.Memory?.GetHashCode() ?? 0,
            _ => 0,
        });

    // Equals alone would tell two lists of the same items apart.
    private static bool AreEqual(object? one, object? other) => Equals(one, other)
        || (one?.GetType() == other?.GetType() && Texts.Of(one, LongestCompared) == Texts.Of(other, LongestCompared));

    private bool Perceives(AgentView agent) => scene.ActsOnNode(agent) || (scene.IsScheduled && TurnsOf(agent).Any());

    private IEnumerable<TurnRecord> TurnsOf(AgentView agent) =>
        scene.TranscriptOf(agent)?.Turns.Where(turn => turn.Agent == agent.Index && turn.Cause is not null) ?? [];

    private bool Agree(Aspect aspect, AgentView one, AgentView other) => aspect switch
    {
        Aspect.Presence => (Perceives(one), scene.ActsOnNode(one), one.IsEligible || scene.Declares(one))
            == (Perceives(other), scene.ActsOnNode(other), other.IsEligible || scene.Declares(other)),
        Aspect.Degree => scene.DegreeOf(one) == scene.DegreeOf(other),
        Aspect.Ports => scene.JustMoved(one) == scene.JustMoved(other)
            && Scene.EntryPortOf(one) == Scene.EntryPortOf(other)
            && scene.ExitPortOf(one) == scene.ExitPortOf(other)
            && scene.BlockedAt(one) == scene.BlockedAt(other)
            && scene.ClosedPorts(one).AsSpan().SequenceEqual(scene.ClosedPorts(other)),
        Aspect.Company => scene.OthersOf(one) == scene.OthersOf(other)
            && scene.PlaceOf(one) == scene.PlaceOf(other)
            && PeersAgree(one, other, aspect),
        Aspect.Shown => PeersAgree(one, other, aspect),
        Aspect.Marks => !hasMarks || one.Inside is not null || FindAlike(one, other),
        Aspect.Messages => scene.OthersOf(one) == 0 || HearAlike(one, other),
        _ => !usesMemories || one.Memory == other.Memory,
    };

    private bool PeersAgree(AgentView one, AgentView other, Aspect aspect)
    {
        if (scene.OthersOf(one) == 0)
        {
            return true;
        }

        var (left, right) = (scene.CrowdOf(one), scene.CrowdOf(other));
        for (var place = 0; place < left.Count; place++)
        {
            var (peer, its) = (_agents[left[place]], _agents[right[place]]);
            if (peer.Index != one.Index
                && !(aspect == Aspect.Shown ? AreEqual(peer.Shown, its.Shown) : Outwardly(peer) == Outwardly(its)))
            {
                return false;
            }
        }

        return true;
    }

    private (BigInteger, string?, BigInteger?, bool, int?, int?) Outwardly(AgentView peer) => (
        peer.ShownLabel,
        peer.State,
        scene.RoundsInState(peer),
        peer.Status == AgentStatus.Declared && !scene.Declares(peer),
        scene.JustMoved(peer) ? Scene.EntryPortOf(peer) : null,
        scene.BlockedAt(peer));

    private bool FindAlike(AgentView one, AgentView other)
    {
        var (left, right) = (Found(one), Found(other));
        return left.Pebbles == right.Pebbles && AreEqual(left.Board, right.Board);
    }

    // One that is not asked would have found what the first who is asked there finds.
    private (object? Board, int Pebbles) Found(AgentView agent)
    {
        var turn = TurnsOf(agent).Concat(scene.TranscriptOf(agent)?.Turns ?? [])
            .FirstOrDefault(each => each.Cause is not null);
        var lying = scene.World.MarksAt(agent.Node);
        return turn is null ? (lying.Board, lying.Pebbles) : (turn.Found.Board, turn.Found.Pebbles);
    }

    private bool HearAlike(AgentView one, AgentView other)
    {
        var (left, right) = (Heard(one), Heard(other));
        return left.Count == right.Count && left.Zip(right).All(pair =>
            (pair.First.Exchange, pair.First.From) == (pair.Second.Exchange, pair.Second.From)
            && AreEqual(pair.First.Content, pair.Second.Content));
    }

    private List<(int Exchange, int From, object Content)> Heard(AgentView agent) =>
    [
        .. from turn in scene.TranscriptOf(agent)?.Turns ?? []
           where turn.Agent != agent.Index
           from message in turn.Sent
           where (message.To ?? agent.Index) == agent.Index
           select (turn.Exchange, scene.PlaceOf(_agents[turn.Agent]), message.Content),
    ];
}
