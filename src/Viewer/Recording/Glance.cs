using System.Numerics;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>
/// What the end of a round changes of an agent. It costs far less than a capture, and lets the recorder make up for a
/// round that it had passed over and that turns out to be the last.
/// </summary>
internal readonly record struct Glance(
    string? State,
    BigInteger? StateSince,
    object? Shown,
    BigInteger ShownLabel,
    BigInteger? Clock,
    bool JustMoved,
    int? BlockedAt,
    int? Tries,
    int? Entry,
    bool IsIdle)
{
    public static Glance Of(AgentView agent, Scene scene) => new(
        agent.State,
        agent.StateSince,
        agent.Shown,
        agent.ShownLabel,
        scene.IsScheduled ? agent.Clock : null,
        scene.JustMoved(agent),
        scene.BlockedAt(agent),
        scene.Moment.IsFold ? null : agent.Tries,
        Scene.EntryPortOf(agent),
        scene.IsIdle(agent));
}
