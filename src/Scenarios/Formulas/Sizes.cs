using System.Numerics;
using Gathering.Graphs;
using Gathering.Graphs.Generators;
using Gathering.Graphs.Parts;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>The sizes of a setting, by the letters that papers give them.</summary>
internal static class Sizes
{
    public const char Nodes = 'n';
    public const char Edges = 'm';
    public const char Agents = 'k';
    public const char MaxDegree = 'Δ';
    public const char LargestLabel = 'L';

    public static BigInteger Of(Setting setting, char letter) => letter switch
    {
        Agents => setting.Agents.Count,
        LargestLabel => setting.Agents.Max(agent => agent.Label),
        _ => Of(setting.Graph, letter),
    };

    public static BigInteger Of(Graph graph, char letter) => letter switch
    {
        Nodes => graph.NodeCount,
        Edges => graph.EdgeCount,
        MaxDegree when graph is ImplicitGraph lattice => lattice.MaxDegree,
        MaxDegree when graph is SplitGraph split => split.Manifest.MaxDegree,
        MaxDegree => Enumerable.Range(0, graph.NodeCount).Max(graph.Degree),
        _ => throw new ArgumentOutOfRangeException(nameof(letter), letter, "it is no size of a graph"),
    };
}
