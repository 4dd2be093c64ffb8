using System.Reflection;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>What the observers of a search have tracked: the fields that the user's classes declare.</summary>
internal sealed class ObserverStates(IReadOnlyList<Func<Observer>> makers, StateCodec codec)
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly FieldInfo[][] _fields = [.. makers.Select(make => FieldsOf(make().GetType()).ToArray())];

    public Observer[] Make() => [.. makers.Select(make => make())];

    /// <exception cref="InputException">One of them holds something that cannot be saved.</exception>
    public void Write(StateWriter writer, Observer[] observers)
    {
        foreach (var (observer, fields) in observers.Zip(_fields))
        {
            try
            {
                writer.Write(Array.ConvertAll(fields, field => field.GetValue(observer)));
            }
            catch (UnsupportedStateException unsupported)
            {
                throw new InputException(
                    $"observer {observer.GetType().Name}: a search must save its fields, but {unsupported.Message}");
            }
        }
    }

    public Observer[] Restore(byte[] bytes)
    {
        var (observers, reader) = (Make(), new StateReader(codec, new MemoryLink([]), bytes));
        foreach (var (observer, fields) in observers.Zip(_fields))
        {
            foreach (var (field, value) in fields.Zip(reader.Read(fields.Length)))
            {
                field.SetValue(observer, value);
            }
        }

        return observers;
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type.Assembly == typeof(Observer).Assembly ? [] : [.. FieldsOf(type.BaseType!), .. type.GetFields(OwnFields)];
}
