using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// The parties inside edges, under the asynchronous schedule. All in one edge are kept by one of its ends, the anchor,
/// in order from there: the end in the region with the smaller number or, within a region, the smaller node.
/// </summary>
internal sealed class Edges(Region region, Adversity adversity, bool holdsMeetings)
{
    private readonly Positions _positions = region.Positions;
    private readonly Roster _roster = adversity.Roster;
    private readonly Dictionary<(int Anchor, int Port), List<Traveller>> _inside = [];

    /// <summary>Every party, with its place in its edge as its seat.</summary>
    public IEnumerable<Traveller> Everybody =>
        _inside.Values.SelectMany(parties => parties.Select((party, seat) => party with { Seat = seat }));

    /// <summary>
    /// The party that has entered an edge in the last round. Its <see cref="Traveller.From"/> is set.
    /// </summary>
    private Traveller? Newest { get; set; }

    /// <summary>Puts a party that has taken a port inside its edge.</summary>
    public void Enter(int slot)
    {
        ref var party = ref _positions[slot];
        var (members, link) = (party.Leader!.Members(), _positions.Destination(party));
        foreach (var member in members)
        {
            member.NotePorts(party.Action, link.Port);
        }

        var far = link.Node >= 0 ? new Exit(region.Index, link.Node) : region.Piece.Exits[~link.Node];
        var isInbound = (far.Region, far.Node).CompareTo((region.Index, party.Node)) < 0;
        var entering = new Traveller(isInbound ? far.Node : party.Node, members)
        {
            From = region.Piece.GlobalNode(party.Node),
            Inside = new EdgeSpot(isInbound ? link.Port : party.Action, isInbound),
        };
        _positions.Moves += members.Length;
        _positions.Remove(slot);
        if (isInbound && far.Region != region.Index)
        {
            region.Border.Send(far.Region, entering);
        }
        else
        {
            Add(entering);
        }
    }

    /// <summary>Takes in a party: at its end of the edge if it has just entered, and else by its seat.</summary>
    public void Add(Traveller party)
    {
        var parties = CollectionsMarshal.GetValueRefOrAddDefault(_inside, KeyOf(party), out _) ??= [];
        party.Members[0].Lead(party.Members.AsSpan(1));
        var place = party.From is null ? parties.FindLastIndex(other => other.Seat <= party.Seat) + 1
            : party.Inside!.Value.IsInbound ? parties.Count
            : 0;
        parties.Insert(place, party);
        Newest = party.From is null ? Newest : party;
        _roster.CountAway(party);
    }

    /// <summary>Notes that the moves of the last round can no longer be left unmade.</summary>
    public void BeginRound()
    {
        if (Newest is { } party)
        {
            Replace(party, [party with { From = null }]);
            Newest = null;
        }
    }

    /// <summary>Lets a party arrive, or meet the next ahead of it and change places with that.</summary>
    public void Advance(Traveller party)
    {
        var parties = _inside[KeyOf(party)];
        var place = PlaceIn(parties, party);
        var ahead = place + (party.Inside!.Value.IsInbound ? -1 : 1);
        if (holdsMeetings && (uint)ahead < (uint)parties.Count)
        {
            var other = parties[ahead];
            (parties[place], parties[ahead]) = (other, party);
            Meet(party, other);
            return;
        }

        Replace(party, []);
        var node = party.Inside.Value.IsInbound ? party.Node : _positions.Beyond(party.Node, party.Inside.Value.Port);
        if (node >= 0)
        {
            adversity.ArriveFromEdge(new Traveller(node, party.Members));
        }
        else
        {
            var exit = region.Piece.Exits[~node];
            region.Border.Send(exit.Region, new Traveller(exit.Node, party.Members));
        }
    }

    /// <summary>Parts an agent that has crashed from its party, with its followers if it has any.</summary>
    public void SetApart(AgentRecord agent, Traveller party)
    {
        var leader = party.Members[0];
        List<AgentRecord> leaders = [leader, .. leader.Followers.IsEmpty ? [] : leader.ReleaseQuitters()];
        if (!party.Inside!.Value.IsInbound)
        {
            leaders.Reverse();
        }

        var parts = leaders.ConvertAll(each => party with { Members = each.Members() });
        if (agent.Activity!.IsGone)
        {
            var gone = leaders.IndexOf(agent);
            adversity.Faults.Keep(parts[gone]);
            parts.RemoveAt(gone);
        }

        Replace(party, CollectionsMarshal.AsSpan(parts));
    }

    private static (int, int) KeyOf(Traveller party) => (party.Node, party.Inside!.Value.Port);

    private static int PlaceIn(List<Traveller> parties, Traveller party) =>
        parties.FindIndex(other => ReferenceEquals(other, party));

    private void Replace(Traveller party, ReadOnlySpan<Traveller> others)
    {
        var parties = _inside[KeyOf(party)];
        var place = PlaceIn(parties, party);
        parties.RemoveAt(place);
        parties.InsertRange(place, others);
        foreach (var other in others)
        {
            _roster.CountAway(other);
        }

        if (parties.Count == 0)
        {
            _ = _inside.Remove(KeyOf(party));
        }
    }

    private void Meet(Traveller advancing, Traveller other)
    {
        _roster.HaveMetInEdge =
            Array.Exists(advancing.Members, Roster.IsCorrect) && Array.Exists(other.Members, Roster.IsCorrect);
        AgentRecord[] present = [.. advancing.Members, .. other.Members];
        foreach (var agent in present.Where(agent => agent.Hears))
        {
            agent.Summon(Cause.MetInEdge);
        }

        region.Meetings.HoldInEdge(present, advancing.Node, advancing.Inside!.Value.Port);
    }
}
