using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Turns a region at a barrier into the numbers of a configuration. It spoils the agents' records, so the region is of
/// no use afterwards.
/// </summary>
internal sealed class RegionReader(ConfigurationSpace space)
{
    private StateWriter Writer => new(space.Plan.Terms.Codec, new MemoryLink([]));

    /// <summary>The numbers of the region's agents, of a site's nodes, and of the observers.</summary>
    public List<Change> Read(Region region, List<Traveller> parties, int node, Observer[] observers)
    {
        var numbers = new List<Change>();
        foreach (var party in parties)
        {
            var place = PlaceOf(party, parties);
            foreach (var (rank, member) in party.Members.Index())
            {
                numbers.Add(new Change(member.Id, Intern(member, place, party, rank, region).Number));
            }
        }

        numbers.Sort(static (left, right) => left.Index - right.Index);
        var (first, end) = node == Site.EveryNode ? (0, space.Graph.NodeCount) : (node, node + 1);
        for (var each = first; space.HasNodeStates && each < end; each++)
        {
            numbers.Add(new Change(space.IndexOfNode(each), InternNode(region, each).Number));
        }

        if (space.Observers is { } states)
        {
            var round = space.Kept.HasFlag(Past.Round) ? region.Clock.Round : 0;
            var writer = states.Write(observers, round);
            var watch = space.WatchStates.Intern(writer.Written, (bytes, number) => new(number, bytes, round));
            numbers.Add(new Change(space.Length - 1, watch.Number));
        }

        return numbers;
    }

    private static bool IsBeside(Traveller party, Traveller other) => !other.IsGone
        && (party.Node, party.Inside?.Port) == (other.Node, other.Inside?.Port)
        && (party.Inside is not null || party.From == other.From);

    /// <summary>A party's whereabouts, in the one form that all equal ones have.</summary>
    private Traveller PlaceOf(Traveller party, List<Traveller> parties)
    {
        var isSeen = space.Observers is not null;
        if (party.IsGone)
        {
            return isSeen ? new Traveller(party.Node, []) { Inside = party.Inside } : new Traveller(0, []);
        }

        // One that is on its way may as well be there, unless its arrival gives it a place or is its end.
        var isArriving = party is { From: not null, Inside: null }
            && (space.Kept.HasFlag(Past.Places) || space.Plan.Adversary!.BlackHoles.Contains(party.Node));
        var isAbsent = party.Members[0].IsAbsent;
        var hasSeat = party.Inside is null ? space.Kept.HasFlag(Past.Places) : space.Rights.EdgeMeetings;
        return new Traveller(party.Node, [])
        {
            From = isArriving ? 0 : null,
            Inside = party.Inside,
            Seat = !hasSeat ? 0
                : isAbsent ? party.Seat
                : parties.Count(other => IsBeside(party, other) && other.Seat < party.Seat),
            WantsLook = party.Inside is null && !isArriving && !isAbsent,
        };
    }

    private PlacedAgent Intern(AgentRecord agent, Traveller place, Traveller party, int rank, Region region)
    {
        var own = agent.Activity!;
        if (own.IsGone && space.Observers is null)
        {
            agent = new AgentRecord(agent.Id, agent.Label, agent.Seed) { Activity = new Activity(own.Strategy) };
            agent.Activity.Suffer(own.Harm);
        }

        // The ports by which agents arrive decide their places.
        var ordersArrivals = place.From is not null && space.Kept.HasFlag(Past.Places);
        agent.Forget(space.Kept | (ordersArrivals ? Past.EntryPorts : 0), region.Clock.Round);
        var (writer, leader) = (Writer, party.Members[0].Id);
        writer.WriteTraveller(place with { Members = [agent] }, region.Clock.Round);
        writer.WriteCount(leader);
        writer.WriteCount(rank);
        return space.Agents[agent.Id].Intern(writer.Written, (bytes, number) => new PlacedAgent
        {
            Number = number,
            Bytes = bytes,
            Party = place,
            Leader = leader,
            Rank = rank,
            Group = own.IsGone || (place.Inside is not null && !space.Rights.EdgeMeetings) ? ~leader
                : ((place.Inside?.Port + 1L ?? 0) << 32) | (uint)place.Node,
            Node = place.Inside?.PassageAt(place.Node, space.Graph).To ?? place.Node,
            IsInside = place.Inside is not null && !own.IsGone,
            IsEligible = agent.IsEligible,
            HasCrashed = own.Harm is Harm.Frozen or Harm.Vanished,
            CanCrash = own.Harm == Harm.None && !agent.HasDeclared,
        });
    }

    private NodeState InternNode(Region region, int node)
    {
        var (board, pebbles) = (region.Around.Marks.BoardAt(node), region.Around.Marks.PebblesAt(node));
        var (writer, isVisited) = (Writer, space.Kept.HasFlag(Past.Visits) && region.Judge.Visits!.Visited[node]);
        writer.Write(board);
        writer.WriteCount(pebbles);
        writer.WriteFlag(isVisited);
        return space.NodeStates.Intern(writer.Written, (_, number) => new NodeState(number, board, pebbles, isVisited));
    }
}
