using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gathering.Agents;

/// <summary>
/// How objects of one exact type are written: a head that is enough to make one, and later its contents.
/// </summary>
internal abstract class Layout(Type type)
{
    private (object Value, byte[] Name)[] _constants = [];

    public Type Type { get; } = type;

    /// <summary>The bytes that name the type and its shape, once they have been needed.</summary>
    public byte[]? Definition { get; set; }

    /// <summary>A hash that tells whether stored objects still fit the type.</summary>
    public virtual ulong Shape => TypeTable.ShapeOf(Type);

    /// <summary>The layout that reads objects which an earlier release wrote in this shape, if one did.</summary>
    public virtual Layout? Earlier(ulong shape) => null;

    /// <summary>The values that an object holds: its fields, or its items.</summary>
    public abstract IEnumerable<object?> PartsOf(object value);

    /// <summary>
    /// Registers the value of a static readonly field, which travels by name and so keeps its identity.
    /// </summary>
    public void AddConstant(object value, byte[] name)
    {
        if (NameOfConstant(value) is null)
        {
            _constants = [.. _constants, (value, name)];
        }
    }

    public byte[]? NameOfConstant(object value)
    {
        foreach (var constant in _constants)
        {
            if (constant.Value == value)
            {
                return constant.Name;
            }
        }

        return null;
    }

    public virtual void WriteHead(StateWriter writer, object value)
    {
    }

    public virtual object ReadHead(StateReader reader) => RuntimeHelpers.GetUninitializedObject(Type);

    public abstract void WriteContents(StateWriter writer, object value);

    public abstract void ReadContents(StateReader reader, object value);
}

/// <summary>A class, field by field. No constructor runs.</summary>
internal sealed class ClassLayout(Type type, int release = FieldWalker.Latest) : Layout(type)
{
    private FieldInfo[]? _fields;
    private ClassLayout[]? _earlier;
    private Action<StateWriter, object>? _write;
    private Action<StateReader, object>? _read;

    public override ulong Shape => TypeTable.ShapeOf(Type, release);

    private FieldInfo[] Fields => _fields ??= FieldWalker.FieldsOf(Type, release);

    public override Layout? Earlier(ulong shape)
    {
        var changes = Fields.Select(FieldWalker.ReleaseOf).Where(since => since > 1).Distinct();
        _earlier ??= [.. changes.Select(since => new ClassLayout(Type, since - 1))];
        return Array.Find(_earlier, layout => layout.Shape == shape);
    }

    public override IEnumerable<object?> PartsOf(object value) => Fields.Select(field => field.GetValue(value));

    public override void WriteContents(StateWriter writer, object value) =>
        (_write ??= FieldWalker.Writer<Action<StateWriter, object>>(Type))(writer, value);

    public override void ReadContents(StateReader reader, object value) =>
        (_read ??= FieldWalker.Reader<Action<StateReader, object>>(Type, release))(reader, value);
}

internal sealed class BoxLayout<T>() : Layout(typeof(T))
    where T : struct
{
    private readonly FieldInfo[] _fields = FieldWalker.FieldsOf(typeof(T));

    public override IEnumerable<object?> PartsOf(object value) => _fields.Select(field => field.GetValue(value));

    public override void WriteContents(StateWriter writer, object value) =>
        ValueCodecs.Write(writer, ref Unsafe.Unbox<T>(value));

    public override void ReadContents(StateReader reader, object value) =>
        ValueCodecs.Read(reader, ref Unsafe.Unbox<T>(value));
}

/// <summary>An array of any rank, with its indices from 0.</summary>
internal sealed class ArrayLayout<T>(Type type) : Layout(type)
{
    private readonly int _rank = type.GetArrayRank();

    public override IEnumerable<object?> PartsOf(object value) => ((Array)value).Cast<object?>();

    public override void WriteHead(StateWriter writer, object value)
    {
        for (var dimension = 0; dimension < _rank; dimension++)
        {
            if (((Array)value).GetLowerBound(dimension) != 0)
            {
                throw new UnsupportedStateException(Type, null, "has indices that do not start at 0");
            }

            writer.WriteCount(((Array)value).GetLength(dimension));
        }
    }

    public override object ReadHead(StateReader reader)
    {
        if (_rank == 1)
        {
            return new T[reader.ReadLength()];
        }

        var lengths = Enumerable.Range(0, _rank).Select(_ => reader.ReadCount()).ToArray();
        if (lengths.Aggregate(1.0, (product, length) => product * Math.Max(length, 1)) > Array.MaxLength)
        {
            throw ByteReader.Damaged("an array is too large");
        }

        reader.Reserve(lengths.Aggregate(1L, (product, length) => product * length));
        return Array.CreateInstanceFromArrayType(Type, lengths);
    }

    public override void WriteContents(StateWriter writer, object value)
    {
        if (typeof(T) == typeof(byte) && value is byte[] bytes)
        {
            writer.WriteRaw(bytes);
            return;
        }

        var codec = ValueCodec<T>.Instance;
        foreach (ref var item in Items((Array)value))
        {
            codec.Write(writer, ref item);
        }
    }

    public override void ReadContents(StateReader reader, object value)
    {
        if (typeof(T) == typeof(byte) && value is byte[] bytes)
        {
            reader.ReadRaw(bytes.Length).CopyTo(bytes);
            return;
        }

        var codec = ValueCodec<T>.Instance;
        foreach (ref var item in Items((Array)value))
        {
            codec.Read(reader, ref item);
        }
    }

    private static Span<T> Items(Array array) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array)), array.Length);
}

/// <summary>An object that both ends have, so that only references to it are written.</summary>
internal sealed class GivenLayout() : Layout(typeof(object))
{
    public static GivenLayout Instance { get; } = new();

    public override IEnumerable<object?> PartsOf(object value) => [];

    public override void WriteContents(StateWriter writer, object value)
    {
    }

    public override void ReadContents(StateReader reader, object value)
    {
    }
}

/// <summary>A type whose objects cannot travel, other than as the value of a static readonly field.</summary>
internal sealed class RefusedLayout(Type type, Refusal refusal) : Layout(type)
{
    /// <summary>
    /// The error for meeting such an object, which names the field that holds it where that can be found.
    /// </summary>
    public UnsupportedStateException Blame(object? holder, object value)
    {
        var field = FieldWalker.FieldsOf(holder?.GetType())
            .FirstOrDefault(field => !field.FieldType.IsValueType && field.GetValue(holder) == value);
        return (holder is null ? refusal : refusal.Within(holder.GetType(), field)).ToException();
    }

    public override IEnumerable<object?> PartsOf(object value) => throw refusal.ToException();

    public override void WriteContents(StateWriter writer, object value) => throw refusal.ToException();

    public override void ReadContents(StateReader reader, object value) => throw refusal.ToException();
}
