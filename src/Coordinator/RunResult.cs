using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>How a run ended. Counts of the model, such as moves and messages, include those of jumped rounds.</summary>
public sealed record RunResult
{
    internal RunResult()
    {
    }

    /// <summary>The verdict, from where the agents really are.</summary>
    public Outcome Outcome { get; internal init; }

    /// <summary>Why the run was stopped or an observer ended it; otherwise null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>Whether the goal was reached or, if there is none, the round limit.</summary>
    public bool Succeeded { get; internal init; }

    /// <summary>The round in which the run ended; if it is stuck, the last in which anything happened.</summary>
    public BigInteger Round { get; internal init; }

    /// <summary>
    /// The edges traversed before that round's decisions; at a round limit or a stop, that round's too.
    /// </summary>
    public BigInteger Moves { get; internal init; }

    /// <summary>
    /// The number of the epoch in which that round lies. An epoch ends when each eligible agent has been active on a
    /// node within it, so in a synchronous run it is the round.
    /// </summary>
    public BigInteger Epochs { get; internal init; }

    /// <summary>The moves that a missing edge blocked, counted up to where <see cref="Moves"/> is.</summary>
    public BigInteger BlockedMoves { get; internal init; }

    /// <summary>The whiteboards that are not empty, by node; null if the protocol uses none.</summary>
    public IReadOnlyDictionary<int, object>? Boards { get; internal init; }

    /// <summary>The pebbles that lie on nodes, by node; null if the run has none.</summary>
    public IReadOnlyDictionary<int, int>? Pebbles { get; internal init; }

    /// <summary>
    /// The choices that the adversary made, with which the run replays. It is null unless
    /// <see cref="RunOptions.RecordScript"/> is set, and if a choice lies beyond <see cref="Script.MostEntries"/>.
    /// </summary>
    public Script? Script { get; internal init; }

    /// <summary>The agents, in the scenario's order.</summary>
    public IReadOnlyList<AgentResult> Agents { get; internal init; } = [];

    /// <summary>The advice that every agent got.</summary>
    public Advice Advice { get; internal init; } = Advice.None;

    /// <summary>The first round in which two agents stood on one node.</summary>
    public BigInteger? FirstMeeting { get; internal init; }

    /// <summary>The first round in which all agents stood on one node.</summary>
    public BigInteger? FirstTogether { get; internal init; }

    /// <summary>The round from which all agents stood on one node up to the last.</summary>
    public BigInteger? TogetherSince { get; internal init; }

    /// <summary>
    /// How often agents were on one node who were not together in the round before, once for each node and round.
    /// </summary>
    public BigInteger Meetings { get; internal init; }

    /// <summary>The exchanges in which a message was delivered.</summary>
    public BigInteger Exchanges { get; internal init; }

    /// <summary>The messages between agents, one for each receiver.</summary>
    public BigInteger Messages { get; internal init; }

    /// <summary>Their serialised size.</summary>
    public BigInteger MessageBytes { get; internal init; }

    /// <summary>
    /// The first round in which a message went to an agent that had declared, and so was not heard by it.
    /// </summary>
    public BigInteger? FirstUnheardMessage { get; internal init; }

    /// <summary>
    /// The largest serialised state of one agent, without its memory. Unless <see cref="RunOptions.MeasureEveryState"/>
    /// is set, it is measured at an agent's 1st, 2nd, 4th, ... decision, and when it changes state or declares.
    /// </summary>
    public int PeakStateBytes { get; internal init; }

    /// <summary>
    /// The most bits that one agent kept between two rounds, counted by the values that it held. Null unless
    /// <see cref="RunOptions.MeasureMemory"/> is set.
    /// </summary>
    public long? MemoryBits { get; internal init; }

    /// <summary>The counters of the run's observers, by name.</summary>
    public IReadOnlyList<KeyValuePair<string, BigInteger>> Counters { get; internal init; } = [];

    /// <summary>The rounds that the engine played.</summary>
    public long PlayedRounds { get; internal init; }

    /// <summary>The rounds that it jumped over as repetitions.</summary>
    public BigInteger JumpedRounds { get; internal init; }

    /// <summary>The rounds that it skipped because nothing happens in them.</summary>
    public BigInteger SkippedRounds => BigInteger.Max(0, Round - PlayedRounds - JumpedRounds);

    /// <summary>The moves that it really carried out.</summary>
    public long SimulatedMoves { get; internal init; }

    /// <summary>The wall time from the first round to the last.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The number of regions.</summary>
    public int Regions { get; internal init; }

    /// <summary>The edges between regions.</summary>
    public long CutEdges { get; internal init; }

    /// <summary>The shortcuts that the run really took, so that a test of one cannot pass without it.</summary>
    internal Shortcuts ShortcutsTaken { get; init; }
}

/// <summary>One agent at the end of a run.</summary>
/// <param name="Node">Where it stands, crashed or was lost; <see cref="AgentView.NoNode"/> inside an edge.</param>
/// <param name="States">Each state that it entered; none if it never woke.</param>
/// <param name="Report">What its protocol reports; see <see cref="Agent.Report"/>.</param>
public sealed record AgentResult(int Node, IReadOnlyList<StateEntry> States, IReadOnlyList<Fact> Report)
{
    /// <summary>What has become of it.</summary>
    public Fate Fate { get; init; }

    /// <summary>The edge that it is inside, or crashed in; null on a node.</summary>
    public Passage? Inside { get; init; }
}

/// <summary>A state that an agent entered.</summary>
/// <param name="State">The state's name.</param>
/// <param name="Round">The agent's first round in it.</param>
public readonly record struct StateEntry(string State, BigInteger Round);

/// <summary>
/// The run itself failed: a protocol or an observer broke a rule or threw, or the engine lost a part of itself.
/// </summary>
/// <param name="message">One line that names the cause and, where there is one, the agent and the round.</param>
/// <param name="inner">The exception behind it, if it was thrown in this process.</param>
public sealed class RunFailedException(string message, Exception? inner = null) : Exception(message, inner);
