using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>Who is active in a round.</summary>
public enum Schedule
{
    /// <summary>Everybody.</summary>
    Sync,

    /// <summary>Those whom the adversary chooses.</summary>
    SemiSync,

    /// <summary>One agent that the adversary chooses. A move takes two or more of that agent's rounds.</summary>
    Async,
}

/// <summary>Which edges the adversary may remove for a round.</summary>
public enum MissingEdges
{
    /// <summary>None.</summary>
    None,

    /// <summary>Any that leave the graph connected.</summary>
    Connected,

    /// <summary>Any, as long as those that are present infinitely often connect the graph.</summary>
    Recurrent,
}

/// <summary>What a crash does to an agent.</summary>
public enum CrashKind
{
    /// <summary>It is gone, with what it carries.</summary>
    Vanish,

    /// <summary>It stays where it is, is seen as it last was, and is never asked again.</summary>
    Freeze,
}

/// <summary>What the adversary may do in a run.</summary>
public sealed record Rights
{
    /// <summary>The synchronous model, on a static graph and without faults.</summary>
    public static Rights None { get; } = new();

    /// <summary>Who is active in a round.</summary>
    public Schedule Schedule { get; init; }

    /// <summary>Whether agents that pass each other inside an edge meet. It needs the asynchronous schedule.</summary>
    public bool EdgeMeetings { get; init; }

    /// <summary>Which edges it may remove.</summary>
    public MissingEdges MissingEdges { get; init; }

    /// <summary>With <see cref="MissingEdges.Connected"/>: the most that it may remove in a round, or null.</summary>
    public int? MostMissing { get; init; }

    /// <summary>Whether agents see which of their node's edges are missing.</summary>
    public bool SeeEdges { get; init; }

    /// <summary>The most agents that it may crash.</summary>
    public int Crashes { get; init; }

    /// <summary>What a crash does.</summary>
    public CrashKind CrashKind { get; init; }

    /// <summary>The most agents that may run a <see cref="Strategy"/>; see <see cref="AgentSpec.Strategy"/>.</summary>
    public int Byzantine { get; init; }

    /// <summary>Whether the adversary has anything to choose in the course of a run.</summary>
    public bool LeaveAChoice =>
        Schedule != Schedule.Sync || MissingEdges != MissingEdges.None || Crashes > 0 || Byzantine > 0;
}
