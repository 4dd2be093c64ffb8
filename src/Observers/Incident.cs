namespace Gathering.Observers;

/// <summary>Something that has befallen an agent in one round.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Agent">The agent's index.</param>
public readonly record struct Incident(IncidentKind Kind, int Agent);

/// <summary>What can befall an agent.</summary>
public enum IncidentKind
{
    /// <summary>It enters a black hole.</summary>
    Lost,

    /// <summary>The adversary crashes it.</summary>
    Crashed,

    /// <summary>It wakes.</summary>
    Woke,

    /// <summary>It comes out of an edge, under the asynchronous schedule.</summary>
    Arrived,

    /// <summary>Its move is blocked, since the edge is missing.</summary>
    Blocked,
}
