using System.Reflection;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>Recognises what the C# compiler makes of async methods and lambdas.</summary>
internal static class CompilerNames
{
    /// <summary>The field of a machine that says at which await it stands.</summary>
    public const string State = "<>1__state";

    public static bool IsThis(FieldInfo field) => field.Name == "<>4__this";

    public static bool IsCachedLambda(FieldInfo field) => field.Name.StartsWith("<>9__", StringComparison.Ordinal);

    /// <summary>Whether this is a machine's builder or one of its awaiters.</summary>
    public static bool IsStackBound(FieldInfo field) => field.FieldType.IsAssignableTo(typeof(IStackBound))
        && (field.Name == "<>t__builder" || field.Name.StartsWith("<>u__", StringComparison.Ordinal));

    public static bool IsGenerated(MethodBase method) =>
        method.Name.StartsWith('<') || method.DeclaringType?.Name.StartsWith('<') == true;

    /// <summary>The machine that a call starts, if it is the call with which a routine begins.</summary>
    public static Type? MachineStartedBy(MethodBase method) =>
        method.Name == nameof(RoutineBuilder.Start) && method.DeclaringType!.IsAssignableTo(typeof(IStackBound))
            ? method.GetGenericArguments()[0]
            : null;

    public static bool IsRoutineMachine(Type type) =>
        type.IsAssignableTo(typeof(IAsyncStateMachine)) && FieldWalker.FieldsOf(type).Any(IsStackBound);

    /// <summary>
    /// Whether this is a variable that a lambda captures, of a type that cannot outlast a turn. Its closure can, so the
    /// field is left out when that is saved, and a routine in which it is live at an await is refused.
    /// </summary>
    public static bool IsUnsavedCapture(FieldInfo field) =>
        IsClosure(field.DeclaringType!) && StateRules.CannotOutlastTurn(field.FieldType);

    public static bool IsClosure(Type type) => type.Name.StartsWith("<>c__DisplayClass", StringComparison.Ordinal);

    /// <summary>Whether the author gave this variable its name, as opposed to the compiler.</summary>
    public static bool IsAuthors(FieldInfo field) => !field.Name.StartsWith("<>", StringComparison.Ordinal);
}
