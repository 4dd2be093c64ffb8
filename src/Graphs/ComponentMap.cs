namespace Gathering.Graphs;

/// <summary>The connected components of a port table.</summary>
internal sealed class ComponentMap
{
    private const int SizesShown = 8;

    public ComponentMap(IReadOnlyList<int> sizes, int[]? largestNodes, long largestEdges) =>
        (Sizes, LargestNodes, LargestEdges) = (sizes, largestNodes, largestEdges);

    /// <summary>The nodes in each component, largest first.</summary>
    public IReadOnlyList<int> Sizes { get; }

    /// <summary>The nodes of the first component with most nodes, then edges; null if that is all.</summary>
    public int[]? LargestNodes { get; }

    public long LargestEdges { get; }

    public static ComponentMap Connected(Graph graph) => new([graph.NodeCount], null, graph.EdgeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ComponentMap Of(PortGraph graph)
    {
        var (offsets, links) = (graph.Offsets, graph.Links);
        var seen = new bool[graph.NodeCount];
        var queue = GC.AllocateUninitializedArray<int>(graph.NodeCount);
        var sizes = new List<int>();
        int tail = 0, largestStart = 0, largestSize = 0, largestPorts = 0;
        for (int root = 0; root < seen.Length; root++)
        {
            if (seen[root])
            {
                continue;
            }

            int start = tail, ports = 0;
            seen[root] = true;
            queue[tail++] = root;
            for (int head = start; head < tail; head++)
            {
                int first = offsets[queue[head]], end = offsets[queue[head] + 1];
                ports += end - first;
                for (int i = first; i < end; i++)
                {
                    int next = links[i].Node;
                    if (!seen[next])
                    {
                        seen[next] = true;
                        queue[tail++] = next;
                    }
                }
            }

            int size = tail - start;
            sizes.Add(size);
            if (size > largestSize || (size == largestSize && ports > largestPorts))
            {
                (largestStart, largestSize, largestPorts) = (start, size, ports);
            }
        }

        if (sizes.Count == 1)
        {
            return Connected(graph);
        }

        int[] largest = queue[largestStart..(largestStart + largestSize)];
        Array.Sort(largest);
        sizes.Sort();
        sizes.Reverse();
        return new ComponentMap(sizes, largest, largestPorts / 2);
    }

    public static string Complaint(IReadOnlyList<int> sizes) =>
        $"the graph is not connected: its {sizes.Count:N0} components have {List(sizes)} nodes";

    public static string List(IReadOnlyList<int> sizes) =>
        string.Join(", ", sizes.Take(SizesShown)) + (sizes.Count > SizesShown ? ", ..." : "");
}
