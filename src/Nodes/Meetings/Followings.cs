using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>Splits and merges the parties on a node as a meeting has decided who follows whom.</summary>
internal sealed class Followings(Floor floor, List<Resident> changing)
{
    /// <exception cref="ProtocolFaultException">Agents follow each other in a circle, or a guide leaves one who stays.</exception>
    public void Regroup(NodeScene scene)
    {
        var present = scene.Present;
        foreach (var agent in present)
        {
            if (agent.Guide is not null && (agent.Plan!.Kind != DecisionKind.Follow || agent.ChosenGuide is not null))
            {
                Release(agent);
            }
        }

        for (var place = 0; place < present.Length; place++)
        {
            if (present[place].Guide is null)
            {
                floor[present[place].Slot].Seat = place;
            }
        }

        foreach (var agent in present)
        {
            if (agent.ChosenGuide is not null)
            {
                Join(agent, scene);
            }
        }
    }

    private void Release(Resident agent)
    {
        var guide = agent.Guide!;
        _ = guide.Followers!.Remove(agent);
        (agent.Guide, agent.JustMoved) = (null, guide.JustMoved);
        agent.Trail?.Thaw(guide.Trail!);
        var former = floor[guide.Slot];
        floor[guide.Slot].Size--;
        var slot = floor.Add(new Party
        {
            Leader = agent,
            Node = former.Node,
            Exit = agent.Ports.Exit,
            Entry = agent.Ports.Entry,
            Size = 1,
            Others = former.Others,
            Moved = former.Moved,
        });
        floor.PlaceBeside(slot, guide.Slot);
    }

    private void Join(Resident agent, NodeScene scene)
    {
        var (guide, idles) = (agent, false);
        for (var links = 0; (guide.ChosenGuide ?? guide.Guide) is { } next; links++)
        {
            idles |= guide.IdlesFirst;
            guide = links < scene.Present.Length ? next : throw Fault(agent, scene, "it and others follow each other in a circle, so nobody decides");
        }

        if (idles && guide.Action >= 0)
        {
            throw Fault(agent, scene, "it stays in this round to follow from the next, but its guide leaves");
        }

        agent.Followers?.ForEach(handedOn => handedOn.Trail?.PartFrom(agent.Trail!));
        foreach (var member in agent.Members)
        {
            (member.Guide, member.IdlesFirst, member.JustJoined, member.JustMoved) = (guide, idles, true, agent.JustMoved);
            (guide.Followers ??= []).Add(member);
            changing.Add(member);
        }

        floor[guide.Slot].Size += floor[agent.Slot].Size;
        (agent.ChosenGuide, agent.Followers) = (null, null);
        Agenda.Cancel(agent);
        floor.Remove(agent.Slot);
    }

    private static ProtocolFaultException Fault(Resident agent, NodeScene scene, string fault) => new(agent, scene.Round, fault);
}
