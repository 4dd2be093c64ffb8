using System.Collections.ObjectModel;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>Which shortcuts the engine takes. All three give the same result.</summary>
public enum Pace
{
    /// <summary>Regions step routes and ask lone agents directly, and the clock skips and jumps.</summary>
    Shortcuts,

    /// <summary>
    /// Each move is a message through a node actor, and each round a barrier. The clock still skips and jumps.
    /// </summary>
    EveryMove,

    /// <summary>Each awake agent hears from its node in each round.</summary>
    EveryRound,
}

/// <summary>How a scenario is run. Apart from the budgets, none of this changes the result.</summary>
public sealed record RunOptions
{
    /// <summary>The most regions that a graph is cut into.</summary>
    public const int MostRegions = GraphLimits.Regions;

    /// <summary>Which shortcuts the engine takes.</summary>
    public Pace Pace { get; init; }

    /// <summary>The number of regions, or null to let the engine choose.</summary>
    public int? Regions { get; init; }

    /// <summary>The played rounds after which the run ends as unfinished. Skipped and jumped rounds are free.</summary>
    public long? MaxPlayedRounds { get; init; }

    /// <summary>The wall time after which the run ends as unfinished.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>How long one call of a protocol may take before the run fails.</summary>
    public TimeSpan DecisionTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Observers of this run, beside those of its <see cref="Rules"/>.</summary>
    public IReadOnlyList<Observer> Observers { get; init; } = [];

    /// <summary>Where and how often to save the run, or null not to.</summary>
    public CheckpointOptions? Checkpoints { get; init; }

    /// <summary>Called at barriers, a few times a second at most.</summary>
    public Action<RunProgress>? Progress { get; init; }

    /// <summary>Whether <see cref="Progress"/> is also given <see cref="RunProgress.States"/>.</summary>
    public bool CountStates { get; init; }

    /// <summary>
    /// Whether an agent's state is measured at each of its decisions, and not only at a sample of them.
    /// </summary>
    public bool MeasureEveryState { get; init; }

    /// <summary>
    /// Whether to count <see cref="RunResult.MemoryBits"/>. So that no state is missed, each step of a route is then a
    /// turn of its agent, and no cycle is jumped over.
    /// </summary>
    public bool MeasureMemory { get; init; }

    /// <summary>Whether to keep the adversary's choices, for <see cref="RunResult.Script"/>.</summary>
    public bool RecordScript { get; init; }

    /// <summary>For tests: serialises and restores an agent's state at each of its decisions and crossings.</summary>
    public bool RoundTripState { get; init; }

    /// <summary>The flags that some of its observers stand for, by which a checkpoint knows them.</summary>
    internal IReadOnlyDictionary<object, string> ObserverFlags { get; init; } =
        ReadOnlyDictionary<object, string>.Empty;

    /// <summary>The clock that spaces checkpoints and joint windows. A simulation gives its own.</summary>
    internal TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Shortcuts of the pace that are turned off, to test and to measure each by itself.</summary>
    internal Shortcuts Without { get; init; }

    /// <summary>Whether agents get clocks of their own in any case, as they do in a search.</summary>
    internal bool WantsOwnClocks { get; init; }

    internal Shortcuts Shortcuts => ~Without & ~(MeasureMemory ? Shortcuts.Routes : Shortcuts.None) & Pace switch
    {
        Pace.EveryRound => Shortcuts.None,
        Pace.EveryMove => Shortcuts.SkipsAndJumps | Shortcuts.JointWindows,
        _ => Shortcuts.All,
    };
}
