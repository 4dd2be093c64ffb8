using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>
/// Small random changes to a copy of a graph, which keep it simple and disturb few ports. Each says whether it was
/// possible.
/// </summary>
internal sealed class GraphEdit(List<List<int>> original, SeededRandom random)
{
    public List<List<int>> Lists { get; } = original.ConvertAll(list => new List<int>(list));

    public bool SwapPorts()
    {
        var list = Lists[AnyNode()];
        if (list.Count < 2)
        {
            return false;
        }

        var one = random.NextInt(list.Count);
        var other = (one + 1 + random.NextInt(list.Count - 1)) % list.Count;
        (list[one], list[other]) = (list[other], list[one]);
        return true;
    }

    public bool AddEdge()
    {
        var (from, to) = (AnyNode(), AnyNode());
        if (!MayJoin(from, to))
        {
            return false;
        }

        Attach(from, to);
        Attach(to, from);
        return true;
    }

    public bool RemoveEdge()
    {
        var (from, to) = AnyEdge();
        return Lists[from].Remove(to) && Lists[to].Remove(from);
    }

    /// <summary>An edge keeps one end, with its port, and gets another.</summary>
    public bool MoveEnd()
    {
        var ((from, old), to) = (AnyEdge(), AnyNode());
        if (!MayJoin(from, to))
        {
            return false;
        }

        Redirect(from, old, to);
        Attach(to, from);
        return Lists[old].Remove(from);
    }

    /// <summary>The edges a-b and c-d become a-d and c-b, so every degree stays.</summary>
    public bool SwapEnds()
    {
        var ((a, b), (c, d)) = (AnyEdge(), AnyEdge());
        if (!MayJoin(a, d) || !MayJoin(c, b))
        {
            return false;
        }

        Redirect(a, b, d);
        Redirect(d, c, a);
        Redirect(c, d, b);
        Redirect(b, a, c);
        return true;
    }

    /// <summary>Adds a leaf, or a node in the middle of an edge.</summary>
    public bool AddNode()
    {
        var ((from, to), node) = (AnyEdge(), Lists.Count);
        if (random.OneIn(2))
        {
            Lists.Add([from]);
            Attach(from, node);
            return true;
        }

        Lists.Add([from, to]);
        Redirect(from, to, node);
        Redirect(to, from, node);
        return true;
    }

    /// <summary>Removes a node, whose number the last one takes. A path closes over it.</summary>
    public bool RemoveNode(out int? removed)
    {
        var (gone, last) = (AnyNode(), Lists.Count - 1);
        if (Lists[gone] is [var left, var right] && MayJoin(left, right))
        {
            Redirect(left, gone, right);
            Redirect(right, gone, left);
        }

        Lists[gone].ForEach(neighbour => Lists[neighbour].Remove(gone));
        if (gone != last)
        {
            Lists[gone] = Lists[last];
            Lists[gone].ForEach(neighbour => Redirect(neighbour, last, gone));
        }

        Lists.RemoveAt(last);
        removed = gone;
        return true;
    }

    private int AnyNode() => random.NextInt(Lists.Count);

    private (int From, int To) AnyEdge()
    {
        var from = AnyNode();
        return (from, random.Pick(Lists[from]));
    }

    private bool MayJoin(int from, int to) => from != to && !Lists[from].Contains(to);

    private void Attach(int node, int neighbour) =>
        Lists[node].Insert(random.NextInt(Lists[node].Count + 1), neighbour);

    private void Redirect(int node, int old, int neighbour) => Lists[node][Lists[node].IndexOf(old)] = neighbour;
}
