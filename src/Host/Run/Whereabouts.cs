using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Host;

/// <summary>Where the correct agents of a run end, and in which states. Goals speak of no others.</summary>
internal sealed class Whereabouts
{
    public const string NeverWoken = "never woken";

    private readonly HashSet<int> _nodes = [];
    private readonly int _insideEdges;

    // A loop, since LINQ over structs is compiled anew at each start of the program.
    public Whereabouts(RunResult result)
    {
        foreach (var agent in result.Agents)
        {
            if (agent.Fate != Fate.Correct)
            {
                AreAllCorrect = false;
                continue;
            }

            var state = agent.States is [.., var last] ? last.State : NeverWoken;
            States[state] = States.GetValueOrDefault(state) + 1;
            Agents++;
            if (agent.Inside is null)
            {
                _ = _nodes.Add(agent.Node);
            }
            else
            {
                _insideEdges++;
            }
        }
    }

    public bool AreAllCorrect { get; } = true;

    /// <summary>The number of correct agents.</summary>
    public int Agents { get; }

    /// <summary>The nodes that hold them, and one more place for each that is inside an edge.</summary>
    public int Places => _nodes.Count + _insideEdges;

    /// <summary>How many are in each state.</summary>
    public Dictionary<string, int> States { get; } = [];

    /// <summary>Such as "on node 4", or "on 2 nodes, but for 1 inside an edge".</summary>
    public string Where(Graph graph)
    {
        var nodes = _nodes.Count == 1
            ? $"on node {Story.Clip(graph.NameOf(_nodes.First()))}"
            : $"on {_nodes.Count:N0} nodes";
        var edges = _insideEdges == 1 ? "inside an edge" : "inside edges";
        return _insideEdges == 0 ? nodes : _nodes.Count == 0 ? edges : $"{nodes}, but for {_insideEdges:N0} {edges}";
    }

    /// <summary>The same with its subject, such as "the agents on node 4".</summary>
    public string WhoIsWhere(Graph graph) =>
        Agents == 0 ? "no correct agent" : $"the {(AreAllCorrect ? "" : "correct ")}agents {Where(graph)}";
}
