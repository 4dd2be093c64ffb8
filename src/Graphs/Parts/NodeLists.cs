namespace Gathering.Graphs.Parts;

/// <summary>
/// The ports of some consecutive nodes: port p of node <c>First + v</c> is <c>Links[Offsets[v] + p]</c>.
/// </summary>
internal sealed record NodeLists(int First, int[] Offsets, Link[] Links)
{
    public int Count => Offsets.Length - 1;

    /// <summary>The number of their ports. <see cref="Links"/> may be longer.</summary>
    public int Ports => Offsets[^1];

    /// <summary>Lists of these lengths, with nothing in them yet.</summary>
    public static NodeLists Empty(int first, int count, Func<int, int> lengthOf, ReusedArray<Link> links)
    {
        var offsets = new int[count + 1];
        for (int local = 0; local < count; local++)
        {
            offsets[local + 1] = offsets[local] + lengthOf(first + local);
        }

        return new NodeLists(first, offsets, links.AtLeast(offsets[^1]));
    }

    public Span<Link> Of(int node) => Links.AsSpan(Offsets[node - First]..Offsets[node - First + 1]);

    /// <summary>Gives each port the number that stands at its link's place in an array, which it uses up.</summary>
    public void Renumber(int[] ports)
    {
        for (int local = 0; local < Count; local++)
        {
            for (int i = Offsets[local]; i < Offsets[local + 1]; i++)
            {
                while (Offsets[local] + ports[i] is var place && place != i)
                {
                    (Links[i], Links[place]) = (Links[place], Links[i]);
                    (ports[i], ports[place]) = (ports[place], ports[i]);
                }
            }
        }
    }
}
