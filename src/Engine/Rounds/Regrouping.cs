using Gathering.Agents;

namespace Gathering.Engine;

/// <summary>Splits and merges the parties on a node as a meeting has decided who follows whom.</summary>
/// <param name="positions">The parties.</param>
/// <param name="changing">Takes each agent that has a new guide.</param>
internal sealed class Regrouping(Positions positions, List<AgentRecord> changing)
{
    // Where the chain of guides from an agent ends, so that no chain is followed twice in a meeting.
    private readonly Dictionary<AgentRecord, (AgentRecord Leader, bool Idles)> _chainEnds = [];
    private readonly Stack<AgentRecord> _chain = new();

    /// <returns>Whether anybody has left or taken a guide.</returns>
    /// <exception cref="ProtocolFaultException">
    /// Agents follow each other in a circle, or a guide leaves one who stays.
    /// </exception>
    public bool Regroup(NodeScene scene)
    {
        var present = scene.Present;
        if (!Array.Exists(present, static agent => agent.ChosenGuide is not null || agent.QuitsGuide))
        {
            return false;
        }

        SplitOffQuitters(present);
        if (Array.Exists(present, static agent => agent.Activity?.Strategy is not null))
        {
            LeaveBehindDeceived(present);
        }

        foreach (var agent in present)
        {
            if (agent.ChosenGuide is not null)
            {
                Join(agent, scene);
            }
        }

        return true;
    }

    /// <summary>Makes a party of each follower on a node that quits its guide, and keeps all in their order.</summary>
    public void SplitOffQuitters(AgentRecord[] present)
    {
        foreach (var agent in present)
        {
            if (agent.QuitsGuide)
            {
                Split(agent.Guide!);
            }
        }

        for (var place = 0; place < present.Length; place++)
        {
            if (present[place].Guide is null)
            {
                positions[present[place].Slot].Seat = place;
            }
        }
    }

    private static ProtocolFaultException Fault(AgentRecord agent, NodeScene scene, string fault) =>
        new(agent, scene.Round, fault);

    // A traitor may promise to stay, and leave. That is no fault of the protocol that believed it.
    private static void LeaveBehindDeceived(AgentRecord[] present)
    {
        foreach (var agent in Array.FindAll(present, IsLeftBehind))
        {
            agent.GiveUpGuide();
        }

        bool IsLeftBehind(AgentRecord agent)
        {
            var guide = agent.IdlesFirst ? agent.ChosenGuide : null;
            for (var links = 0; guide is { IdlesFirst: false } && links < present.Length; links++)
            {
                if ((guide.ChosenGuide ?? guide.Guide) is not { } next)
                {
                    return guide.Action >= 0;
                }

                guide = next;
            }

            return false;
        }
    }

    /// <summary>Makes a party of each follower that quits this guide.</summary>
    private void Split(AgentRecord guide)
    {
        var former = positions[guide.Slot];
        foreach (var agent in guide.ReleaseQuitters())
        {
            positions[guide.Slot].Size--;
            var slot = positions.Add(new Party
            {
                Leader = agent,
                Node = former.Node,
                Exit = agent.Ports.Exit,
                Entry = agent.Ports.Entry,
                Size = 1,
                Others = former.Others,
                Moved = former.Moved,
            });
            positions.PlaceBeside(slot, guide.Slot);
        }
    }

    /// <summary>
    /// The leader that an agent ends up behind, and whether anybody on the way to it stays in this round.
    /// </summary>
    private (AgentRecord Leader, bool Idles) FollowChain(AgentRecord agent, NodeScene scene)
    {
        var end = (Leader: agent, Idles: false);
        while ((end.Leader.ChosenGuide ?? end.Leader.Guide) is { } next)
        {
            if (_chainEnds.TryGetValue(end.Leader, out var known))
            {
                end = known;
                break;
            }

            _chain.Push(end.Leader);
            end.Leader = _chain.Count <= scene.Present.Length
                ? next
                : throw Fault(agent, scene, "it and others follow each other in a circle, so nobody decides");
        }

        while (_chain.TryPop(out var link))
        {
            end.Idles |= link.IdlesFirst;
            if (link.ChosenGuide is not null)
            {
                _chainEnds[link] = end;
            }
        }

        // It joins now, and from then on is one link from its leader.
        _chainEnds.Remove(agent);
        return end;
    }

    private void Join(AgentRecord agent, NodeScene scene)
    {
        var (guide, idles) = FollowChain(agent, scene);
        if (idles && guide.Action >= 0)
        {
            throw Fault(agent, scene, "it stays in this round to follow from the next, but its guide leaves");
        }

        changing.AddRange(agent.Members());
        agent.Join(guide, idles);
        positions[guide.Slot].Size += positions[agent.Slot].Size;
        positions.Remove(agent.Slot);
    }
}
