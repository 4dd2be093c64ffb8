using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>Why a value is not accepted, and the innermost field known to hold it.</summary>
/// <param name="Culprit">The value's type.</param>
/// <param name="Reason">Words that follow "which".</param>
/// <param name="Holder">The type that holds it, if any.</param>
/// <param name="Field">The field of that type, if known.</param>
internal sealed record Refusal(Type Culprit, string Reason, Type? Holder = null, FieldInfo? Field = null)
{
    /// <summary>Names the holder, unless a field of the protocol's own is named already.</summary>
    public Refusal Within(Type holder, FieldInfo? field) =>
        Holder is null || Holder.Assembly == typeof(object).Assembly
            ? this with { Holder = holder, Field = field }
            : this;

    public UnsupportedStateException ToException() => Holder is null
        ? new(Culprit, null, Reason)
        : new(
            Holder,
            Field is null ? null : TypeNames.Readable(Field),
            $"holds a value of type {TypeNames.Readable(Culprit)}, which {Reason}");
}

/// <summary>Decides from declared types what can be saved and moved.</summary>
/// <param name="table">The types that there are.</param>
/// <param name="hasGivens">
/// Whether a field may refer to an object that is not saved, so that only the objects themselves can be judged.
/// </param>
internal sealed class StateRules(TypeTable table, bool hasGivens = false)
{
    private const string OnlyThisRound = "is valid only during its round; keep the values that you read from it";

    /// <summary>
    /// Why objects of exactly this type cannot travel, or null. Objects that they refer to are judged as they are met.
    /// </summary>
    public Refusal? Judge(Type type) => Judge(type, [], deep: false);

    /// <summary>
    /// As <see cref="Judge(Type)"/>, but through every declared type, so that a protocol is refused before it runs.
    /// </summary>
    public Refusal? JudgeDeeply(Type type, params Type[] given) => Judge(type, [.. given], deep: true);

    /// <summary>As <see cref="JudgeDeeply"/>, for the declared type of a variable.</summary>
    public Refusal? JudgeHeld(Type declared) => JudgeHeld(declared, [], deep: true);

    /// <summary>Whether a value of this declared type may be a LINQ query, which reads its source only later.</summary>
    public static bool IsQuery(Type type) => TypeTable.DefinitionOf(type) is var definition
        && (definition == typeof(IEnumerable<>) || definition == typeof(IOrderedEnumerable<>));

    /// <summary>Whether the type is, or is a collection of, something that is valid for one turn only.</summary>
    public static bool CannotOutlastTurn(Type type) => IsQuery(type) || HoldsRoundOrCode(type);

    private static bool HoldsRoundOrCode(Type type) => IsOfOneRound(type)
        || type.IsAssignableTo(typeof(Delegate))
        || (type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments).Any(HoldsRoundOrCode);

    private static bool IsOfOneRound(Type type) => type == typeof(Peer) || type == typeof(Message)
        || type == typeof(SentMessage) || type.IsAssignableTo(typeof(Perception));

    private Refusal? Judge(Type type, HashSet<Type> seen, bool deep)
    {
        if (type == typeof(string) || type == typeof(Memory) || !seen.Add(type))
        {
            return null;
        }

        if (ReasonAgainst(type) is { } reason)
        {
            return new Refusal(type, reason);
        }

        // Only a decision to follow holds a peer, so decisions are judged by their values.
        var fields = type.IsArray || ValueCodecs.IsAtom(type) || !table.Declares(type)
            || (type.DeclaringType ?? type) == typeof(Decision)
            ? []
            : FieldWalker.FieldsOf(type);
        var arguments = type.IsArray ? [type.GetElementType()!] : type.GenericTypeArguments;
        return fields.Select(field => JudgeHeld(field.FieldType, seen, deep)?.Within(type, field))
            .Concat(arguments.Select(argument => JudgeHeld(argument, seen, deep)))
            .FirstOrDefault(refusal => refusal is not null);
    }

    private Refusal? JudgeHeld(Type declared, HashSet<Type> seen, bool deep) => declared switch
    {
        _ when declared.IsAssignableTo(typeof(ProtocolOption)) => null,
        { IsValueType: true } or { IsArray: true } => Judge(declared, seen, deep),
        _ when hasGivens && !deep => null,
        _ when deep || !table.Declares(declared) => Judge(declared, seen, deep),
        _ => ReasonAgainst(declared) is { } reason ? new Refusal(declared, reason) : null,
    };

    private string? ReasonAgainst(Type type) => type switch
    {
        { IsArray: true } => null,
        { IsPointer: true } or { IsFunctionPointer: true } or { IsByRefLike: true } =>
            "is a pointer, and means nothing in another process",
        _ when type == typeof(nint) || type == typeof(nuint) => "is a pointer, and means nothing in another process",
        _ when type.IsAssignableTo(typeof(Delegate)) =>
            "is a delegate, and code cannot be saved; keep an enum or an object with a method",
        _ when type.IsAssignableTo(typeof(IEnumerator)) || type.IsAssignableTo(typeof(IAsyncStateMachine)) =>
            "is an iterator, and a position in code cannot be saved; keep a collection and an index",
        _ when IsOfOneRound(type) => OnlyThisRound,
        _ when type.IsAssignableTo(typeof(IStackBound)) => "must be awaited at once, and cannot be kept",
        _ when type.IsAssignableTo(typeof(Scene)) => "is part of a Peer, which " + OnlyThisRound,
        _ when type == typeof(AgentStart) =>
            "is valid only while the agent is made; keep the values that you read from it",
        _ when type.IsAssignableTo(typeof(ProtocolOption)) => "must be the value of a static readonly field",
        _ when type == typeof(MemoryLog) => "travels only as part of a Memory",
        _ when type.IsValueType
            && (type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute))) =>
            "is an inline array; use an ordinary one",
        _ when !table.Has(type) =>
            "is neither a type of the protocol's own nor one of the supported values and collections of .NET",
        { IsClass: true, BaseType: { } parent } when table.Declares(type)
            && parent != typeof(object)
            && (!table.Declares(parent) || ReasonAgainst(parent) is not null) =>
            $"derives from {TypeNames.Readable(parent)}, a class that is not the protocol's own; hold one in a field",
        _ => null,
    };

    /// <summary>
    /// Whether values of this type are written as their fields, as opposed to as elements or as a whole.
    /// </summary>
    public static bool IsWalked(Type type) =>
        !type.IsArray && !ValueCodecs.IsAtom(type) && !CollectionLayouts.Has(type)
        && TypeTable.DefinitionOf(type) != typeof(ImmutableArray<>);
}
