using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>What a region needs to know of the adversary from the start.</summary>
/// <param name="Rights">What it may do.</param>
/// <param name="BlackHoles">By the graph's numbering.</param>
internal sealed record AdversarySetup(Rights Rights, int[] BlackHoles)
{
    /// <summary>
    /// The Byzantine agents, if they or their adversary may look at the world in a turn. Their nodes hold their
    /// meetings first, in this order, so that what they see depends on no cut.
    /// </summary>
    public int[] Spies { get; init; } = [];
}

/// <summary>One end of an edge, by the graph's numbering.</summary>
internal readonly record struct EdgeEnd(int Node, int Port);

/// <summary>The adversary's choices in step 4 of a round, and those that it holds ready for Byzantine agents.</summary>
/// <param name="Active">The agents chosen, all of them eligible; null for everybody who is.</param>
/// <param name="Missing">Both ends of each missing edge.</param>
/// <param name="Answers">What Byzantine agents draw.</param>
internal sealed record Choice(int[]? Active, EdgeEnd[] Missing, Answers Answers);

/// <summary>Where the choices of Byzantine agents come from in one round. Without either they are 0.</summary>
/// <param name="Listed">By agent, in order.</param>
/// <param name="Seed">A seed to draw them from.</param>
internal readonly record struct Answers(Dictionary<int, int[]>? Listed, ulong? Seed);

/// <summary>A Byzantine agent has drawn a value from 0 up to but excluding a count.</summary>
internal readonly record struct Drawn(int Agent, int Value, int Count);

/// <summary>What the scheduler must know of an agent. Its node is negative while it stands on none.</summary>
internal readonly record struct Whereabouts(int Agent, int Node, bool IsEligible);

/// <summary>What has happened in a region since it last told the scheduler.</summary>
internal sealed record News
{
    public List<Whereabouts> Changes { get; } = [];

    /// <summary>The agents that have really crashed.</summary>
    public List<int> Crashed { get; } = [];

    public List<Drawn> Draws { get; } = [];

    public void Clear()
    {
        Changes.Clear();
        Crashed.Clear();
        Draws.Clear();
    }
}

/// <summary>How the correct agents of a region stand when a round is judged.</summary>
/// <param name="Correct">How many they are.</param>
/// <param name="Declared">How many have declared.</param>
/// <param name="Busy">How many are moving, are due, or have a deadline or a wake-up left.</param>
/// <param name="OnNodes">How many stand on a node.</param>
/// <param name="Nodes">On how many nodes those stand.</param>
/// <param name="HaveMetInEdge">Whether two of them have met inside an edge in this round.</param>
internal readonly record struct CorrectAgents(
    int Correct, int Declared, int Busy, int OnNodes, int Nodes, bool HaveMetInEdge)
{
    public bool AreTogether => OnNodes == Correct && Nodes == 1;

    public bool AreApart => Nodes == Correct;

    public bool HaveMet => OnNodes > Nodes || HaveMetInEdge;

    /// <summary>Those of two sets of nodes that have none in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CorrectAgents operator +(CorrectAgents left, CorrectAgents right) => new(
        left.Correct + right.Correct,
        left.Declared + right.Declared,
        left.Busy + right.Busy,
        left.OnNodes + right.OnNodes,
        left.Nodes + right.Nodes,
        left.HaveMetInEdge || right.HaveMetInEdge);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TeamStatus ToStatus(bool hasExplored) => new(Correct, Declared)
    {
        AreTogether = AreTogether,
        AreApart = AreApart,
        HaveMet = HaveMet,
        HasExplored = hasExplored,
        IsAtRest = Busy == 0,
    };
}

/// <summary>A grant for the only region of a run, which shares the coordinator's memory and asks this itself.</summary>
internal sealed record ScheduledGrant(Grant Grant, Scheduler Scheduler);

/// <summary>
/// Orders steps 1 to 3 of a round, once that many batches have come. The region answers with its <see cref="News"/>.
/// </summary>
internal sealed record OpenRound(BigInteger Round, int[] Crash, int Batches);

/// <summary>
/// In place of <see cref="OpenRound"/>, for an adversary that looks at a mirror before each of its choices: orders the
/// round up to the next of those. The region answers with its <see cref="News"/>.
/// </summary>
internal abstract record RoundStage(BigInteger Round);

/// <summary>Orders step 1, once that many batches have come.</summary>
internal sealed record ArriveStage(BigInteger Round, int Batches) : RoundStage(Round);

/// <summary>Orders steps 2 and 3.</summary>
internal sealed record CrashStage(BigInteger Round, int[] Agents) : RoundStage(Round);

/// <summary>Orders that some agents are active; null for all who are eligible.</summary>
internal sealed record ActivateStage(BigInteger Round, int[]? Agents) : RoundStage(Round);

/// <summary>Orders that each agent's intent is found out anew.</summary>
internal sealed record RehearseStage(BigInteger Round) : RoundStage(Round);

/// <summary>Orders the rest of step 4.</summary>
internal sealed record ChooseStage(BigInteger Round, Choice Choice) : RoundStage(Round);

/// <summary>Orders the meeting on the node of one of <see cref="AdversarySetup.Spies"/>.</summary>
internal sealed record SpyStage(BigInteger Round, int Agent) : RoundStage(Round);

/// <summary>Orders steps 4 to 7 of the round that is open. The region answers with a <see cref="Report"/>.</summary>
internal sealed record CloseRound(Choice Choice)
{
    /// <summary>Whether a <see cref="ChooseStage"/> has played step 4 already.</summary>
    public bool IsChosen { get; init; }
}

/// <summary>
/// Under the asynchronous schedule, orders a region to take in the party that has crossed its border in the round
/// just played, so that the verdict on that round can count it. The region answers with a <see cref="Report"/>.
/// </summary>
internal sealed record TakeInCrossing(BigInteger Round);
