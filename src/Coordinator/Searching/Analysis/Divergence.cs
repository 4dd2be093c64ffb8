using System.Collections;
using System.Numerics;
using System.Reflection;
using System.Text.RegularExpressions;
using Gathering.Agents;

namespace Gathering.Coordinator.Searching;

/// <summary>Tells what kept the configurations of a search apart, from samples of their parts.</summary>
internal static partial class Divergence
{
    private const int Samples = 400;
    private const int DeepestField = 8;
    private const int MostNamed = 3;

    // A part with fewer values than that is no cause worth naming.
    private const int FewValues = 16;

    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>A sentence for each of the likeliest causes.</summary>
    public static List<string> CausesIn(ConfigurationSpace space) => Causes(space, mustGrow: false) is [_, ..] causes
        ? causes
        : [$"no field stands out: an agent has at most {space.Agents.Max(states => states.Count):N0} states, and it is "
            + "their combinations that are many"];

    /// <summary>A sentence for each of those that seem to have no bound.</summary>
    public static List<string> GrowingIn(ConfigurationSpace space) => Causes(space, mustGrow: true);

    private static List<string> Causes(ConfigurationSpace space, bool mustGrow)
    {
        var codec = space.Plan.Terms.Codec;
        var series = space.Agents.Select(states => Sample(states, placed => PartsOf(placed.Restore(codec), space)))
            .Append(Sample(space.NodeStates, node => Leaves(node.Board, "a whiteboard", 0)))
            .Append(Sample(space.WatchStates, watch => PartsOf(watch, space)));
        return
        [
            .. series.SelectMany(samples => samples.GroupBy(leaf => leaf.Name, leaf => leaf.Value))
                .Select(Assess)
                .Where(part => part.Values >= FewValues && (!mustGrow || (part.Grows && part.Most >= FewValues)))
                .OrderByDescending(part => (part.Grows, part.Values))
                .DistinctBy(part => part.Name)
                .Take(MostNamed)
                .Select(part => part.Grows
                    ? $"{part.Name} grows without bound, as far as the search went: it has reached {part.Most}"
                    : $"{part.Name} has at least {part.Values} values"),
        ];
    }

    private static List<Leaf> Sample<T>(Interner<T> parts, Func<T, IEnumerable<Leaf>> leavesOf)
        where T : class
    {
        // Other threads may still be adding parts.
        var count = parts.Count;
        return
        [
            .. Enumerable.Range(1, Math.Min(count, Samples))
                .Select(step => (int)((long)step * count / Math.Min(count, Samples)) - 1)
                .SelectMany(number => leavesOf(parts[number])),
        ];
    }

    // Parts are numbered as they are found, so a counter sets a record in each quarter of the search.
    private static (string Name, int Values, bool Grows, BigInteger Most) Assess(IGrouping<string, object> values)
    {
        var sizes = values.OfType<BigInteger>().Select(BigInteger.Abs).ToList();
        var records = sizes.Chunk(Math.Max(1, (sizes.Count + 3) / 4)).Select(quarter => quarter.Max()).ToList();
        var grows = records.Count > 2 && records.Zip(records.Skip(1)).All(pair => pair.First < pair.Second);
        return (values.Key, Math.Max(values.Distinct().Count(), grows ? FewValues : 0), grows, records.LastOrDefault());
    }

    private static IEnumerable<Leaf> PartsOf(AgentRecord agent, ConfigurationSpace space)
    {
        var clock = agent.Trail is not null ? "an agent's memory, which gains a rank in each active round,"
            : space.Kept.HasFlag(Past.Clocks) ? "an agent's Clock, which the code reads,"
            : "an agent's RoundsInState, which the code reads,";
        return
        [
            .. Leaves(agent.Agent, "an agent", 0),
            .. Leaves(agent.Plan?.Route, "a route", 0),
            .. Leaves(agent.Deadline - agent.Activity!.Clock, "the time that an agent has yet to wait or sleep", 0),
            new(clock, agent.Activity.Clock),
        ];
    }

    private static IEnumerable<Leaf> PartsOf(WatchState watch, ConfigurationSpace space) => space.Observers!
        .Restore(watch.Bytes)
        .SelectMany(observer => Leaves(observer, "an observer", 0))
        .Append(new("the round's number, which a goal, an observer or a strategy reads,", watch.Round));

    private static IEnumerable<Leaf> Leaves(object? value, string name, int depth) => value switch
    {
        null or Protocols.Memory or Delegate or Observers.Setting or Graphs.Graph => [],

        // An ImmutableArray that was never set cannot be listed.
        IEnumerable and ValueType when value.Equals(Activator.CreateInstance(value.GetType())) => [],
        _ when depth > DeepestField => [],
        BigInteger or string or bool or Enum or float or double or decimal or char => [new(name, value)],
        IConvertible number => [new(name, (BigInteger)number.ToDecimal(provider: null))],
        IEnumerable items when items.Cast<object?>().ToList() is var list =>
            [new($"the length of {name}", (BigInteger)list.Count), .. Leaves(list.LastOrDefault(), name, depth + 1)],
        _ => FieldsOf(value.GetType())
            .SelectMany(field => Leaves(field.GetValue(value), NameOf(field, name), depth + 1)),
    };

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : [.. type.GetFields(OwnFields), .. FieldsOf(type.BaseType)];

    // The compiler keeps properties, parameters and the locals of routines in fields with names like <count>5__2.
    private static string NameOf(FieldInfo field, string holder) => field.DeclaringType!.Namespace == nameof(System)
        ? holder
        : $"{(field.DeclaringType.Name.StartsWith('<') ? "the local" : "the field")} `{Plain(field.Name)}` of "
            + Plain(field.DeclaringType.Name);

    private static string Plain(string name) => CompilersName().Match(name) is { Success: true } made
        ? made.Groups[1].Value
        : name;

    [GeneratedRegex("^<(.+?)>")]
    private static partial Regex CompilersName();

    private readonly record struct Leaf(string Name, object Value);
}
