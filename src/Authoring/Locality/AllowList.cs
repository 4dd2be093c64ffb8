namespace Gathering.Authoring;

/// <summary>What protocol code may use outside its own file. All that is not listed is refused.</summary>
internal static class AllowList
{
    private const string Compiler = "System.Runtime.CompilerServices";

    private static readonly HashSet<string> Namespaces =
    [
        "Gathering.Protocols", "System.Collections.Generic", "System.Collections.Immutable",
        "System.Collections.ObjectModel", "System.Numerics",
    ];

    private static readonly HashSet<string> StrategiesNamespaces =
        ["Gathering.Protocols", "Gathering.Observers", "Gathering.Graphs"];

    private static readonly HashSet<string> Types =
    [
        .. In(
            "System",
            "Object Void ValueType Enum Boolean Char String Byte SByte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 "
                + "UInt128 IntPtr UIntPtr"),
        .. In(
            "System",
            "Half Single Double Decimal Math MathF MidpointRounding Convert BitConverter Nullable Tuple "
                + "ValueTuple TupleExtensions"),
        .. In(
            "System",
            "Array ArraySegment Span ReadOnlySpan Memory ReadOnlyMemory MemoryExtensions Index Range HashCode"),
        .. In(
            "System",
            "Action Func Predicate Comparison Converter Delegate MulticastDelegate AsyncCallback IAsyncResult"),
        .. In("System", "IComparable IEquatable IDisposable ICloneable IFormattable ISpanFormattable IFormatProvider"),
        .. In("System", "StringComparer StringComparison StringSplitOptions RuntimeTypeHandle RuntimeFieldHandle"),
        .. In("System.Buffers.Binary", "BinaryPrimitives"),
        .. In(
            "System.Collections",
            "BitArray IEnumerable IEnumerator ICollection IList IStructuralEquatable IStructuralComparable"),
        .. In("System.Globalization", "NumberStyles"),
        .. In("System.Linq", "Enumerable ImmutableArrayExtensions IGrouping ILookup IOrderedEnumerable"),
        .. In("System.Text", "StringBuilder Encoding Rune"),
        .. In(Compiler, "DefaultInterpolatedStringHandler ITuple IAsyncStateMachine"),
    ];

    // Types that are harmless in part. Most of these members are what the compiler makes of records, arrays and
    // collections.
    private static readonly Dictionary<string, string[]> Members = new()
    {
        ["System.Type"] = ["GetTypeFromHandle", "op_Equality", "op_Inequality"],
        ["System.Reflection.MemberInfo"] = ["get_Name"],
        ["System.Globalization.CultureInfo"] = ["get_InvariantCulture"],
        ["System.Diagnostics.Debug"] = ["Assert", "Fail"],
        [$"{Compiler}.RuntimeHelpers"] =
            ["InitializeArray", "CreateSpan", "GetSubArray", "EnsureSufficientExecutionStack"],
        ["System.Runtime.ExceptionServices.ExceptionDispatchInfo"] = ["Capture", "Throw"],
        ["System.Runtime.InteropServices.CollectionsMarshal"] = ["SetCount", "AsSpan", "GetValueRefOrAddDefault"],
        ["System.Runtime.InteropServices.ImmutableCollectionsMarshal"] = ["AsImmutableArray"],
    };

    // Exceptions to the lists above, by type or by member.
    private static readonly Dictionary<string, BreachKind> Exceptions = new()
    {
        ["Gathering.Protocols.Strategy"] = BreachKind.AdversarysSide,
        ["Gathering.Protocols.Powers"] = BreachKind.AdversarysSide,
        ["System.Collections.Immutable.ImmutableHashSet"] = BreachKind.HashCodes,
        ["System.Collections.Immutable.ImmutableDictionary"] = BreachKind.HashCodes,
        ["System.Collections.Immutable.ImmutableInterlocked"] = BreachKind.Threads,
        ["System.Linq.Enumerable.Shuffle"] = BreachKind.Randomness,
        ["System.String.Intern"] = BreachKind.StaticState,
        ["System.String.IsInterned"] = BreachKind.StaticState,
        ["System.Delegate.CreateDelegate"] = BreachKind.Reflection,
        ["System.Delegate.DynamicInvoke"] = BreachKind.Reflection,
        ["System.Delegate.get_Target"] = BreachKind.Reflection,
        ["System.Exception.get_StackTrace"] = BreachKind.Reflection,
        ["System.Text.Encoding.RegisterProvider"] = BreachKind.StaticState,
    };

