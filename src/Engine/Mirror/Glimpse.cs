using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>What the <see cref="Lookout"/> of each region must tell.</summary>
/// <param name="Memories">Whether the agents' memories are kept.</param>
/// <param name="Minds">Whether anybody may ask an agent to describe itself, which needs its whole state.</param>
/// <param name="Intents">Whether the adversary may ask what agents intend.</param>
internal sealed record LookoutSetup(bool Memories, bool Minds, bool Intents);

/// <summary>A region's answer, with the glimpses that it has taken since the last.</summary>
/// <param name="Region">Its number.</param>
/// <param name="Glimpses">An array of <see cref="Glimpse"/>, or its bytes.</param>
/// <param name="Answer">The answer; null if the region is about to tell of its failure.</param>
internal sealed record Sighted(int Region, object Glimpses, object? Answer)
{
    /// <inheritdoc cref="Spyglass.TakeAdversary"/>
    public byte[]? Adversary { get; init; }
}

/// <summary>When a glimpse is taken.</summary>
internal enum Moment
{
    /// <summary>Before the first round.</summary>
    Start,

    /// <summary>After a skip or a jump. It tells only of clocks, memories and minds.</summary>
    Passed,

    /// <summary>In the middle of a round, for the adversary.</summary>
    Open,

    /// <summary>When all have decided, and nobody has moved.</summary>
    Judged,

    /// <summary>When the new states have become visible.</summary>
    Left,
}

/// <summary>
/// What has changed in one region since its glimpse before. Nodes are in the graph's numbering. Glimpses are part of
/// the checkpoint format.
/// </summary>
internal sealed record Glimpse(int Region, Moment Moment, BigInteger Round, Sighting[] Agents)
{
    public Transcript[] Transcripts { get; init; } = [];

    /// <summary>The edge of the one transcript that has no node.</summary>
    public EdgeEnd? EdgeOfMeeting { get; init; }

    public int[] MeetingNodes { get; init; } = [];

    public NodeMarks[] Marks { get; init; } = [];

    /// <summary>Null between rounds.</summary>
    public Overview? Overview { get; init; }

    /// <summary>Whether an agent's state or shown value has changed as the round was left.</summary>
    public bool HasNewStates { get; init; }

    public Rehearsed[] Intents { get; init; } = [];
}

/// <summary>What a region says of itself as a whole. It replaces what it has said before.</summary>
/// <param name="Visited">How many of its nodes are visited or are black holes.</param>
/// <param name="HasTeam">Whether the team stands on one of its nodes.</param>
/// <param name="Team">Under an adversary: its correct agents.</param>
/// <param name="Deeds">Null without an adversary.</param>
internal readonly record struct Overview(int Visited, bool HasTeam, CorrectAgents Team, Deeds? Deeds)
{
    public bool AreAllTogether => Deeds is null ? HasTeam : Team.AreTogether;

    public Overview With(Overview other) =>
        new(Visited + other.Visited, HasTeam || other.HasTeam, Team + other.Team, Deeds?.With(other.Deeds!));
}

/// <summary>What an agent intends, or how its protocol fails if that is asked.</summary>
internal readonly record struct Rehearsed(int Agent, Intent Intent, string? Fault);

/// <summary>What is new of one agent. A part that is null is as it was.</summary>
internal readonly record struct Sighting(int Agent, Stance? Stance, Looks? Looks, OwnTime? Time, Agent? Mind);

/// <summary>Where an agent is and what it does, as an <see cref="AgentView"/> tells it.</summary>
internal readonly record struct Stance
{
    public int Node { get; init; }

    public bool IsOnNode { get; init; }

    /// <summary>A leader's place among the parties on its node, or a follower's behind its guide.</summary>
    public int Seat { get; init; }

    public int? Guide { get; init; }

    /// <summary>Null for one that has just entered an edge, and so is no longer counted on its node.</summary>
    public int? Others { get; init; }

    public AgentStatus Status { get; init; }

    public Fate Fate { get; init; }

    public (int Node, EdgeSpot Spot)? Inside { get; init; }

    public int? EntryPort { get; init; }

    public bool JustMoved { get; init; }

    /// <summary>Whether it is active on its node.</summary>
    public bool IsActive { get; init; }

    public int? Leaves { get; init; }

    public int? BlockedAt { get; init; }

    public int? Tries { get; init; }

    public int Carried { get; init; }
}

/// <summary>How an agent that has woken looks in this round, and how it will in the next.</summary>
internal sealed record Looks(BigInteger WokeIn, Appearance Now, Appearance Next);

/// <summary>What grows with an agent's time.</summary>
/// <param name="Clock">Its own clock; null if that runs with the rounds.</param>
/// <param name="Memory">Its memory, as of round 0 if it has no clock of its own; null if it has none.</param>
internal readonly record struct OwnTime(BigInteger? Clock, Memory? Memory)
{
    public bool IsSameAs(OwnTime other) => Clock == other.Clock
        && Memory == other.Memory
        && Memory?.Log == other.Memory?.Log
        && Memory?.EventCount == other.Memory?.EventCount;
}
