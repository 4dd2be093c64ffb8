using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// How a reference starts. A type that the buffer has already defined is <see cref="FirstType"/> plus its number.
/// </summary>
internal static class Tag
{
    public const int Null = 0;
    public const int Seen = 1;
    public const int Text = 2;
    public const int Memory = 3;
    public const int Constant = 4;
    public const int NewType = 5;
    public const int FirstType = 6;
}

/// <summary>
/// Writes graphs of protocol objects into a buffer. A reference is written at once and the object's contents later,
/// breadth first, so that a cycle or a long chain needs no recursion.
/// </summary>
/// <param name="codec">The protocol's codec.</param>
/// <param name="link">The link for memory logs, or null if the bytes are only to be counted.</param>
internal sealed class StateWriter(StateCodec codec, MemoryLink? link) : ByteWriter
{
    // Most agents are a handful of objects, and scanning those is quicker than hashing them.
    private const int MostScanned = 16;

    private readonly List<(object Value, Layout Layout)> _objects = [];
    private readonly Dictionary<Type, (Layout Layout, int Number)> _types = [];
    private readonly List<byte[]> _constants = [];
    private Dictionary<object, int>? _index;
    private int _defined;
    private object? _holder;

    public bool OnlyCounts => link is null;

    public override void Clear()
    {
        base.Clear();
        ForgetGraph();
        if (!OnlyCounts)
        {
            _types.Clear();
            _constants.Clear();
            _defined = 0;
        }
    }

    /// <summary>Writes the objects reachable from some roots. References that they share stay shared.</summary>
    public void Write(params ReadOnlySpan<object?> roots)
    {
        foreach (var root in roots)
        {
            WriteReference(root);
        }

        EndGraph();
    }

    /// <summary>Names objects that the reader has too, so that the next graph only refers to them.</summary>
    public void Give(object[] givens) =>
        _objects.AddRange(givens.Select(given => (given, (Layout)GivenLayout.Instance)));

    /// <summary>Writes the fields of an object that the reader has one of, as it has of some others.</summary>
    public void WriteFieldsOf(object owner, object[] givens)
    {
        var layout = codec.LayoutOf(owner.GetType());
        WriteRaw(StateCodec.DefinitionOf(layout));
        Give(givens);
        _objects.Add((owner, layout));
        EndGraph();
    }

    /// <summary>
    /// Writes the contents of all that <see cref="WriteReference"/> has referred to since the last call.
    /// </summary>
    public void EndGraph()
    {
        for (var next = 0; next < _objects.Count; next++)
        {
            (_holder, var layout) = _objects[next];
            layout.WriteContents(this, _holder);
        }

        ForgetGraph();
    }

    // Not inlined into the walkers, for the reason that ValueCodecs.Write is not.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void WriteReference(object? value)
    {
        switch (value)
        {
            case null:
                WriteCount(Tag.Null);
                break;
            case string text:
                WriteCount(Tag.Text);
                WriteText(text);
                break;
            case Memory memory:
                WriteCount(Tag.Memory);
                WriteMemory(memory);
                break;
            default:
                WriteObject(value);
                break;
        }
    }

    /// <summary>Writes a whole log, for its owner to go on with.</summary>
    public void WriteLog(MemoryLog? log) => WriteLog(log, log?.Count ?? 0);

    private void WriteLog(MemoryLog? log, int count)
    {
        if (link is not null)
        {
            WriteFlag(log is not null);
            if (log is not null)
            {
                link.Write(this, log, count);
            }
        }
    }

    private void WriteMemory(Memory memory)
    {
        WriteBig(memory.Rank);
        WriteDigest(memory.Digest);
        WriteLog(memory.Log, memory.EventCount);
    }

    private void WriteObject(object value)
    {
        if (IndexOf(value) is >= 0 and var seen)
        {
            WriteCount(Tag.Seen);
            WriteCount(seen);
            return;
        }

        var type = value.GetType();
        if (!_types.TryGetValue(type, out var known))
        {
            _types[type] = known = (codec.LayoutOf(type), -1);
        }

        var layout = known.Layout;
        if ((!OnlyCounts || layout is RefusedLayout) && layout.NameOfConstant(value) is { } constant)
        {
            WriteConstant(constant);
            return;
        }

        if (layout is RefusedLayout refused)
        {
            throw refused.Blame(_holder, value);
        }

        if (OnlyCounts || known.Number >= 0)
        {
            WriteCount(Tag.FirstType + Math.Max(known.Number, 0));
        }
        else
        {
            _types[type] = (layout, _defined++);
            WriteCount(Tag.NewType);
            WriteRaw(StateCodec.DefinitionOf(layout));
        }

        _index?.Add(value, _objects.Count);
        _objects.Add((value, layout));
        layout.WriteHead(this, value);
    }

    private void WriteConstant(byte[] name)
    {
        var number = _constants.IndexOf(name);
        WriteCount(Tag.Constant);
        WriteCount(number + 1);
        if (number < 0 && !OnlyCounts)
        {
            _constants.Add(name);
            WriteRaw(name);
        }
    }

    private int IndexOf(object value)
    {
        if (_objects.Count > MostScanned)
        {
            _index ??= _objects.Index().ToDictionary(
                entry => entry.Item.Value,
                entry => entry.Index,
                (IEqualityComparer<object>)ReferenceEqualityComparer.Instance);
            return _index.GetValueOrDefault(value, -1);
        }

        var index = _objects.Count - 1;
        while (index >= 0 && _objects[index].Value != value)
        {
            index--;
        }

        return index;
    }

    private void ForgetGraph()
    {
        _objects.Clear();
        (_index, _holder) = (null, null);
    }
}
