using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Saves, copies, measures and checks the state of one protocol, whose author writes no code for it. Thread-safe.
/// </summary>
internal sealed class StateCodec
{
    private const BindingFlags AnyStatic =
        BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, StateCodec> Known = [];

    private static readonly object[] Comparers =
        [StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase, ReferenceEqualityComparer.Instance];

    [ThreadStatic]
    private static (StateCodec Codec, StateWriter Writer)? s_counter;

    private readonly Type? _protocolType;
    private readonly Type[] _watchers;
    private readonly TypeTable _table;
    private readonly StateRules _rules;
    private readonly Immutability _immutability;
    private readonly ConcurrentDictionary<Type, Layout> _layouts = [];
    private readonly Dictionary<Type, Layout> _drafts = [];
    private readonly HashSet<Type> _reached = [];
    private readonly ConcurrentDictionary<Type, HashSet<string>> _literals = [];
    private readonly ConditionalWeakTable<Type, StateCodec> _wider = [];

    private StateCodec(TypeTable table, Type? protocolType, Type[]? watchers = null)
    {
        (_protocolType, _watchers) = (protocolType, watchers ?? []);
        _table = table;
        _rules = new StateRules(_table, hasGivens: watchers is not null);
        _immutability = new Immutability(_rules);

        // The bundled protocols are checked by the tests, which spares every start the time.
        if (watchers is null && protocolType is not null && protocolType.Assembly != typeof(Protocol).Assembly)
        {
            RequireSupported();
        }
    }

    /// <summary>The classes whose assemblies it knows beside the protocol's.</summary>
    private Type[] Guests { get; init; } = [];

    /// <summary>The codec of a protocol.</summary>
    /// <exception cref="UnsupportedStateException">
    /// One of its agents or routes has a field that cannot travel.
    /// </exception>
    public static StateCodec For(Type protocolType) =>
        Known.GetValue(protocolType, static type => new StateCodec(new TypeTable(type), type));

    /// <summary>
    /// A codec for the engine's own records, which can make no type but these and those of their fields.
    /// </summary>
    public static StateCodec ForRecords(params Type[] types) => new(new TypeTable(types), protocolType: null);

    /// <summary>A codec for a protocol's values among its observers' and some records of the engine.</summary>
    public static StateCodec ForWatchers(Type protocolType, Type[] watchers, params Type[] records) =>
        new(new TypeTable([protocolType, .. watchers], records), protocolType, watchers);

    /// <summary>Checks the declared fields of a class, which may also refer to objects of the given types.</summary>
    /// <exception cref="UnsupportedStateException">One of them cannot be saved.</exception>
    public void RequireSavable(Type type, Type[] given)
    {
        if (_rules.JudgeDeeply(type, given) is { } refusal)
        {
            throw refusal.ToException();
        }
    }

    /// <summary>The codec that knows a class's assembly too, such as a strategy's for a bundled protocol.</summary>
    public StateCodec Including(Type type) => _table.Declares(type)
        ? this
        : _wider.GetValue(type, other => new(new TypeTable([_protocolType!, .. Guests, other], []), _protocolType)
        {
            Guests = [.. Guests, other],
        });

    /// <summary>What the protocol's code can make, read and call.</summary>
    public CodeReach Reach() => new(_table, _protocolType!);

    /// <summary>
    /// The texts that stand in the code of the protocol and of one of its agents, as names of states do.
    /// </summary>
    public HashSet<string> LiteralsOf(Type agent) =>
        _literals.GetOrAdd(agent, root => [.. Reach().Literals, .. new CodeReach(_table, root).Literals]);

    /// <summary>
    /// Checks the declared fields of every agent, route and routine that the protocol's code can make.
    /// </summary>
    /// <param name="root">Another class to start from, such as a Byzantine strategy.</param>
    public void RequireSupported(Type? root = null)
    {
        var made = (root is null ? Reach() : new CodeReach(_table, root)).Made;
        foreach (var type in made.Where(IsAgentOrRoute))
        {
            if (_rules.JudgeDeeply(type) is { } refusal)
            {
                throw refusal.ToException();
            }
        }

        foreach (var machine in made.Where(CompilerNames.IsRoutineMachine))
        {
            RoutineRules.Require(machine, _rules);
        }
    }

    /// <summary>The bytes of a value, without the names of its types. A memory counts as its rank and digest.</summary>
    public int SizeOf(object? value)
    {
        if (s_counter?.Codec != this)
        {
            s_counter = (this, new StateWriter(this, link: null));
        }

        var writer = s_counter.Value.Writer;
        writer.Clear();
        writer.Write(value);
        return writer.Length;
    }

    /// <summary>The bytes of one object and all that it refers to.</summary>
    public byte[] Encode(object value)
    {
        var writer = new StateWriter(this, new MemoryLink([]));
        writer.Write(value);
        return writer.Take();
    }

    /// <exception cref="InvalidDataException">The bytes are not those of such an object.</exception>
    public T Decode<T>(byte[] bytes)
        where T : class
    {
        var reader = new StateReader(this, new MemoryLink([]), bytes);
        var value = reader.ReadReference<T>() ?? throw ByteReader.Damaged("it is empty");
        reader.EndGraph();
        return value;
    }

