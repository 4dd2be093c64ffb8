using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>One of a region's agents, with what the roster has counted it as.</summary>
internal sealed class Resident(AgentRecord agent)
{
    public AgentRecord Agent { get; } = agent;

    /// <summary>Its party, if that is inside an edge or gone, and so not among the region's positions.</summary>
    public Traveller? Away { get; set; }

    public int Node { get; set; } = AgentView.NoNode;

    /// <summary>Null until the scheduler has been told of it from this region.</summary>
    public bool? IsEligible { get; set; }

    public bool IsCorrect { get; set; }

    public bool HasDeclared { get; set; }

    public bool IsBusy { get; set; }
}

/// <summary>
/// The agents of a region by index, and counts of the correct ones. Whoever changes an agent has it counted anew, so
/// no round has to look at all of them.
/// </summary>
internal sealed class Roster(GraphPiece piece)
{
    private readonly Dictionary<int, Resident> _residents = [];
    private readonly Dictionary<int, int> _correctAt = [];
    private (int Correct, int Declared, int Busy, int OnNodes) _counts;

    public News News { get; private set; } = new();

    public Dictionary<int, Resident>.ValueCollection All => _residents.Values;

    public int Eligible { get; private set; }

    public bool HaveMetInEdge { get; set; }

    /// <summary>Is told of each agent that is counted anew.</summary>
    public Action<AgentRecord>? Counted { get; set; }

    public CorrectAgents Team =>
        new(_counts.Correct, _counts.Declared, _counts.Busy, _counts.OnNodes, _correctAt.Count, HaveMetInEdge);

    public Resident this[AgentRecord agent] =>
        CollectionsMarshal.GetValueRefOrAddDefault(_residents, agent.Id, out _) ??= new Resident(agent);

    public static bool IsCorrect(AgentRecord agent) => agent.Activity is { Harm: Harm.None, Strategy: null };

    /// <summary>Null if the agent is in another region.</summary>
    public Resident? Find(int agent) => _residents.GetValueOrDefault(agent);

    public News TakeNews()
    {
        var news = News;
        News = new News();
        return news;
    }

    /// <summary>Counts anew all who stand on a node.</summary>
    public void CountOn(int node, ReadOnlySpan<AgentRecord> present)
    {
        foreach (var agent in present)
        {
            Count(agent, node, away: null, IsBusyAmong(present, agent));
        }
    }

    /// <summary>Counts anew a party that is inside an edge or gone.</summary>
    public void CountAway(Traveller party)
    {
        foreach (var agent in party.Members)
        {
            Count(agent, AgentView.NoNode, party, isBusy: true);
        }
    }

    /// <summary>Counts an agent that is yet to be dropped in, or to arrive.</summary>
    public void CountAbsent(AgentRecord agent) => Count(agent, AgentView.NoNode, away: null, isBusy: true);

    /// <summary>Lets go of a party that leaves the region. The one that takes it tells the scheduler.</summary>
    public void Release(Traveller party)
    {
        foreach (var agent in party.Members)
        {
            if (_residents.Remove(agent.Id, out var resident))
            {
                Add(resident, -1);
            }
        }
    }

    /// <summary>Whether it is moving, is due, or has a deadline or a wake-up left.</summary>
    private static bool IsBusyAmong(ReadOnlySpan<AgentRecord> present, AgentRecord agent) => agent switch
    {
        { Agent: null } => agent.Deadline is not null,
        { HasDeclared: true } => false,
        { Guide: { } guide } => guide.Activity!.IsActive && guide.Action >= 0,
        { Plan: null } or { Deadline: not null } or { Activity.HasLostGuide: true } => true,
        { Plan.Kind: not DecisionKind.Wait } or { Activity.PendingGuide: not null } => true,
        { Plan.Until: { } until } => agent.Activity!.IsPlanPending
            || DecisionExpiry.HasHappenedSinceSeen(until, agent, present, inNextRound: true),
        _ => false,
    };

    private void Count(AgentRecord agent, int node, Traveller? away, bool isBusy)
    {
        Counted?.Invoke(agent);
        var resident = this[agent];
        var isEligible = agent.IsEligible;
        if (isEligible != resident.IsEligible || (isEligible && node != resident.Node))
        {
            News.Changes.Add(new Whereabouts(agent.Id, node < 0 ? node : piece.GlobalNode(node), isEligible));
        }

        Add(resident, -1);
        (resident.Node, resident.Away, resident.IsEligible) = (node, away, isEligible);
        (resident.IsCorrect, resident.HasDeclared, resident.IsBusy) = (IsCorrect(agent), agent.HasDeclared, isBusy);
        Add(resident, +1);
    }

    private void Add(Resident resident, int sign)
    {
        Eligible += resident.IsEligible == true ? sign : 0;
        if (!resident.IsCorrect)
        {
            return;
        }

        _counts.Correct += sign;
        _counts.Declared += resident.HasDeclared ? sign : 0;
        _counts.Busy += resident.IsBusy ? sign : 0;
        if (resident.Node >= 0)
        {
            _counts.OnNodes += sign;
            if ((CollectionsMarshal.GetValueRefOrAddDefault(_correctAt, resident.Node, out _) += sign) == 0)
            {
                _ = _correctAt.Remove(resident.Node);
            }
        }
    }
}
