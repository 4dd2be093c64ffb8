using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Saves observers and adversaries by their fields, as agents are saved. They may hold the world, the views of its
/// agents, the setting and the graph, which are written as references to those of the run that resumes.
/// </summary>
internal sealed class WatcherStore
{
    private static readonly Type[] GivenTypes = [typeof(World), typeof(AgentView), typeof(Setting), typeof(Graph)];

    private readonly StateCodec _codec;

    /// <exception cref="InputException">One of them has a field that cannot be saved.</exception>
    public WatcherStore(Protocol protocol, IReadOnlyList<object> watchers)
    {
        _codec = StateCodec.ForWatchers(
            protocol.GetType(), [.. watchers.Select(watcher => watcher.GetType())], typeof(Glimpse));
        foreach (var watcher in watchers.Where(watcher => watcher is not IResumable))
        {
            try
            {
                _codec.RequireSavable(watcher.GetType(), GivenTypes);
            }
            catch (UnsupportedStateException unsupported)
            {
                throw new InputException(Refusal(watcher, unsupported), unsupported);
            }
        }
    }

    /// <exception cref="ObserverFaultException">It holds a value that its declared types did not give away.</exception>
    public byte[] Save(object watcher, World? world)
    {
        (watcher as IResumable)?.OnSave();
        var writer = new StateWriter(_codec, new MemoryLink([]));
        try
        {
            writer.WriteFieldsOf(watcher, GivensOf(watcher, world));
        }
        catch (UnsupportedStateException unsupported)
        {
            throw new ObserverFaultException(Refusal(watcher, unsupported), unsupported);
        }

        return writer.Take();
    }

    /// <exception cref="InvalidDataException">The bytes are not those of such a watcher.</exception>
    public void Restore(object watcher, World? world, byte[] bytes)
    {
        new StateReader(_codec, new MemoryLink([]), bytes).ReadFieldsOf(watcher, GivensOf(watcher, world));
        (watcher as IResumable)?.OnRestore();
    }

    private static string Refusal(object watcher, UnsupportedStateException unsupported) =>
        $"{(watcher is Adversary ? "adversary" : "observer")} {TypeNames.Readable(watcher.GetType())} cannot be saved: "
        + unsupported.Message;

    private static object[] GivensOf(object watcher, World? world) => world is null ? [] :
    [
        .. ((object?[])[world, world.Setting, world.Setting.Graph, world.Agents, .. world.Agents])
            .Concat((watcher as IResumable)?.Givens(world) ?? [])
            .OfType<object>()
            .Distinct(ReferenceEqualityComparer.Instance)
            .OfType<object>(),
    ];
}
