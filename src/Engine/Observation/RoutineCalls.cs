using System.Collections.Concurrent;
using System.Reflection;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>Reads where a sequential agent waits, and what its routines keep.</summary>
internal static class RoutineCalls
{
    private static readonly ConcurrentDictionary<Type, Dictionary<int, Await>> AwaitsByMachine = new();

    /// <summary>Its calls, from the innermost outwards.</summary>
    public static IEnumerable<RoutineCall> Of(SequentialAgent agent)
    {
        foreach (var frame in agent.Frames)
        {
            // A routine that threw stands at no await.
            if (frame is IRoutineFrame { Machine: var machine }
                && AwaitsByMachine.GetOrAdd(machine.GetType(), AwaitsOf).TryGetValue(StateOf(machine), out var point))
            {
                yield return new RoutineCall(frame.Name, point.Line, [.. Locals(machine, point.Live)]);
            }
        }
    }

    private static int StateOf(object machine) =>
        (int)machine.GetType().GetField(CompilerNames.State)!.GetValue(machine)!;

    private static Dictionary<int, Await> AwaitsOf(Type machine) => AwaitPoints.Of(machine).ToDictionary(
        point => point.State,
        point => new Await(
            Symbols.LineOf(AwaitPoints.MethodOf(machine), point.Offset) is var (file, number, text)
                ? new SourceLine(file, number, text)
                : null,
            [.. point.Live.Where(field => field.DeclaringType == machine).OrderBy(field => field.MetadataToken)]));

    // A variable that a lambda captures is a field of a closure, which the routine keeps in its place.
    private static IEnumerable<KeyValuePair<string, object?>> Locals(object owner, IEnumerable<FieldInfo> fields) =>
        fields.Where(field => !CompilerNames.IsUnsavedCapture(field)).SelectMany(field =>
            CompilerNames.IsAuthors(field) ? [KeyValuePair.Create(TypeNames.Readable(field), field.GetValue(owner))]
            : CompilerNames.IsClosure(field.FieldType) && field.GetValue(owner) is { } closure
                ? Locals(closure, field.FieldType.GetFields())
            : []);

    private sealed record Await(SourceLine? Line, FieldInfo[] Live);
}
