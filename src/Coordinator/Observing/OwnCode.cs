using System.Reflection;
using Gathering.Engine;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>Finds the classes that stand beside a protocol, and what those that watch its runs can ask for.</summary>
internal static class OwnCode
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string[] OwnObservers = ["Gathering.Observers", "Gathering.Studies", "Gathering.Viewer"];

    /// <summary>Makes the local counters and the local goal whose classes have these names.</summary>
    public static SumsSetup SumsOf(Protocol protocol, string[] names)
    {
        var classes = names.Select(name => protocol.GetType().Assembly.GetType(name, throwOnError: true)!).ToList();
        return new SumsSetup(
            [.. MakersOf<LocalCounter>(classes).Select(make => make())],
            MakersOf<LocalGoal>(classes).SingleOrDefault()?.Invoke());
    }

    /// <summary>Makers of each class of a kind in the protocol's file.</summary>
    public static IEnumerable<Func<T>> MakersOf<T>(Protocol protocol) =>
        MakersOf<T>(protocol.GetType().Assembly.GetTypes());

    private static IEnumerable<Func<T>> MakersOf<T>(IEnumerable<Type> classes) =>
        from type in classes
        where type.IsSubclassOf(typeof(T)) && !type.IsAbstract && !type.ContainsGenericParameters
        let constructor = type.GetConstructor(AnyInstance, [])
        where constructor is not null
        select (Func<T>)(() => (T)constructor.Invoke(null));

    /// <summary>
    /// Whether a class may call one of some members. That is known of a protocol's file, which is all of one piece, and
    /// of Gathering's own observers. A program's class could be handed any code.
    /// </summary>
    public static bool MayCall(this Rules rules, Type type, params string[] members)
    {
        var isClosed = (rules.ProtocolHash is not null && type.Assembly == rules.Protocol.GetType().Assembly)
            || OwnObservers.Contains(type.Assembly.GetName().Name);
        return !isClosed || members.Any(ObserverCalls.In(type.Assembly).Contains);
    }

    public static bool MayReadMinds(this Rules rules, Type type) =>
        rules.MayCall(type, nameof(AgentView.Describe), nameof(AgentView.Calls));
}
