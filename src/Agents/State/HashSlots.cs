using System.Reflection;

namespace Gathering.Agents;

/// <summary>
/// The gaps that removals leave in a <see cref="Dictionary{TKey, TValue}"/> or a <see cref="HashSet{T}"/>. The next item
/// added fills the last gap made, so a copy without them would later enumerate in another order than the original, and the
/// run would depend on where the agent has been. No public member shows them.
/// </summary>
internal sealed class HashSlots
{
    private const BindingFlags AnyField = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.IgnoreCase;

    // A gap's link is this number less the next gap's slot.
    private const int GapBase = -3;

    private readonly FieldInfo _entries, _buckets, _count, _firstGap, _gapCount, _link;
    private readonly MethodInfo _ensureCapacity;

    public HashSlots(Type type)
    {
        (_entries, _buckets, _count) = (Field(type, "_entries"), Field(type, "_buckets"), Field(type, "_count"));
        (_firstGap, _gapCount) = (Field(type, "_freeList"), Field(type, "_freeCount"));
        _link = Field(_entries.FieldType.GetElementType()!, "next");
        _ensureCapacity = type.GetMethod(nameof(HashSet<>.EnsureCapacity))!;
    }

    public static int[] ReadGaps(ByteReader reader) => reader.ReadList(reader.ReadCount);

    /// <summary>Writes the slots of the gaps, in the order in which they will be filled.</summary>
    public void WriteGaps(ByteWriter writer, object table)
    {
        var count = (int)_gapCount.GetValue(table)!;
        writer.WriteCount(count);
        for (var slot = (int)_firstGap.GetValue(table)!; count > 0; count--)
        {
            writer.WriteCount(slot);
            slot = GapBase - (int)_link.GetValue(((Array)_entries.GetValue(table)!).GetValue(slot))!;
        }
    }

    /// <summary>Spreads the items of a table without gaps around the given ones.</summary>
    public void OpenGaps(object table, int[] gaps)
    {
        var count = (int)_count.GetValue(table)!;
        var slots = Enumerable.Range(0, count + gaps.Length).Except(gaps).ToArray();
        if (slots.Length != count)
        {
            throw ByteReader.Damaged("the gaps of a hash table do not fit it");
        }

        _ensureCapacity.Invoke(table, [count + gaps.Length]);
        var (packed, buckets) = ((Array)_entries.GetValue(table)!, (int[])_buckets.GetValue(table)!);
        var spread = Array.CreateInstanceFromArrayType(_entries.FieldType, packed.Length);
        for (var index = 0; index < count; index++)
        {
            var entry = packed.GetValue(index)!;
            Put(spread, slots[index], entry, (int)_link.GetValue(entry)! is >= 0 and var next ? slots[next] : -1);
        }

        for (var index = 0; index < gaps.Length; index++)
        {
            Put(spread, gaps[index], spread.GetValue(gaps[index])!, GapBase - (index + 1 < gaps.Length ? gaps[index + 1] : -1));
        }

        // A bucket holds its first slot plus one.
        _buckets.SetValue(table, Array.ConvertAll(buckets, first => first == 0 ? 0 : slots[first - 1] + 1));
        _entries.SetValue(table, spread);
        _count.SetValue(table, count + gaps.Length);
        _firstGap.SetValue(table, gaps[0]);
        _gapCount.SetValue(table, gaps.Length);
    }

    private static FieldInfo Field(Type type, string name) => type.GetField(name, AnyField)
        ?? throw new UnsupportedStateException(type, null, "is laid out in an unknown way in this version of .NET; use a sorted or an ordered collection");

    private void Put(Array entries, int slot, object entry, int link)
    {
        _link.SetValue(entry, link);
        entries.SetValue(entry, slot);
    }
}
