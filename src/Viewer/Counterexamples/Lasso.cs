using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Viewer.Counterexamples;

/// <summary>Rounds that a run repeats under a script that loops, with the evidence of whether they are fair.</summary>
/// <param name="From">The first round of the loop.</param>
/// <param name="To">Its last.</param>
/// <param name="Passes">How often it was seen in a row.</param>
/// <param name="Turns">For each agent that is eligible, a round of the loop in which it acts on a node.</param>
/// <param name="NeverPresent">The ends of the edges that are missing in all its rounds.</param>
/// <param name="RestConnects">Whether the other edges connect the graph.</param>
/// <param name="Unvisited">The first nodes on which no correct agent stands in it.</param>
/// <param name="UnvisitedCount">The number of all such nodes.</param>
internal sealed record Lasso(
    int From,
    int To,
    int Passes,
    IReadOnlyList<LassoTurn> Turns,
    IReadOnlyList<int> NeverPresent,
    bool RestConnects,
    IReadOnlyList<int> Unvisited,
    int UnvisitedCount)
{
    public const int LeastPasses = 3;

    private const int MostUnvisited = 8;

    /// <summary>
    /// The shortest loop that fills the second half of a course, from where it starts. It can be longer than the
    /// script's, and start later. Null if there is none.
    /// </summary>
    public static Lasso? Find(Setting setting, Script script, IReadOnlyList<Step> steps)
    {
        var earliest = script.LoopFrom!.Value - 1;
        var (stride, room) = (script.Entries.Count - earliest, steps.Count - earliest);
        for (var period = stride; LeastPasses * period <= room; period += stride)
        {
            var first = steps.Count - period;
            while (first > earliest && steps[first - 1].Number == steps[first - 1 + period].Number)
            {
                first--;
            }

            if (steps.Count - first >= Math.Max(LeastPasses * period, room / 2))
            {
                return Of(setting, script, steps, first + 1, period);
            }
        }

        return null;
    }

    private static Lasso Of(Setting setting, Script script, IReadOnlyList<Step> steps, int from, int period)
    {
        var rounds = Enumerable.Range(from, period).ToList();
        var absent = script.EntryOf(from).Missing.ToHashSet();
        rounds.ForEach(round => absent.IntersectWith(script.EntryOf(round).Missing));
        var visited = rounds.SelectMany(round => steps[round - 1].Nodes).Concat(setting.BlackHoles).ToHashSet();
        _ = visited.Remove(AgentView.NoNode);
        var turns = steps[from - 1].Eligible.Select(agent => new LassoTurn(
            agent, rounds.Cast<int?>().FirstOrDefault(round => steps[round!.Value - 1].Acting.Contains(agent))));
        return new Lasso(
            from,
            from + period - 1,
            (steps.Count - from + 1) / period,
            [.. turns],
            [.. absent.OrderBy(edge => (edge.Low, edge.High)).SelectMany(edge => new[] { edge.Low, edge.High })],
            absent.Count == 0 || IsConnectedWithout(setting.Graph, absent),
            [.. Enumerable.Range(0, setting.Graph.NodeCount).Except(visited).Take(MostUnvisited)],
            setting.Graph.NodeCount - visited.Count);
    }

    // Worked out afresh, since evidence that asked the engine's referee would only repeat its verdict.
    private static bool IsConnectedWithout(Graph graph, HashSet<Edge> absent)
    {
        var (reached, front) = (new HashSet<int> { 0 }, new Queue<int>([0]));
        while (front.TryDequeue(out var node))
        {
            for (var port = 0; port < graph.Degree(node); port++)
            {
                var next = graph.Follow(node, port).Node;
                if (!absent.Contains(new Edge(node, next)) && reached.Add(next))
                {
                    front.Enqueue(next);
                }
            }
        }

        return reached.Count == graph.NodeCount;
    }
}

/// <summary>A round of a loop in which an agent acts; null if it starves.</summary>
internal sealed record LassoTurn(int Agent, int? Round);
