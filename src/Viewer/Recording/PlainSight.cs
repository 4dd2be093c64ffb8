using System.Runtime.CompilerServices;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>
/// The <see cref="Sight"/> of an agent in a played round without an adversary. Most are such, and by this they are
/// looked up without being built. A port is -1 if there is none.
/// </summary>
internal readonly record struct PlainSight(
    int Degree, int Entry, int Exit, bool Moved, int Others, int Place, int Leaves)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PlainSight Of(AgentView agent, Scene scene)
    {
        var (graph, node, entry, others) = (scene.World.Setting.Graph, agent.Node, agent.EntryPort ?? -1, agent.Others);
        return new PlainSight(
            graph.Degree(node),
            entry,
            entry < 0 ? -1 : graph.Follow(node, entry).Port,
            agent.JustMoved,
            others,
            others > 1 ? scene.PlaceOf(agent) : 0,
            agent.Leaves ?? -1);
    }

    public Sight InFull() => new(Degree, Port(Entry), Port(Exit), Moved, Others, Place, Port(Leaves));

    private static int? Port(int port) => port < 0 ? null : port;
}
