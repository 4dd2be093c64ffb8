namespace Gathering.Graphs.Parts;

/// <summary>All nodes, cut into ranges of consecutive ones. A range may be empty.</summary>
/// <param name="firsts">The first node of each range, and then the number of nodes.</param>
internal sealed class NodeRanges(int[] firsts)
{
    public int Count => firsts.Length - 1;

    public int NodeCount => firsts[^1];

    /// <summary>Ranges that weigh no more than a limit, unless they are a single node.</summary>
    public static NodeRanges Below(long limit, int nodes, Func<int, long> weightOf)
    {
        List<int> firsts = [0];
        for (var (node, weight) = (0, 0L); node < nodes; node++)
        {
            weight += weightOf(node);
            if (weight > limit && node > firsts[^1])
            {
                firsts.Add(node);
                weight = weightOf(node);
            }
        }

        return new NodeRanges([.. firsts, nodes]);
    }

    /// <summary>So many ranges of about one weight, none of them empty if there are nodes enough.</summary>
    public static NodeRanges Even(int count, int nodes, Func<int, long> weightOf)
    {
        double total = Enumerable.Range(0, nodes).Sum(weightOf);
        List<int> firsts = [0];
        for (var (node, before) = (0, 0L); node < nodes && firsts.Count < count; before += weightOf(node++))
        {
            bool isDue = before + (weightOf(node) / 2.0) > total * firsts.Count / count;
            if (node > 0 && (isDue || nodes - node <= count - firsts.Count))
            {
                firsts.Add(node);
            }
        }

        return new NodeRanges([.. firsts, .. Enumerable.Repeat(nodes, count + 1 - firsts.Count)]);
    }

    /// <summary>The first node of a range. That of the one after the last is the number of nodes.</summary>
    public int First(int range) => firsts[range];

    public int SizeOf(int range) => firsts[range + 1] - firsts[range];

    public IEnumerable<int> NodesOf(int range) => Enumerable.Range(First(range), SizeOf(range));

    /// <summary>For each range, the sum of some number over its nodes.</summary>
    public long[] Sums(Func<int, long> numberOf) =>
        [.. Enumerable.Range(0, Count).Select(range => NodesOf(range).Sum(numberOf))];

    /// <summary>The range that holds a node.</summary>
    public int Find(int node)
    {
        int low = 0;
        for (int length = firsts.Length; length > 1; length -= length / 2)
        {
            // The sign stands for a branch, which random nodes would mispredict half of the time.
            low += (length / 2) & ~((node - firsts[low + (length / 2)]) >> 31);
        }

        return low;
    }
}
