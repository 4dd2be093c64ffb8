using System.Collections;
using System.Numerics;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>All that a region is made from.</summary>
/// <param name="Index">Its number.</param>
/// <param name="Piece">Its share of the graph.</param>
/// <param name="Terms">What is the same for every agent.</param>
/// <param name="TeamSize">The number of agents in the whole run.</param>
/// <param name="Travellers">Its agents.</param>
internal sealed record RegionSetup(
    int Index, GraphPiece Piece, Terms Terms, int TeamSize, IReadOnlyCollection<Traveller> Travellers)
{
    /// <summary>The last round that is over.</summary>
    public BigInteger Round { get; init; }

    /// <summary>Which of its nodes have been visited, if the run needs to know.</summary>
    public BitArray? Visited { get; init; }

    /// <summary>What lies on its nodes, by its own numbering.</summary>
    public IReadOnlyList<NodeMarks> Marks { get; init; } = [];

    /// <summary>Null unless the terms have <see cref="Terms.HasOwnClocks"/>.</summary>
    public AdversarySetup? Adversary { get; init; }

    /// <summary>Who watches from within this region, which then holds the whole graph.</summary>
    public ObserverSetup? Observers { get; init; }

    /// <summary>What it must tell of each round, if the observers look at a mirror.</summary>
    public LookoutSetup? Lookout { get; init; }

    /// <summary>Set if its Byzantine agents may look at a world of which it holds only a part.</summary>
    public SpyglassSetup? Spyglass { get; init; }

    /// <summary>What it sums over its agents, if the run has nothing else that watches it.</summary>
    public SumsSetup? Sums { get; init; }

    /// <summary>
    /// Its own copies of memory logs, if what crosses its border goes as bytes; null if it goes as objects.
    /// </summary>
    public MemoryReplicas? Replicas { get; init; }

    public TimeSpan DecisionTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Tells whether the run should stop. The watchdog calls it from another thread.</summary>
    public Func<Halt?> FindHalt { get; init; } = () => null;

    /// <summary>The clock by which it reports in time. A simulation gives its own.</summary>
    public Func<long> Milliseconds { get; init; } = () => Environment.TickCount64;
}

/// <summary>Those who watch a run.</summary>
/// <param name="Setting">The setting, which they may see.</param>
/// <param name="Observers">The observers, with the invariants and counters.</param>
/// <param name="Goal">The goal, if it is the user's own.</param>
internal sealed record ObserverSetup(Setting Setting, IReadOnlyList<Observer> Observers, Goal? Goal)
{
    /// <summary>Whether they have seen the start of the run already.</summary>
    public bool HaveStarted { get; init; }

    /// <summary>The same in front of a mirror that a checkpoint can save, for the region to drive.</summary>
    public Observation? Lent { get; init; }
}

/// <summary>
/// Leave to play from <paramref name="FirstRound"/>, once that many batches for that round have come.
/// </summary>
internal sealed record Grant(BigInteger FirstRound, BigInteger? LastRound, long MostPlayedRounds, int Batches)
{
    /// <inheritdoc cref="LocalSums.GoalElsewhere"/>
    public long? GoalElsewhere { get; init; }
}

/// <summary>
/// Leave for all regions to play the same rounds, once that many batches for the first have come. Between two of them
/// each sends every neighbour a batch, if need be an empty one, and so waits for nobody else.
/// </summary>
internal sealed record JointGrant(BigInteger FirstRound, int Rounds, int Batches);

/// <summary>A region's report on each round of a <see cref="JointGrant"/>.</summary>
internal sealed record JointReport(Report[] Rounds);

/// <summary>The parties that one region sends to another for one round.</summary>
/// <param name="Round">The round in which they arrive.</param>
/// <param name="Travellers">The parties.</param>
internal sealed record Batch(BigInteger Round, IReadOnlyList<Traveller> Travellers);

/// <summary>A region's running counts, since it was made.</summary>
internal readonly record struct Tally(long Moves, long Meetings, Talk Talk)
{
    public long BlockedMoves { get; init; }
}