    /// <summary>
    /// Writes some objects and reads them back. References that they share stay shared, and memory logs are not copied.
    /// </summary>
    public object[] Clone(object?[] roots)
    {
        var link = new MemoryLink([], loopsBack: true);
        var writer = new StateWriter(this, link);
        writer.Write(roots);
        return new StateReader(this, link, writer.Take()).Read(roots.Length)!;
    }

    /// <summary>Checks a message or a shown value.</summary>
    /// <exception cref="UnsupportedStateException">Some part of it can change, or cannot travel.</exception>
    public void RequireImmutable(object? value)
    {
        if (value is not (null or string or int or long or bool or Memory))
        {
            _immutability.Require(value);
        }
    }

    /// <summary>Whether a value's type alone shows that it can never change.</summary>
    public bool IsSurelyImmutable(object value) => _immutability.IsCertain(value.GetType());

    public Layout LayoutOf(Type type)
    {
        if (_layouts.TryGetValue(type, out var layout))
        {
            return layout;
        }

        // A layout is published only once the constants that the type's code can reach are known.
        lock (_drafts)
        {
            if (_reached.Count == 0 && _protocolType is not null)
            {
                Array.ForEach([_protocolType, .. _watchers], AddConstants);
                foreach (var (index, comparer) in Comparers.Index())
                {
                    DraftOf(comparer.GetType()).AddConstant(comparer, [(byte)(index + 1)]);
                }
            }

            if (IsAgentOrRoute(type) && !_reached.Contains(type))
            {
                AddConstants(type);
            }

            return _layouts[type] = DraftOf(type);
        }
    }

    public static byte[] DefinitionOf(Layout layout) => layout.Definition ??= Name(layout.Type, layout.Shape);

    public Layout ReadDefinition(ByteReader reader)
    {
        var type = _table.Read(reader);
        var isMadeOtherwise = type.IsAbstract || type == typeof(string) || type == typeof(Memory)
            || Nullable.GetUnderlyingType(type) is not null;
        if (isMadeOtherwise || LayoutOf(type) is not (not RefusedLayout and var layout))
        {
            throw ByteReader.Damaged($"it holds a {TypeNames.Readable(type)}, which cannot travel");
        }

        var shape = reader.ReadFixed();
        return shape == BinaryPrimitives.ReadUInt64LittleEndian(DefinitionOf(layout).AsSpan(^sizeof(ulong)))
            ? layout
            : layout.Earlier(shape) ?? throw new InvalidDataException(
                $"the fields of {TypeNames.Readable(type)} are not those that it had when the data was written");
    }

    public object ReadConstant(ByteReader reader)
    {
        if (reader.ReadBelow(Comparers.Length + 1) is > 0 and var comparer)
        {
            return Comparers[comparer - 1];
        }

        var (type, hash) = (_table.Read(reader), reader.ReadFixed());
        var fields = _table.Declares(type) ? type.GetFields(AnyStatic) : [];
        return fields.FirstOrDefault(field => field.IsInitOnly && TypeNames.Hash(field.Name) == hash)?.GetValue(null)
            ?? throw new InvalidDataException(
                $"the data refers to a static field that {TypeNames.Readable(type)} does not have");
    }

    private static bool IsAgentOrRoute(Type type) =>
        type.IsAssignableTo(typeof(Agent)) || type.IsAssignableTo(typeof(Route));

    private static byte[] Name(Type type, ulong hash)
    {
        var writer = new ByteWriter();
        TypeTable.Write(writer, type);
        writer.WriteFixed(hash);
        return writer.Take();
    }

    private void AddConstants(Type root)
    {
        var reach = new CodeReach(_table, root);
        _reached.UnionWith(reach.Made);

        // The compiler's caches of lambdas are static fields too.
        foreach (var field in reach.Statics.Where(field => !field.DeclaringType!.Name.StartsWith('<')))
        {
            if (field.GetValue(null) is not (null or string or Memory or Array { Length: 0 }) and var value)
            {
                DraftOf(value.GetType())
                    .AddConstant(value, [0, .. Name(field.DeclaringType!, TypeNames.Hash(field.Name))]);
            }
        }
    }

    private Layout DraftOf(Type type) =>
        _drafts.TryGetValue(type, out var layout) ? layout : _drafts[type] = type switch
        {
            _ when FrameLayout.Fits(type) => new FrameLayout(type),
            _ when _rules.Judge(type) is { } refusal => new RefusedLayout(type, refusal),
            { IsArray: true } =>
                (Layout)Activator.CreateInstance(typeof(ArrayLayout<>).MakeGenericType(type.GetElementType()!), type)!,
            { IsValueType: true } => (Layout)Activator.CreateInstance(typeof(BoxLayout<>).MakeGenericType(type))!,
            _ when CollectionLayouts.Has(type) => CollectionLayouts.Create(type),
            _ => new ClassLayout(type),
        };
}
