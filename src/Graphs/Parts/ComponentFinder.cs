namespace Gathering.Graphs.Parts;

/// <summary>Finds the components of a graph whose edges pass by once, by union and find.</summary>
internal sealed class ComponentFinder(int nodes)
{
    // A component's root is its first node.
    private readonly int[] _parents = [.. Enumerable.Range(0, nodes)];

    public void Join(int one, int other)
    {
        (one, other) = (RootOf(one), RootOf(other));
        _parents[Math.Max(one, other)] = Math.Min(one, other);
    }

    public ComponentMap ToMap(int[] degrees)
    {
        var sizes = new Dictionary<int, (int Nodes, long Ports)>();
        for (int node = 0; node < nodes; node++)
        {
            ref var size = ref CollectionsMarshal.GetValueRefOrAddDefault(sizes, RootOf(node), out _);
            size = (size.Nodes + 1, size.Ports + degrees[node]);
        }

        var (root, (_, ports)) = sizes.MaxBy(each => (each.Value, -each.Key));
        return new ComponentMap(
            [.. sizes.Values.Select(size => size.Nodes).OrderDescending()],
            sizes.Count == 1 ? null : [.. Enumerable.Range(0, nodes).Where(node => RootOf(node) == root)],
            ports / 2);
    }

    private int RootOf(int node)
    {
        while (_parents[node] != node)
        {
            node = _parents[node] = _parents[_parents[node]];
        }

        return node;
    }
}
