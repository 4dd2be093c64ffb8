using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Numerics;
using System.Reflection;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// The closed set of types that one protocol's state may be made of. Data refers to a type by a hash that is looked up
/// here and nowhere else, so it can neither load a type nor be upset by the addition of one.
/// </summary>
internal sealed class TypeTable
{
    private const int DeepestNesting = 32;
    private const int HighestRank = 32;

    private static readonly Assembly Api = typeof(Protocol).Assembly;

    private static readonly HashSet<Type> Platform =
    [
        typeof(object), typeof(string), typeof(bool), typeof(char), typeof(byte), typeof(sbyte), typeof(short),
        typeof(ushort), typeof(int), typeof(uint), typeof(long), typeof(ulong), typeof(BigInteger),
        .. ValueCodecs.RawTypes, typeof(Nullable<>), typeof(KeyValuePair<,>), typeof(ImmutableArray<>),
        typeof(ReadOnlyCollection<>), typeof(ValueTuple), typeof(ValueTuple<>), typeof(ValueTuple<,>),
        typeof(ValueTuple<,,>), typeof(ValueTuple<,,,>), typeof(ValueTuple<,,,,>), typeof(ValueTuple<,,,,,>),
        typeof(ValueTuple<,,,,,,>), typeof(ValueTuple<,,,,,,,>), typeof(Tuple<>), typeof(Tuple<,>), typeof(Tuple<,,>),
        typeof(Tuple<,,,>), typeof(Tuple<,,,,>), typeof(Tuple<,,,,,>), typeof(Tuple<,,,,,,>), typeof(Tuple<,,,,,,,>),
        typeof(StringComparer), typeof(ReferenceEqualityComparer), typeof(IComparable), typeof(IComparable<>),
        typeof(IEquatable<>), typeof(IComparer<>), typeof(IEqualityComparer<>), typeof(ImmutableArray<>.Enumerator),
        .. CollectionLayouts.Definitions,
        .. CollectionLayouts.Definitions.SelectMany(type => type.GetInterfaces())
            .Where(type => type.IsPublic)
            .Select(DefinitionOf),
    ];

    private readonly HashSet<Assembly> _assemblies = [];
    private readonly HashSet<Type> _listed = [];
    private readonly Lazy<Dictionary<ulong, Type>> _byHash;

    /// <summary>The table of a protocol: its own assembly and the protocol API.</summary>
    public TypeTable(Type protocolType)
        : this([protocolType], [])
    {
    }

    /// <summary>A table of just these types and those of their fields.</summary>
    public TypeTable(Type[] roots)
        : this([], roots)
    {
    }

    /// <summary>A table of both kinds: the assemblies of some classes, and other types with their fields.</summary>
    public TypeTable(Type[] owners, Type[] roots)
    {
        foreach (var owner in owners)
        {
            _assemblies.Add(Api);
            for (var type = owner; type != typeof(object) && type is not null; type = type.BaseType)
            {
                _assemblies.Add(type.Assembly);
            }
        }

        Array.ForEach(roots, List);
        _listed.UnionWith(roots.Select(root => root.Assembly).Distinct().SelectMany(TypesOf).Where(IsCompilersList));
        _byHash = new(() =>
            _assemblies.SelectMany(TypesOf).Concat(_listed).Concat(Platform).DistinctBy(HashOf).ToDictionary(HashOf));
    }

    /// <summary>
    /// Whether the compiler made this type for a collection expression that stands for a read-only interface.
    /// </summary>
    public static bool IsCompilersList(Type type) => type.Name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal);

    public static Type DefinitionOf(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    /// <summary>Whether this is one of the table's own types, as opposed to one of .NET.</summary>
    public bool Declares(Type type) => _assemblies.Contains(type.Assembly) || _listed.Contains(DefinitionOf(type));

    /// <summary>Whether the table has this type, whatever its type arguments are.</summary>
    public bool Has(Type type) => Declares(type) || Platform.Contains(DefinitionOf(type));

    /// <summary>
    /// Writes a type: an array as its rank and element type, any other as a hash and its type arguments.
    /// </summary>
    public static void Write(ByteWriter writer, Type type)
    {
        writer.WriteCount(type.IsArray ? type.GetArrayRank() : 0);
        if (type.IsArray)
        {
            Write(writer, type.GetElementType()!);
            return;
        }

        writer.WriteFixed(HashOf(DefinitionOf(type)));
        foreach (var argument in type.GenericTypeArguments)
        {
            Write(writer, argument);
        }
    }

    public Type Read(ByteReader reader, int depth = 0)
    {
        if (depth > DeepestNesting)
        {
            throw ByteReader.Damaged("a type is nested too deeply");
        }

        try
        {
            if (reader.ReadBelow(HighestRank + 1) is > 0 and var rank)
            {
                var element = Read(reader, depth + 1);
                return rank == 1 ? element.MakeArrayType() : element.MakeArrayType(rank);
            }

            var type = _byHash.Value.GetValueOrDefault(reader.ReadFixed())
                ?? throw new InvalidDataException("the data refers to a type that this protocol does not have");
            return type.IsGenericType
                ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => Read(reader, depth + 1))])
                : type;
        }
        catch (Exception error) when (error is ArgumentException or TypeLoadException)
        {
            throw ByteReader.Damaged("it describes a type that cannot exist");
        }
    }

    /// <summary>
    /// A hash of the names and types of the fields, which tells whether stored objects still fit the type.
    /// </summary>
    public static ulong ShapeOf(Type type, int release = FieldWalker.Latest) =>
        TypeNames.Hash(Describe(type, withFields: true, release));

    public static string ShapeOfField(FieldInfo field) => Describe(field.FieldType, field.FieldType.IsValueType);

    private void List(Type type)
    {
        var isNew = !type.IsArray && !Has(type) && _listed.Add(DefinitionOf(type));
        var fields = isNew ? FieldWalker.FieldsOf(type).Select(field => field.FieldType) : [];
        foreach (var part in fields.Concat(type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments))
        {
            List(part);
        }
    }

    private static string Describe(Type type, bool withFields, int release = FieldWalker.Latest)
    {
        if (type.IsArray)
        {
            var element = type.GetElementType()!;
            return $"{Describe(element, withFields && element.IsValueType)}[{type.GetArrayRank()}]";
        }

        if (type.IsEnum)
        {
            return $"{type.Name}:{type.GetEnumUnderlyingType().Name}";
        }

        var isWalked = withFields && !ValueCodecs.IsAtom(type) && !Platform.Contains(DefinitionOf(type));
        var parts = isWalked
            ? FieldWalker.FieldsOf(type, release).Select(field => $"{field.Name} {ShapeOfField(field)}")
            : type.GenericTypeArguments.Select(
                argument => Describe(argument, withFields && argument.IsValueType && !IsFrozen(type)));
        return $"{type.Name}({string.Join(',', parts)})";
    }

    // The array behind it has a shape of its own, and a struct may hold an immutable array of its own kind.
    private static bool IsFrozen(Type type) => DefinitionOf(type) == typeof(ImmutableArray<>);

    // The compiler gives its helper types the same names in every assembly, and a protocol file's assembly has no fixed
    // name. Those of two other assemblies are taken for each other, which does no harm as they are the same code.
    private static ulong HashOf(Type type) => TypeNames.Hash(type.Assembly == Api
        ? $"api:{type.FullName}"
        : type.GetCustomAttribute<StoredAsAttribute>()?.FullName ?? type.FullName!);

    private static IEnumerable<Type> TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types.OfType<Type>();
        }
    }
}
