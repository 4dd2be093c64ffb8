using Gathering.Graphs.Parts;

namespace Gathering.Graphs;

/// <summary>The figures that describe a graph. An implicit graph is described without walking it.</summary>
internal sealed record GraphSummary(
    int Nodes, long Edges, IReadOnlyList<int> Components, long LargestEdges, int MinDegree, int MaxDegree)
{
    public int LargestNodes => Components[0];

    public double MeanDegree => 2.0 * Edges / Nodes;

    public static GraphSummary Of(Graph graph)
    {
        int least = int.MaxValue, most = 0;
        if (graph is PortGraph table)
        {
            for (int node = 0; node < table.NodeCount; node++)
            {
                (least, most) = (Math.Min(least, table.Degree(node)), Math.Max(most, table.Degree(node)));
            }
        }
        else if (graph is SplitGraph split)
        {
            (least, most) = (split.Manifest.MinDegree, split.Manifest.MaxDegree);
        }
        else
        {
            // Node 0 is a corner, if there are any.
            (least, most) = (graph.Degree(0), ((ImplicitGraph)graph).MaxDegree);
        }

        return new GraphSummary(
            graph.NodeCount, graph.EdgeCount, graph.Components(),
            (graph as PortGraph)?.ComponentMap.LargestEdges ?? graph.EdgeCount, least, most);
    }
}
