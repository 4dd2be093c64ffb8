using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>The choices that an adversary has made, as the script that replays them.</summary>
internal sealed class ScriptLog
{
    private readonly List<ScriptEntry> _entries = [];
    private bool _isTooLong;

    /// <summary>Null if a choice lies beyond the longest script.</summary>
    public Script? Script => _isTooLong ? null : new Script(_entries);

    public static void Write(ByteWriter writer, IReadOnlyList<ScriptEntry> entries)
    {
        writer.WriteCount(entries.Count);
        foreach (var entry in entries)
        {
            writer.WriteFlag(entry.Active is not null);
            WriteNumbers(writer, entry.Active ?? []);
            WriteNumbers(writer, [.. entry.Missing.SelectMany(edge => new[] { edge.Low, edge.High })]);
            WriteNumbers(writer, entry.Crash);
            WriteNumbers(writer, [.. entry.Choices.Keys]);
            foreach (var choices in entry.Choices.Values)
            {
                WriteNumbers(writer, choices);
            }
        }
    }

    public static IReadOnlyList<ScriptEntry> ReadEntries(ByteReader reader) => reader.ReadList(() =>
    {
        var (hasActive, active) = (reader.ReadFlag(), ReadNumbers(reader));
        var entry = new ScriptEntry
        {
            Active = hasActive ? active : null,
            Missing = [.. ReadNumbers(reader).Chunk(2).Select(ends => new Edge(ends[0], ends[^1]))],
            Crash = ReadNumbers(reader),
            Choices = ReadNumbers(reader).Distinct()
                .ToDictionary(agent => agent, IReadOnlyList<int> (_) => ReadNumbers(reader)),
        };
        return entry.IsEmpty ? ScriptEntry.Empty : entry;
    });

    public void Add(BigInteger round, ScriptEntry entry)
    {
        if (entry.IsEmpty || (_isTooLong |= round > Script.MostEntries))
        {
            return;
        }

        _entries.AddRange(Enumerable.Repeat(ScriptEntry.Empty, (int)round - 1 - _entries.Count));
        _entries.Add(entry);
    }

    public void Write(ByteWriter writer)
    {
        writer.WriteFlag(_isTooLong);
        Write(writer, _isTooLong ? [] : _entries);
    }

    public void Read(ByteReader reader)
    {
        _isTooLong = reader.ReadFlag();
        _entries.AddRange(ReadEntries(reader));
    }

    private static void WriteNumbers(ByteWriter writer, IReadOnlyList<int> numbers) =>
        writer.WriteList(numbers, number => writer.WriteSigned(number));

    private static int[] ReadNumbers(ByteReader reader) => reader.ReadList(reader.ReadInt);
}