    // Only the wording of a refusal depends on these. The first prefix that fits counts.
    private static readonly (BreachKind Kind, string[] Prefixes)[] Reasons =
    [
        (BreachKind.ObserversSide, ["Gathering."]),
        (
            BreachKind.Clock,
            [
                .. In(
                    "System",
                    "DateTime DateOnly TimeOnly TimeSpan TimeProvider TimeZoneInfo Timers. "
                        + "Diagnostics.Stopwatch Environment.get_TickCount"),
            ]),
        (
            BreachKind.Randomness,
            [.. In("System", "Random Guid Security.Cryptography.RandomNumberGenerator IO.Path.GetRandomFileName")]),
        (BreachKind.Console, [.. In("System", "Console IO.TextWriter Diagnostics.Debug Diagnostics.Trace")]),
        (BreachKind.Files, ["System.IO."]),
        (BreachKind.Network, ["System.Net.", "System.Uri"]),
        (
            BreachKind.Threads,
            [
                .. In(
                    "System",
                    "Threading. Linq.Parallel Linq.OrderedParallel Collections.Concurrent. "
                        + "Environment.get_CurrentManagedThreadId"),
                .. In(Compiler, "Async IAsync TaskAwaiter"),
            ]),
        (
            BreachKind.HashCodes,
            [$"{Compiler}.RuntimeHelpers.GetHashCode", "System.Collections.Frozen.", "System.Collections.Hashtable"]),
        (BreachKind.UnsafeCode, [$"{Compiler}.Unsafe", "System.Runtime.InteropServices.", "System.Buffer."]),
        (BreachKind.StaticState, ["System.Buffers.ArrayPool", "System.Buffers.MemoryPool", "System.AppContext"]),
        (
            BreachKind.Reflection,
            [
                .. In(
                    "System",
                    "Type. Reflection. Activator AppDomain Runtime.Loader. Linq.Expressions. Diagnostics.Stack"),
                $"{Compiler}.CallSite",
                "Microsoft.CSharp.",
            ]),
        (
            BreachKind.Machine,
            [.. In("System", "Environment GC WeakReference OperatingSystem Diagnostics.Process Globalization.")]),
    ];

    /// <summary>Why a type, or one member of it, is refused; null if it is allowed.</summary>
    /// <param name="space">The type's namespace.</param>
    /// <param name="type">The name of the type, or of the one that it is nested in, without type parameters.</param>
    /// <param name="member">The member used, or null if the type is only mentioned.</param>
    public static BreachKind? Judge(string space, string type, string? member)
    {
        var (name, fullName) = ($"{space}.{type}", $"{space}.{type}.{member}");
        if ((Exceptions.GetValueOrDefault(name) ?? Exceptions.GetValueOrDefault(fullName)) is { } exception)
        {
            return exception;
        }

        var isAllowed = Namespaces.Contains(space)
            || Types.Contains(name)
            || (Members.TryGetValue(name, out var members) && (member is null || members.Contains(member)))
            || (name.StartsWith("System.", StringComparison.Ordinal)
                && type.EndsWith("Exception", StringComparison.Ordinal))
            || name.StartsWith($"{Compiler}.InlineArray", StringComparison.Ordinal);
        return isAllowed
            ? null
            : Reasons.FirstOrDefault(
                reason => reason.Prefixes.Any(prefix => fullName.StartsWith(prefix, StringComparison.Ordinal))).Kind
                ?? BreachKind.Unlisted;
    }

    /// <summary>As <see cref="Judge"/>, for code that only Byzantine agents run.</summary>
    public static BreachKind? JudgeForStrategy(string space, string type, string? member) =>
        StrategiesNamespaces.Contains(space) ? null : Judge(space, type, member);

    private static IEnumerable<string> In(string space, string names) =>
        names.Split(' ').Select(name => $"{space}.{name}");
}
