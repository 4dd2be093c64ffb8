using System.Reflection;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Refuses a goal or an observer that can remember something in a static field. A search plays the rounds of all runs
/// in any order, so what such a field holds belongs to no run, and a failure could go unseen.
/// </summary>
internal static class SharedState
{
    private const BindingFlags OwnStatics =
        BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <exception cref="InputException">The class of one of them declares such a field.</exception>
    public static void RequireNoneIn(IEnumerable<object> judges)
    {
        foreach (var judge in judges)
        {
            if (StaticsOf(judge.GetType()).FirstOrDefault(CanChange) is { } field)
            {
                throw new InputException(
                    $"{(judge is Goal ? "goal" : "observer")} {TypeNames.Readable(judge.GetType())}: its static field "
                    + $"{TypeNames.Readable(field)} can change, and all runs of a search would share it; keep what a "
                    + "run must remember in an instance field of an observer, and make a constant readonly and "
                    + "immutable");
            }
        }
    }

    private static IEnumerable<FieldInfo> StaticsOf(Type type) => type.Assembly == typeof(Observer).Assembly
        ? []
        : [.. StaticsOf(type.BaseType!), .. type.GetFields(OwnStatics)];

    private static bool CanChange(FieldInfo field) => !field.IsLiteral && (!field.IsInitOnly
        || field.FieldType.IsArray
        || field.FieldType.IsAssignableTo(typeof(IStrongBox))
        || (field.FieldType.IsClass
            && field.FieldType.Namespace is "System.Collections.Generic" or "System.Collections.Concurrent"));
}
