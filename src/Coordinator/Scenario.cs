using System.Numerics;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>All that determines a run.</summary>
/// <param name="Setting">The graph, and where and when each agent starts.</param>
/// <param name="Rules">The protocol and how it is judged.</param>
/// <param name="MaxRounds">The last round to play, or null for no limit.</param>
public sealed record Scenario(Setting Setting, Rules Rules, BigInteger? MaxRounds = null)
{
    /// <summary>The adversary's choices, round by round. It takes the place of <see cref="Adversary"/>.</summary>
    public Script? Script { get; init; }

    /// <summary>
    /// Who chooses if there is no script: <see cref="AdversaryNames.None"/>, <see cref="AdversaryNames.Random"/>, or
    /// one of <see cref="Rules.Adversaries"/>.
    /// </summary>
    public string Adversary { get; init; } = AdversaryNames.None;

    /// <summary>The seed from which the random adversary draws.</summary>
    public ulong AdversarySeed { get; init; }

    /// <summary>Checks that the scenario is one of the model.</summary>
    /// <exception cref="InputException">It is not; the message names the cause and the place.</exception>
    public void Validate()
    {
        var (graph, agents) = Setting;
        Require(graph.NodeCount >= 2, "graph: it needs at least two nodes");
        graph.RequireConnected();
        Require(agents.Count >= 1, "agents: at least one is needed");
        Require(
            Rules.SharedStarts || agents.Count <= graph.NodeCount,
            $"agents: {agents.Count} agents do not fit on {graph.NodeCount} distinct nodes");
        Require(!(MaxRounds < 1), $"max-rounds: rounds start at 1, so it cannot be {MaxRounds}");
        var starts = new Dictionary<(int Node, BigInteger Label), int>(agents.Count);
        for (var index = 0; index < agents.Count; index++)
        {
            var agent = agents[index];
            var start = (agent.Node, Rules.SharedStarts ? agent.Label : 0);
            var mayStart = starts.TryAdd(start, index) || (Rules.SharedStarts && Rules.Protocol.IsRandomised);
            if ((FaultOf(agent) ?? (mayStart ? null : Clash(agent, starts[start]))) is { } fault)
            {
                throw new InputException($"agents[{index}]: {fault}");
            }
        }

        Require(
            agents.Any(agent => agent.Wake is not null),
            "agents: nobody is ever woken; give at least one agent a wake round");
        _ = Rules.ResolveOptions();
        _ = Rules.ResolveGoal();
        this.ValidateAdversary();
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InputException(otherwise);
        }
    }

    private string? FaultOf(AgentSpec agent) => agent switch
    {
        _ when agent.Label < 1 => $"a label is at least 1, not {agent.Label}",
        _ when agent.Node < 0 || agent.Node >= Setting.Graph.NodeCount =>
            $"node {agent.Node} is not in the graph, whose nodes are 0 to {Setting.Graph.NodeCount - 1}",
        _ when agent.Wake < 1 => $"rounds start at 1, so it cannot wake in round {agent.Wake}",
        { Wake: null } when Rules.DroppedIn => "an agent that is dropped in needs a wake round",
        { Seed: null } when Rules.Protocol.IsRandomised =>
            $"protocol {Rules.Protocol.Name} is randomised, so each agent needs a seed",
        _ => null,
    };

    private string Clash(AgentSpec agent, int earlier) =>
        $"agents[{earlier}] already starts on node {Setting.Graph.NameOf(agent.Node)}"
        + (Rules.SharedStarts
            ? " with the same label, and nothing could tell the two apart"
            : "; two agents cannot start on one node");
}
