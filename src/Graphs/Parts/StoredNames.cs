using System.Numerics;
using Microsoft.Win32.SafeHandles;

namespace Gathering.Graphs.Parts;

/// <summary>
/// The names of a split graph, which are looked up in their file and take no memory. The file holds where each text
/// starts and the last ends; then each text's hash and number, in ascending order; then the texts.
/// </summary>
internal sealed class StoredNames(string path, NamesEntry entry, int nodes) : NodeNames
{
    private readonly SafeFileHandle _file = RawFile.OpenChecked(path, entry.Sha256);

    private long IndexPosition => sizeof(long) * (entry.Texts + 1L);

    private long TextPosition => IndexPosition + (sizeof(ulong) * (long)entry.Texts);

    public override string this[int node] => Text(node);

    /// <summary>The name of node 0, if all names are the numbers from there on, and so need no file.</summary>
    public static int? FirstNumberOf(NodeNames names, int nodes) => IsNumber(names[0], out int first)
        && first <= int.MaxValue - nodes
        && Enumerable.Range(0, nodes).All(node => names[node] == $"{first + node}" && names.AliasOf(node) is null)
        ? first
        : null;

    /// <summary>Writes the file, and returns the number of its texts.</summary>
    public static int Write(Stream output, NodeNames names, int nodes)
    {
        int count = Enumerable.Range(0, nodes).Any(node => names.AliasOf(node) is not null) ? 2 * nodes : nodes;
        byte[] Bytes(int text) =>
            Encoding.UTF8.GetBytes(text < nodes ? names[text] : names.AliasOf(text - nodes) ?? "");

        var index = new ulong[count];
        long end = 0;
        RawFile.Write<long>(output, [end]);
        for (int text = 0; text < count; text++)
        {
            byte[] bytes = Bytes(text);
            index[text] = KeyOf(bytes) | (uint)text;
            RawFile.Write<long>(output, [end += bytes.Length]);
        }

        Array.Sort(index);
        RawFile.Write<ulong>(output, index);
        for (int text = 0; text < count; text++)
        {
            output.Write(Bytes(text));
        }

        return count;
    }

    public override int Find(string name)
    {
        ulong key = KeyOf(Encoding.UTF8.GetBytes(name));
        int low = 0;
        for (int high = entry.Texts; low < high;)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = IndexAt(middle) < key ? (middle + 1, high) : (low, middle);
        }

        for (; low < entry.Texts && IndexAt(low) is var found && found >> 32 == key >> 32; low++)
        {
            // An empty second name stands for none.
            if ((int)found is var text && Text(text) == name && (text < nodes || name.Length > 0))
            {
                return text % nodes;
            }
        }

        return -1;
    }

    public override string? AliasOf(int node) =>
        entry.Texts > nodes && Text(nodes + node) is { Length: > 0 } alias ? alias : null;

    public override NodeNames Select(int[] nodes) => throw new NotSupportedException("a split graph is connected");

    private static ulong KeyOf(byte[] text) => (ulong)text.Aggregate(uint.MaxValue, BitOperations.Crc32C) << 32;

    private ulong IndexAt(int place) => RawFile.Item<ulong>(_file, IndexPosition, place);

    private string Text(int text)
    {
        Span<long> ends = stackalloc long[2];
        RawFile.Read(_file, sizeof(long) * (long)text, ends);
        var bytes = new byte[ends[1] - ends[0]];
        RawFile.Read<byte>(_file, TextPosition + ends[0], bytes);
        return Encoding.UTF8.GetString(bytes);
    }
}
