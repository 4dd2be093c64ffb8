using System.Runtime.CompilerServices;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// A part of a configuration whose round depends on nothing outside it: some agents, and the node on or near which they
/// are. Most sites recur in many configurations, so what becomes of each is worked out once.
/// </summary>
/// <param name="members">Its agents, a bit for each.</param>
/// <param name="node">Its node, or <see cref="EveryNode"/>.</param>
internal sealed class Site(ulong members, int node)
{
    public const int EveryNode = -1;

    private Known[] _known = [];

    public ulong Members => members;

    public int Node => node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SiteOutcome[]? Find(ulong crashing, ulong active)
    {
        foreach (var known in _known)
        {
            if (known.Active == active && known.Crashing == crashing)
            {
                return known.Outcomes;
            }
        }

        return null;
    }

    // Of two threads that do this at once one may lose its entry, which is then worked out again.
    public void Keep(ulong crashing, ulong active, SiteOutcome[] outcomes) =>
        Volatile.Write(ref _known, [.. _known, new Known(crashing, active, outcomes)]);

    private readonly record struct Known(ulong Crashing, ulong Active, SiteOutcome[] Outcomes);
}

/// <summary>One number of a configuration, and its new value.</summary>
internal readonly record struct Change(int Index, int Value);

/// <summary>What becomes of a site in one round, under one choice of the adversary.</summary>
internal sealed record SiteOutcome
{
    /// <summary>Those that were eligible when the adversary chose who is active.</summary>
    public ulong Eligible { get; init; }

    public ulong Active { get; init; }

    /// <summary>The edges that the round asked about and found missing.</summary>
    public Edge[] Missing { get; init; } = [];

    /// <summary>Those that it found present.</summary>
    public Edge[] Present { get; init; } = [];

    public Drawn[] Draws { get; init; } = [];

    public Change[] Changes { get; init; } = [];

    public CorrectAgents Team { get; init; }

    public int NewVisits { get; init; }

    public int Moves { get; init; }

    /// <summary>For a patrol, the nodes on which correct agents stood.</summary>
    public int[] Guarded { get; init; } = [];

    /// <summary>Whether the user's code threw, or broke a rule.</summary>
    public bool IsFault { get; init; }

    /// <summary>How the run ends, if the site is the whole configuration and it does.</summary>
    public Outcome? Ending { get; init; }

    /// <summary>The invariants that were asked, a bit for each.</summary>
    public ulong Asked { get; init; }

    public bool IsLike(SiteOutcome other) =>
        (Team, NewVisits, Moves, IsFault) == (other.Team, other.NewVisits, other.Moves, other.IsFault)
        && Changes.SequenceEqual(other.Changes)
        && Missing.ToHashSet().SetEquals(other.Missing)
        && Present.ToHashSet().SetEquals(other.Present)
        && Draws.OrderBy(drawn => drawn.Agent).SequenceEqual(other.Draws.OrderBy(drawn => drawn.Agent));
}