/// <summary>A region has reached the barrier. It tells counts and deadlines, never single moves.</summary>
/// <param name="Region">Its number.</param>
/// <param name="Round">Its last round that is over.</param>
/// <param name="PlayedRounds">How many rounds it played under this grant.</param>
/// <param name="Tally">Its counts.</param>
internal sealed record Report(int Region, BigInteger Round, long PlayedRounds, Tally Tally)
{
    /// <summary>The next round that it must play, if no one sends it anything.</summary>
    public BigInteger? NextRound { get; init; }

    /// <summary>Whether nothing happens in it before its next deadline or wake-up.</summary>
    public bool IsStill { get; init; }

    /// <summary>Whether it is still and has no deadline or wake-up either.</summary>
    public bool IsSpent { get; init; }

    /// <summary>
    /// Whether nobody in it will be asked or move again. It may yet have to note who has left a node.
    /// </summary>
    public bool IsAtRest { get; init; }

    /// <summary>Whether it is still, and a marked cycle starts in <see cref="NextRound"/>.</summary>
    public bool IsAtMark { get; init; }

    public Motion Motion { get; init; }

    /// <summary>Whether any agent in it has ever marked a cycle.</summary>
    public bool HasSeenMarks { get; init; }

    /// <summary>The regions to which it has sent a batch for the next round.</summary>
    public IReadOnlyList<int> SentTo { get; init; } = [];

    /// <summary>The last round in which it asked a protocol.</summary>
    public BigInteger LastAsked { get; init; }

    public BigInteger? FirstMeeting { get; init; }

    /// <summary>The first round in which a message went to an agent that had declared.</summary>
    public BigInteger? FirstUnheardMessage { get; init; }

    /// <summary>
    /// If the whole team stood on one of its nodes in its last round: since when it has, in this region.
    /// </summary>
    public BigInteger? TogetherSince { get; init; }

    public int Declared { get; init; }

    /// <summary>Whether each of its agents is alone. It is told only once all have declared or are at rest.</summary>
    public bool AreAllApart { get; init; }

    public bool IsExplored { get; init; }

    /// <summary>Whether two agents have ever stood on one of its nodes.</summary>
    public bool HasHadCompany { get; init; }

    /// <summary>Under an adversary: how its correct agents stood when its last round was judged.</summary>
    public CorrectAgents Team { get; init; }

    /// <summary>Under an adversary: what the scheduler has not been told yet.</summary>
    public News? News { get; init; }

    /// <summary>Whether it is in the coordinator's process, and can be lent an object.</summary>
    public bool SharesMemory { get; init; }

    public GoalShare GoalShare { get; init; }

    /// <summary>How an observer has ended the run.</summary>
    public Ending? Ending { get; init; }
}

/// <summary>Who walks or moves at a barrier.</summary>
internal enum Motion
{
    None,

    /// <summary>Only agents that have made the first step of a marked walk.</summary>
    SettingOff,
    Other,
}

/// <summary>How a run ends.</summary>
/// <param name="Outcome">The result's outcome.</param>
/// <param name="Round">The result's round.</param>
/// <param name="Reason">One line for the user, where the outcome does not say it all.</param>
internal sealed record Ending(Outcome Outcome, BigInteger Round, string? Reason = null)
{
    /// <summary>Whether the verdict rests on the states set in the last round, which the result then lists.</summary>
    public bool KeepsLastStates { get; init; }

    /// <summary>Whether the last round was abandoned before all had decided.</summary>
    public bool IsWithinRound { get; init; }

    /// <summary>Whether the moves decided in the last round are made.</summary>
    public bool KeepsLastMoves => Outcome is Outcome.RoundLimit or Outcome.Unfinished && !IsWithinRound;

    public static string Reached(Goal goal) => $"goal {goal.Name} is reached";

    public static string Lost(Goal goal) => $"goal {goal.Name} is lost";
}

/// <summary>
/// Asks a region for its agents as they are just before a round, at a mark, once that many batches have come.
/// </summary>
internal sealed record TakeCensus(BigInteger Round, int Batches);

