namespace Gathering.Graphs.Reading;

/// <summary>Makes a graph connected or refuses it, sets its ports, and says what was changed.</summary>
internal static class ModelFit
{
    public static LoadedGraph Apply(LoadedGraph loaded, GraphOptions options, string place)
    {
        var graph = (PortGraph)loaded.Graph;
        RequireUsable(graph, options, place);
        graph = options.LargestComponent ? graph.LargestComponent() : graph;
        return WithNotes(loaded, graph.NodeCount, graph.EdgeCount, place) with
        {
            Graph = options.RandomPorts ? graph.WithRandomPorts(options.Seed) : graph,
        };
    }

    /// <exception cref="InputException">It is not connected, and the options do not provide for that.</exception>
    public static void RequireUsable(Graph graph, GraphOptions options, string place)
    {
        if (!options.LargestComponent && !options.AllowDisconnected && graph.Components() is { Count: > 1 } sizes)
        {
            throw new InputException(
                $"{place}: {ComponentMap.Complaint(sizes)}; --largest-component keeps the largest");
        }
    }

    /// <summary>Says what was changed in a file's graph, of which so many nodes and edges are kept.</summary>
    public static LoadedGraph WithNotes(LoadedGraph loaded, int keptNodes, long keptEdges, string place)
    {
        var (graph, notes) = (loaded.Graph, new List<string>(loaded.Notes));
        if (loaded.DirectedEdges + loaded.ParallelEdges + loaded.Loops > 0)
        {
            notes.Add(Simplifications(loaded));
        }

        if (keptNodes < graph.NodeCount)
        {
            loaded = loaded with
            {
                DroppedNodes = graph.NodeCount - keptNodes,
                DroppedEdges = graph.EdgeCount - keptEdges,
            };
            notes.Add($"kept the largest of {graph.Components().Count:N0} components, "
                + $"and dropped {Wording.Count(loaded.DroppedNodes, "node")} and "
                + $"{Wording.Count(loaded.DroppedEdges, "edge")}");
        }

        return loaded with { Notes = notes.ConvertAll(note => $"{place}: {note}") };
    }

    private static string Simplifications(LoadedGraph loaded)
    {
        string?[] changes =
        [
            loaded.DirectedEdges > 0 ? $"dropped the direction of {Wording.Count(loaded.DirectedEdges, "edge")}" : null,
            loaded.ParallelEdges > 0 ? $"merged {Wording.Count(loaded.ParallelEdges, "parallel edge")}" : null,
            loaded.Loops > 0 ? $"removed {Wording.Count(loaded.Loops, "loop")}" : null,
        ];
        return string.Join(", ", Array.FindAll(changes, change => change is not null));
    }
}
