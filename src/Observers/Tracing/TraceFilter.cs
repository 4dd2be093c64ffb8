namespace Gathering.Observers;

/// <summary>The kinds of event in a trace. A trace spells them in lower case.</summary>
[Flags]
public enum TraceKinds
{
    /// <summary>No event.</summary>
    None = 0,

    /// <summary>An agent wakes.</summary>
    Wake = 1,

    /// <summary>An agent leaves by a port.</summary>
    Move = 2,

    /// <summary>Agents are on one node who were not together in the round before, or meet inside an edge.</summary>
    Meeting = 4,

    /// <summary>An agent sends a message.</summary>
    Message = 8,

    /// <summary>An agent changes its state or what it shows.</summary>
    State = 16,

    /// <summary>An agent leaves a note.</summary>
    Note = 32,

    /// <summary>An agent declares.</summary>
    Declare = 64,

    /// <summary>Rounds pass in which nothing happens.</summary>
    Skip = 128,

    /// <summary>Rounds pass that repeat the ones before.</summary>
    Jump = 256,

    /// <summary>An agent enters a black hole.</summary>
    Lost = 1 << 9,

    /// <summary>An agent crashes.</summary>
    Crash = 1 << 10,

    /// <summary>The adversary chooses who is active.</summary>
    Active = 1 << 11,

    /// <summary>Edges are missing.</summary>
    Missing = 1 << 12,

    /// <summary>The adversary answers a Byzantine agent's draws.</summary>
    Choice = 1 << 13,

    /// <summary>A Byzantine agent shows another label.</summary>
    Label = 1 << 14,

    /// <summary>An agent comes out of an edge.</summary>
    Arrive = 1 << 15,

    /// <summary>An agent changes a whiteboard.</summary>
    Write = 1 << 16,

    /// <summary>An agent drops pebbles, or picks some up.</summary>
    Pebble = 1 << 17,

    /// <summary>An agent's move is blocked.</summary>
    Blocked = 1 << 18,

    /// <summary>Every kind.</summary>
    All = Wake | Move | Meeting | Message | State | Note | Declare | Skip | Jump
        | Lost | Crash | Active | Missing | Choice | Label | Arrive | Write | Pebble | Blocked,
}

/// <summary>Which events a trace holds. Its first and last lines are always written.</summary>
public sealed record TraceFilter
{
    /// <summary>The kinds to write.</summary>
    public TraceKinds Kinds { get; init; } = TraceKinds.All;

    /// <summary>
    /// The indices of the agents whose events to write, or null for all. Skips, jumps and missing edges concern
    /// every agent.
    /// </summary>
    public IReadOnlySet<int>? Agents { get; init; }

    internal bool Wants(TraceKinds kind) => (Kinds & kind) != 0;

    internal bool Wants(int agent) => Agents?.Contains(agent) ?? true;
}
