using System.Diagnostics;
using System.Security.Cryptography;

namespace Gathering.Graphs.Parts;

/// <summary>A connected graph, in the form in which it is written.</summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="DegreeOf">The degree of each.</param>
/// <param name="Links">All links, by node and then by port, in chunks of any size. They can be listed once.</param>
/// <param name="Names">The nodes' names.</param>
internal sealed record GraphContent(
    int Nodes, Func<int, int> DegreeOf, IEnumerable<ArraySegment<Link>> Links, NodeNames Names)
{
    public long Edges { get; } = Enumerable.Range(0, Nodes).Sum(node => (long)DegreeOf(node)) / 2;
}

/// <summary>Makes one file of a directory, with what an action writes to its stream.</summary>
internal delegate void FileMaker(string name, Action<Stream> write);

/// <summary>Writes the files of a split graph, the list of them last.</summary>
internal sealed class PartsWriter(GraphContent graph, FileMaker make)
{
    private const int LeastParts = 16;
    private const int MostUnaskedParts = 256;
    private const int PortsForAnotherPart = 1 << 16;

    // The links that have been listed and are not yet written.
    private ArraySegment<Link> _chunk = ArraySegment<Link>.Empty;

    /// <param name="parts">How many parts to make, if there are nodes enough; by default it follows the size.</param>
    public void Write(int? parts)
    {
        int count = parts ?? (int)Math.Clamp(2 * graph.Edges / PortsForAnotherPart, LeastParts, MostUnaskedParts);
        var ranges = NodeRanges.Even(Math.Min(count, graph.Nodes), graph.Nodes, node => graph.DegreeOf(node) + 1L);
        if (ranges.Sums(node => graph.DegreeOf(node)).Max() is var ports && ports > Array.MaxLength)
        {
            throw new InputException(
                $"--parts: a part would have {ports:N0} ports, more than the limit of {Array.MaxLength:N0}");
        }

        using var links = graph.Links.GetEnumerator();
        PartEntry[] entries = [.. Enumerable.Range(0, ranges.Count).Select(part => WritePart(ranges, part, links))];
        int? firstName = StoredNames.FirstNumberOf(graph.Names, graph.Nodes);
        int texts = 0;
        var names = firstName is null
            ? Make(PartsManifest.NamesFileName, output => texts = StoredNames.Write(output, graph.Names, graph.Nodes))
            : null;
        var degrees = Enumerable.Range(0, graph.Nodes).Select(graph.DegreeOf);
        var manifest = new PartsManifest(
            PartsManifest.CurrentVersion,
            degrees.Min(),
            degrees.Max(),
            firstName ?? 0,
            names is null ? null : new NamesEntry(texts, names),
            entries);
        make(PartsManifest.FileName, manifest.Write);
    }

    private PartEntry WritePart(NodeRanges ranges, int part, IEnumerator<ArraySegment<Link>> links)
    {
        int ports = 0;
        int[] offsets = [0, .. ranges.NodesOf(part).Select(node => ports += graph.DegreeOf(node))];
        var portsInto = new long[ranges.Count];
        string digest = Make(PartsManifest.NameOfPart(part), output =>
        {
            RawFile.Write<int>(output, offsets);
            for (int left = ports; left > 0;)
            {
                var taken = Take(links, left);
                foreach (var link in taken)
                {
                    portsInto[ranges.Find(link.Node)]++;
                }

                RawFile.Write(output, taken);
                left -= taken.Length;
            }
        });
        return new PartEntry(ranges.SizeOf(part), ports, digest, portsInto[..part]);
    }

    private ReadOnlySpan<Link> Take(IEnumerator<ArraySegment<Link>> links, int most)
    {
        while (_chunk.Count == 0)
        {
            _chunk = links.MoveNext() ? links.Current : throw new UnreachableException("each port has its link");
        }

        var taken = _chunk[..Math.Min(most, _chunk.Count)];
        _chunk = _chunk[taken.Count..];
        return taken;
    }

    /// <summary>Makes a file, and returns its digest.</summary>
    private string Make(string name, Action<Stream> write)
    {
        using var hash = SHA256.Create();
        make(name, file =>
        {
            using var output = new BufferedStream(
                new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true), 1 << 16);
            write(output);
        });
        return Convert.ToHexStringLower(hash.Hash!);
    }
}
