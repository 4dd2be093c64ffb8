using System.Numerics;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>Which teams a study takes.</summary>
internal enum TeamKind
{
    Gatherable,
    Distinct,
    All,
}

/// <summary>The ways in which the adversary may place, label and wake agents on a given graph.</summary>
internal sealed record StartSpace
{
    public const int MostLabels = 1000;
    public const int MostDelay = 1_000_000;

    /// <summary>Labels run from 1 to this.</summary>
    public int Labels { get; init; } = 2;

    /// <summary>Agents wake from round 1 to this many rounds later.</summary>
    public int MaxDelay { get; init; } = 1;

    /// <summary>The most agents; by default as many as there are nodes.</summary>
    public int? MaxAgents { get; init; }

    public TeamKind Teams { get; init; }

    /// <summary>Whether each agent must have a wake round, as it must when agents are dropped in.</summary>
    public bool DroppedIn { get; init; }

    /// <summary>Whether agents with distinct labels may start on one node.</summary>
    public bool SharedStarts { get; init; }

    /// <summary>The choices for one agent: each of its wake rounds, and never.</summary>
    public int WakeChoices => MaxDelay + (DroppedIn ? 1 : 2);

    public void Validate()
    {
        var fault = this switch
        {
            { Labels: < 1 or > MostLabels } => $"--labels: it must be from 1 to {MostLabels}, not {Labels}",
            { Labels: 1, Teams: not TeamKind.All } => "--labels: a team with one label is never gatherable; give at least 2, or --teams all",
            { MaxDelay: < 0 or > MostDelay } => $"--max-delay: it must be from 0 to {MostDelay:N0}, not {MaxDelay}",
            { MaxAgents: < 2 } => $"--max-agents: a team has at least two agents, not {MaxAgents}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public int MostAgentsOn(int nodes) => (int)Math.Min(
        MaxAgents ?? nodes,
        Teams == TeamKind.Distinct ? Math.Min(Labels, SharedStarts ? Labels : nodes) : (long)nodes * (SharedStarts ? Labels : 1));

    public BigInteger? WakeOf(int choice) => choice <= MaxDelay ? choice + 1 : null;

    public bool Contains(Setting setting)
    {
        var agents = setting.Agents;
        return agents.Count >= 2
            && agents.Count <= MostAgentsOn(setting.Graph.NodeCount)
            && agents.Any(agent => agent.Wake == 1)
            && agents.All(agent => agent.Label >= 1 && agent.Label <= Labels && (agent.Wake is { } wake ? wake <= MaxDelay + 1 : !DroppedIn))
            && agents.DistinctBy(agent => (agent.Node, SharedStarts ? agent.Label : 0)).Count() == agents.Count
            && Admits(setting.Team());
    }

    /// <summary>Every start on a graph of this size, the smaller teams first.</summary>
    public IEnumerable<AgentSpec[]> Every(int nodes) =>
        Enumerable.Range(2, MostAgentsOn(nodes) - 1)
            .SelectMany(size => Placements(nodes, size, []))
            .Where(agents => Admits(new Team(agents.Select(agent => agent.Label))))
            .SelectMany(WakePatterns);

    /// <summary>An upper bound on the length of <see cref="Every"/>, within a small factor of it.</summary>
    public double CountAtMost(int nodes)
    {
        var (places, choices) = SharedStarts ? ((double)nodes * Labels, (double)WakeChoices) : (nodes, (double)Labels * WakeChoices);
        var (ofThisSize, all) = (places * choices, 0.0);
        for (var size = 2; size <= MostAgentsOn(nodes) && double.IsFinite(all); size++)
        {
            all += ofThisSize *= (places - size + 1) / size * choices;
        }

        return all;
    }

    private bool Admits(Team team) => Teams switch
    {
        TeamKind.Gatherable => team.IsGatherable,
        TeamKind.Distinct => team.MultiplicityIndex == 1,
        _ => true,
    };

    // Agents are listed by node and then by label, so that each placement comes once.
    private IEnumerable<AgentSpec[]> Placements(int nodes, int size, AgentSpec[] placed) => placed.Length == size
        ? [placed]
        : from node in Enumerable.Range(0, nodes)
          from label in Enumerable.Range(1, Labels)
          where placed.Length == 0 || node > placed[^1].Node || (SharedStarts && node == placed[^1].Node && label > placed[^1].Label)
          from placement in Placements(nodes, size, [.. placed, new AgentSpec(label, node)])
          select placement;

    private IEnumerable<AgentSpec[]> WakePatterns(AgentSpec[] agents)
    {
        var choices = new int[agents.Length];
        for (var digit = 0; digit < choices.Length;)
        {
            if (choices.Contains(0))
            {
                yield return [.. agents.Select((agent, index) => agent with { Wake = WakeOf(choices[index]) })];
            }

            for (digit = 0; digit < choices.Length && ++choices[digit] == WakeChoices; digit++)
            {
                choices[digit] = 0;
            }
        }
    }
}
