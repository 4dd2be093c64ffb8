using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Reads what a <see cref="StateWriter"/> wrote. It makes objects only of types in the protocol's table.
/// </summary>
internal sealed class StateReader(StateCodec codec, MemoryLink link, byte[] bytes) : ByteReader(bytes)
{
    private readonly List<(object Value, Layout Layout)> _objects = [];
    private readonly List<Layout> _types = [];
    private readonly List<object> _constants = [];
    private readonly Stack<Action> _fills = [];
    private readonly Queue<Action> _finishes = [];

    /// <summary>Reads the roots that one call of <see cref="StateWriter.Write"/> wrote.</summary>
    public object?[] Read(int rootCount)
    {
        var roots = new object?[rootCount];
        for (var index = 0; index < roots.Length; index++)
        {
            roots[index] = ReadReference<object>();
        }

        EndGraph();
        return roots;
    }

    /// <inheritdoc cref="StateWriter.Give"/>
    public void Give(object[] givens) =>
        _objects.AddRange(givens.Select(given => (given, (Layout)GivenLayout.Instance)));

    /// <summary>Overwrites an object's fields with what <see cref="StateWriter.WriteFieldsOf"/> wrote.</summary>
    public void ReadFieldsOf(object owner, object[] givens)
    {
        var layout = codec.ReadDefinition(this);
        Give(givens);
        _objects.Add((owner, layout.Type == owner.GetType() ? layout : throw Misplaced(layout.Type, owner.GetType())));
        EndGraph();
    }

    /// <summary>
    /// Fills in the objects that <see cref="ReadReference(Type)"/> has returned. Until then they are blank.
    /// </summary>
    public void EndGraph()
    {
        for (var next = 0; next < _objects.Count; next++)
        {
            var (value, layout) = _objects[next];
            layout.ReadContents(this, value);
        }

        _objects.Clear();
        try
        {
            while (_fills.TryPop(out var fill))
            {
                fill();
            }

            while (_finishes.TryDequeue(out var finish))
            {
                finish();
            }
        }
        catch (Exception error) when (error is not (InvalidDataException or OutOfMemoryException))
        {
            throw Damaged($"a collection does not take its items ({error.Message})");
        }
    }

    /// <summary>
    /// Puts off filling a collection until its items are whole enough to be hashed and compared, innermost first.
    /// </summary>
    public void FillLater(Action fill) => _fills.Push(fill);

    /// <summary>
    /// Puts off some work until every collection has been filled. Such work is done in the order given.
    /// </summary>
    public void FinishLater(Action finish) => _finishes.Enqueue(finish);

    public T? ReadReference<T>()
        where T : class => (T?)ReadReference(typeof(T));

    public object? ReadReference(Type expected)
    {
        var tag = ReadBelow(Tag.FirstType + _types.Count);
        if (tag >= Tag.NewType)
        {
            if (tag == Tag.NewType)
            {
                _types.Add(codec.ReadDefinition(this));
            }

            return ReadObject(tag == Tag.NewType ? _types[^1] : _types[tag - Tag.FirstType], expected);
        }

        var value = tag switch
        {
            Tag.Null => null,
            Tag.Seen => _objects[ReadBelow(_objects.Count)].Value,
            Tag.Text => ReadRequiredText(),
            Tag.Memory => ReadMemory(),
            _ => ReadConstant(),
        };
        return value is null || expected.IsInstanceOfType(value) ? value : throw Misplaced(value.GetType(), expected);
    }

    public MemoryLog? ReadLog() => ReadFlag() ? link.Read(this).Log : null;

    private static InvalidDataException Misplaced(Type found, Type expected) =>
        Damaged($"it has a {TypeNames.Readable(found)} in place of a {TypeNames.Readable(expected)}");

    private object ReadObject(Layout layout, Type expected)
    {
        if (layout.Type != expected && !expected.IsAssignableFrom(layout.Type))
        {
            throw Misplaced(layout.Type, expected);
        }

        var value = layout.ReadHead(this);
        _objects.Add((value, layout));
        return value;
    }

    private object ReadConstant()
    {
        if (ReadBelow(_constants.Count + 1) is > 0 and var known)
        {
            return _constants[known - 1];
        }

        _constants.Add(codec.ReadConstant(this));
        return _constants[^1];
    }

    private Memory ReadMemory()
    {
        var (rank, digest) = (ReadBig(), ReadDigest());
        var (log, count) = ReadFlag() ? link.Read(this) : (null, 0);
        return new Memory(rank, digest, log, count);
    }
}
