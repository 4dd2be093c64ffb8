namespace Gathering.Agents;

/// <summary>
/// The shortcuts that a run may take. With <see cref="None"/> every awake agent gets a turn by message in every round,
/// and that run is the one that all others must equal.
/// </summary>
[Flags]
internal enum Shortcuts
{
    None = 0,

    /// <summary>
    /// The region works out who is due, so the clock can skip idle rounds and jump over cycles. Without it each agent
    /// sees for itself, by <see cref="DecisionExpiry"/>, whether its decision has run out.
    /// </summary>
    SkipsAndJumps = 1,

    /// <summary>The region steps routes, and gives their agents no turn meanwhile.</summary>
    Routes = 2,

    /// <summary>An agent that is alone is asked by a direct call, with no meeting of its node.</summary>
    LoneTurns = 4,

    /// <summary>While one party walks and all others wait, its rounds are played in a loop of their own.</summary>
    SoloWalks = 8,

    /// <summary>Two parties that meet and take no notice of each other are seated without a list of them.</summary>
    Pairs = 16,

    /// <summary>
    /// When most parties move, the passes go through them in the order of memory and, if
    /// they are many, fetch ahead.
    /// </summary>
    Sweeps = 32,

    /// <summary>Regions play several rounds together before they report.</summary>
    JointWindows = 64,

    /// <summary>A lone agent that answers one move with the next is stepped as a route is.</summary>
    LoneMoves = 128,

    /// <summary>Sweeps read a copy of the port table at half its size.</summary>
    NarrowLinks = 256,

    /// <summary>
    /// Those that hold when each agent has a clock of its own. Idle rounds are skipped, but no cycle.
    /// </summary>
    WithOwnClocks = SkipsAndJumps | LoneTurns,

    All = SkipsAndJumps | Routes | LoneTurns | LoneMoves | SoloWalks | Pairs | Sweeps | NarrowLinks | JointWindows,
}
