using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>Crashes agents, lets black holes take them, and keeps those who are gone for the result.</summary>
internal sealed class Faults(Region region, Adversity adversity, AdversarySetup setup)
{
    private readonly Positions _positions = region.Positions;
    private readonly Roster _roster = adversity.Roster;
    private readonly Crowd _crowd = new(region.Positions);
    private readonly Regrouping _regrouping = new(region.Positions, changing: []);
    private readonly HashSet<int> _blackHoles = [.. setup.BlackHoles];

    /// <summary>Each agent that has vanished or is lost, where that happened.</summary>
    public List<Traveller> Gone { get; } = [];

    /// <param name="node">By the graph's numbering.</param>
    public bool IsBlackHole(int node) => _blackHoles.Contains(node);

    /// <summary>Crashes an agent, if it is in this region and can still crash.</summary>
    public void Crash(int index)
    {
        if (_roster.Find(index) is not { Agent: { HasDeclared: false, Activity.Harm: Harm.None } agent } resident)
        {
            return;
        }

        // One that freezes before it wakes is seen by nobody, which is all that vanishing means.
        var freezes = setup.Rights.CrashKind == CrashKind.Freeze && agent.Agent is not null;
        agent.Activity!.Suffer(freezes ? Harm.Frozen : Harm.Vanished);
        _roster.News.Crashed.Add(index);
        adversity.Note(IncidentKind.Crashed, agent);
        foreach (var follower in agent.Followers)
        {
            follower.Activity!.LoseGuide();
        }

        if (resident.Away is { } party)
        {
            adversity.Edges.SetApart(agent, party);
        }
        else
        {
            SetApartOnNode(agent);
        }
    }

    /// <summary>Takes a party that has entered a black hole, and is among no positions.</summary>
    public void Lose(int node, AgentRecord[] members)
    {
        adversity.Note(IncidentKind.Lost, members);
        foreach (var agent in members)
        {
            agent.Activity!.Suffer(Harm.Lost);
            Keep(new Traveller(node, [agent]));
        }
    }

    public void Keep(Traveller gone)
    {
        gone.Members[0].Lead([]);
        Gone.Add(gone);
        _roster.CountAway(gone);
    }

    private void SetApartOnNode(AgentRecord agent)
    {
        var node = _positions[agent.Leader.Slot].Node;
        _positions[agent.Leader.Slot].SharePorts();
        _crowd.Gather(node);
        var present = _crowd.Members();
        foreach (var waiting in present.Where(other => other.Activity!.PendingGuide == agent.Id))
        {
            waiting.Activity!.LoseGuide();
        }

        OwnMemories.NoteCrash(agent, present);
        if (!agent.Leader.Followers.IsEmpty)
        {
            _regrouping.SplitOffQuitters(present);
        }

        if (agent.Activity!.IsGone)
        {
            _ = agent.RenewTicket();
            _positions.Withdraw(agent.Slot);
            Keep(new Traveller(node, [agent]));
        }

        _positions.NoteChange(node);
    }
}