/// <summary>A region's share of a census.</summary>
/// <param name="Entries">Its agents.</param>
/// <param name="ShowsNews">
/// Whether somebody is about to show others a new state or value, which no census records.
/// </param>
internal sealed record CensusPart(IReadOnlyList<CensusEntry> Entries, bool ShowsNews)
{
    /// <summary>
    /// Whether a board or a pebble has changed since the last census, so that no earlier one compares.
    /// </summary>
    public bool MarksHaveChanged { get; init; }

    /// <inheritdoc cref="LocalSums.Take"/>
    public BigInteger[] Sums { get; init; } = [];
}

/// <summary>One agent in a census.</summary>
/// <param name="Id">Its index.</param>
/// <param name="Standing">What must be the same a period later.</param>
/// <param name="Decisions">How often its protocol has been asked.</param>
/// <param name="Deadline">
/// The end of its wait, or its wake-up. For one that is setting off, the round of the census.
/// </param>
/// <param name="Mark">The mark of its wait or walk.</param>
/// <param name="Memory">A digest of its memory, rank included; null if it has none.</param>
[StoredAs("Gathering.Nodes.CensusEntry")]
internal sealed record CensusEntry(
    int Id, Standing Standing, long Decisions, BigInteger? Deadline, CycleMark? Mark, Digest? Memory);

internal readonly record struct Standing(
    int Node, int Leader, int Seat, int ExitPort, int EntryPort, int States, bool HasDeclared);

/// <summary>Orders a region to jump. It answers with a <see cref="Report"/>.</summary>
/// <param name="Jump">The periods.</param>
/// <param name="CyclesPerPeriod">
/// By index, the agents that were asked in the period, and how many of their cycles it holds.
/// </param>
internal sealed record MakeJump(Jump Jump, IReadOnlyDictionary<int, BigInteger> CyclesPerPeriod);

/// <summary>Ends the run, once that many batches have come.</summary>
/// <param name="Ending">How it ends, unless the observers' last look finds otherwise.</param>
/// <param name="AtRestSince">If nothing more can happen, the last round in which anything did.</param>
/// <param name="Batches">The batches still on their way to the region.</param>
internal sealed record Finish(Ending Ending, BigInteger? AtRestSince, int Batches)
{
    /// <summary>The last round that is over, which a region that was idle in it has not heard of.</summary>
    public BigInteger LastRound { get; init; }
}

/// <summary>A region's share of the result, which follows its <see cref="FinalAgent"/>s.</summary>
/// <param name="Region">Its number.</param>
/// <param name="Ending">How the run has ended.</param>
/// <param name="LastMoves">What its tally of moves lacks, or has too many, as the last round's count or not.</param>
/// <param name="PeakStateBytes">The largest state that it measured.</param>
internal sealed record FinalPart(int Region, Ending Ending, long LastMoves, int PeakStateBytes)
{
    /// <summary>Its observers' counters.</summary>
    public IReadOnlyList<KeyValuePair<string, BigInteger>> Counters { get; init; } = [];

    /// <inheritdoc cref="LocalSums.Take"/>
    public BigInteger[] Sums { get; init; } = [];

    /// <summary>The blocked moves of the last round that are in its tally and do not count.</summary>
    public int UncountedBlockedMoves { get; init; }

    /// <summary>What lies on its nodes, by the graph's numbering.</summary>
    public SnapshotBlock[] Marks { get; init; } = [];

    public long PeakMemoryBits { get; init; }

    public Shortcuts ShortcutsTaken { get; init; }
}

internal sealed record FinalAgent(
    int Id, int Node, IReadOnlyList<(string State, BigInteger Round)> States, IReadOnlyList<Fact> Report)
{
    public Fate Fate { get; init; }

    /// <summary>The edge at its node that it is inside, if any.</summary>
    public EdgeSpot? Inside { get; init; }
}

/// <summary>The run cannot go on.</summary>
/// <param name="Reason">One line for the user.</param>
/// <param name="Cause">The exception, which stays in its own process.</param>
internal sealed record RegionFailed(string Reason, Exception? Cause = null);
