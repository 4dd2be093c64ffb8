using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>What the search of one setting has found beside its verdict. It is plain data, so it can travel.</summary>
/// <param name="States">The configurations.</param>
/// <param name="KeptApartBy">What kept them apart, if there were too many.</param>
internal sealed record Searched(long States, string[] KeptApartBy)
{
    public Worst? Rounds { get; init; }

    public Worst? Epochs { get; init; }

    public Worst? Moves { get; init; }

    /// <summary>The run that fails.</summary>
    public Witness? Failure { get; init; }

    /// <inheritdoc cref="Counterexample.MissedNode"/>
    public int? MissedNode { get; init; }

    public static Searched Of(SearchResult result) => new(result.States, [.. result.KeptApartBy])
    {
        Rounds = Worst.Of(result.MostRounds),
        Epochs = Worst.Of(result.MostEpochs),
        Moves = Worst.Of(result.MostMoves),
        Failure = Witness.Of(result.Counterexample?.Scenario),
        MissedNode = result.Counterexample?.MissedNode,
    };
}

/// <summary>The maximum of a measure and a run that has it; neither if there is no bound.</summary>
internal sealed record Worst(BigInteger? Value, Witness? Run)
{
    public static Worst? Of(Maximum? most) => most is null ? null : new(most.Value, Witness.Of(most.Scenario));
}

/// <summary>What makes one run of a scenario that was searched: its script and its limit.</summary>
internal sealed record Witness(Witness.Entry[] Entries, int? LoopFrom, BigInteger? MaxRounds)
{
    public static Witness? Of(Scenario? run) => run is null
        ? null
        : new([.. (run.Script?.Entries ?? []).Select(Entry.Of)], run.Script?.LoopFrom, run.MaxRounds);

    public Scenario In(Scenario searched) => searched with
    {
        Script = Entries is []
            ? null
            : new(Array.ConvertAll(Entries, entry => entry.Restore())) { LoopFrom = LoopFrom },
        MaxRounds = MaxRounds,
    };

    internal sealed record Entry(int[]? Active, int[][] Missing, int[] Crash, Dictionary<int, int[]> Choices)
    {
        public static Entry Of(ScriptEntry entry) => new(
            entry.Active?.ToArray(),
            [.. entry.Missing.Select(edge => new[] { edge.Low, edge.High })],
            [.. entry.Crash],
            entry.Choices.ToDictionary(agent => agent.Key, agent => agent.Value.ToArray()));

        public ScriptEntry Restore() => new()
        {
            Active = Active,
            Missing = Array.ConvertAll(Missing, ends => new Edge(ends[0], ends[1])),
            Crash = Crash,
            Choices = Choices.ToDictionary(agent => agent.Key, IReadOnlyList<int> (agent) => agent.Value),
        };
    }
}
