using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>Finds out what an agent would do, by a meeting among copies of all on its node.</summary>
internal static class Rehearsal
{
    public static Intent Play(Region region, AgentRecord agent)
    {
        var (positions, terms) = (region.Positions, region.Terms);
        var (node, degree) = (positions[agent.Leader.Slot].Node, positions[agent.Leader.Slot].Degree);
        var (crowd, writer) = (new Crowd(positions), new StateWriter(terms.Codec, new MemoryLink([])));
        crowd.Gather(node);
        foreach (var slot in crowd.Slots)
        {
            positions[slot].SharePorts();
            writer.WriteTraveller(new Traveller(node, positions[slot].Leader!.Members()), region.Clock.Round);
        }

        var parties = new StateReader(terms.Codec, new MemoryLink([]), writer.Take()).ReadTravellers().ToList();
        parties.ForEach(party => party.Members[0].Lead(party.Members.AsSpan(1)));
        AgentRecord[] present = [.. parties.SelectMany(party => party.Members)];
        var copy = present.Single(other => other.Id == agent.Id);
        copy.Activity!.IsActive = true;
        copy.Summon(cause: null);

        // The copy of the node is node 0 of surroundings of its own.
        var around = new Surroundings(new Marks(nodeCount: 1))
        {
            PowersOf = byzantine => new ByzantinePowers(byzantine, region, choose: (_, _) => 0),
        };
        around.Marks.Write(0, region.Around.Marks.BoardAt(node));
        around.Marks.AddPebbles(0, region.Around.Marks.PebblesAt(node));
        if (copy.Trail is not null)
        {
            new OwnMemories(terms, around).Record(present, node: 0, degree);
        }

        new DirectMeetingHost(new AgentRunner(terms, region.Clock))
            .Hold(new Meeting(node: 0, present, degree, region.Clock, terms, around));
        return new Intent(copy.Action >= 0 ? copy.Action : null, copy.Plan?.Kind == DecisionKind.Declare);
    }
}
