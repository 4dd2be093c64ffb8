namespace Gathering.Agents;

/// <summary>
/// The parts of a run's past that matter only to code which reads them. A search forgets each until it is read, so
/// that runs which differ in nothing else come to the same configuration.
/// </summary>
[Flags]
internal enum Past
{
    None = 0,
    EntryPorts = 1,
    ExitPorts = 2,
    JustMoved = 4,

    /// <summary>The order of those on a node.</summary>
    Places = 8,
    Clocks = 16,
    RoundsInState = 32,

    /// <summary>The round's number, and the rounds in which agents woke and changed their states.</summary>
    Round = 64,

    /// <summary>Which nodes have been stood on.</summary>
    Visits = 128,

    LastMove = EntryPorts | ExitPorts | JustMoved,
}
