using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>What the observers of a search have tracked: the fields that the user's classes declare.</summary>
internal sealed class ObserverStates
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly IReadOnlyList<Func<Observer>> _makers;
    private readonly StateCodec _codec;
    private readonly FieldInfo[][] _fields;

    // What no round changes. An observer may keep it.
    private readonly object[] _givens;

    public ObserverStates(RunPlan plan)
    {
        var (setting, rules, _) = plan.Scenario;
        var types = rules.Observers.Select(make => make().GetType()).ToList();
        (_makers, _givens) = (rules.Observers, [setting, setting.Graph]);
        _codec = types.Aggregate(plan.Terms.Codec, (codec, type) => codec.Including(type));
        _fields = [.. types.Select(type => FieldsOf(type).ToArray())];
        ReadLastRound = types.Exists(ReadsRoundInOnEnd);
    }

    /// <summary>Whether one of them uses the round that <see cref="Observer.OnEnd"/> is told.</summary>
    public bool ReadLastRound { get; }

    public Observer[] Make() => [.. _makers.Select(make => make())];

    /// <summary>Their fields, then the round.</summary>
    /// <exception cref="InputException">One of them holds something that cannot be saved.</exception>
    public StateWriter Write(Observer[] observers, BigInteger round)
    {
        var writer = new StateWriter(_codec, new MemoryLink([]));
        foreach (var (observer, fields) in observers.Zip(_fields))
        {
            try
            {
                writer.Give(_givens);
                writer.Write(Array.ConvertAll(fields, field => field.GetValue(observer)));
            }
            catch (UnsupportedStateException unsupported)
            {
                throw new InputException(
                    $"observer {observer.GetType().Name}: a search must save its fields, but {unsupported.Message}; "
                    + "of the world it may keep the setting, the graph and plain values");
            }
        }

        writer.WriteBig(round);
        return writer;
    }

    public Observer[] Restore(byte[] bytes)
    {
        var (observers, reader) = (Make(), new StateReader(_codec, new MemoryLink([]), bytes));
        foreach (var (observer, fields) in observers.Zip(_fields))
        {
            reader.Give(_givens);
            foreach (var (field, value) in fields.Zip(reader.Read(fields.Length)))
            {
                field.SetValue(observer, value);
            }
        }

        return observers;
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type.Assembly == typeof(Observer).Assembly ? [] : [.. FieldsOf(type.BaseType!), .. type.GetFields(OwnFields)];

    private static bool ReadsRoundInOnEnd(Type type) => Instruction
        .AllOf(type.GetMethod(nameof(Observer.OnEnd), [typeof(World), typeof(Outcome), typeof(BigInteger)])!)
        .Exists(step => step.Code == OpCodes.Ldarg_3 || (step.Code == OpCodes.Ldarga_S && step.Operand == 3));
}
