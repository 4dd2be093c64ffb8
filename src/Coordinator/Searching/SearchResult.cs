using System.Numerics;

namespace Gathering.Coordinator;

/// <summary>How a search ends.</summary>
public enum SearchVerdict
{
    /// <summary>No run fails. Unless only safety was asked about, every fair run reaches the goal.</summary>
    Passed,

    /// <summary>There is a <see cref="SearchResult.Counterexample"/>.</summary>
    Failed,

    /// <summary>It has stopped early, and found no failure until then. That is no pass.</summary>
    CutOff,
}

/// <summary>What a search has found.</summary>
public sealed record SearchResult
{
    internal SearchResult()
    {
    }

    /// <summary>The verdict.</summary>
    public SearchVerdict Verdict { get; internal init; }

    /// <summary>The configurations found. If the adversary has no choice, the rounds played of the only run.</summary>
    public long States { get; internal init; }

    /// <summary>The rounds between configurations that were tried.</summary>
    public long Transitions { get; internal init; }

    /// <summary>A run that fails, if there is one.</summary>
    public Counterexample? Counterexample { get; internal init; }

    /// <summary>The latest round in which a run reaches its goal. Null unless a whole search with one passed.</summary>
    public Maximum? MostRounds { get; internal init; }

    /// <summary>The most epochs of a run, likewise.</summary>
    public Maximum? MostEpochs { get; internal init; }

    /// <summary>The most moves of a run, likewise.</summary>
    public Maximum? MostMoves { get; internal init; }

    /// <summary>Why it was cut off, as the end of a sentence that starts with "because".</summary>
    public string? CutOffBecause { get; internal init; }

    /// <summary>If it was cut off: what is seen to have kept configurations apart, in a sentence for each.</summary>
    public IReadOnlyList<string> KeptApartBy { get; internal init; } = [];

    /// <summary>Each of the rules' invariants by name, and whether it applied to any round.</summary>
    public IReadOnlyList<KeyValuePair<string, bool>> Invariants { get; internal init; } = [];

    /// <summary>The wall time.</summary>
    public double Seconds { get; internal init; }
}

/// <summary>The exact maximum of a measure over all fair runs.</summary>
/// <param name="Value">The maximum, or null if there is no bound.</param>
/// <param name="Scenario">A scenario whose script makes a run with that value.</param>
public sealed record Maximum(BigInteger? Value, Scenario? Scenario);

/// <summary>A run that fails. It is a lasso if its script has a loop, and a limit then ends it.</summary>
public sealed record Counterexample
{
    internal Counterexample(Scenario scenario) => Scenario = scenario;

    /// <summary>The scenario, with the adversary's script.</summary>
    public Scenario Scenario { get; internal init; }

    /// <summary>What running it gives; null if the user's code throws or breaks a rule.</summary>
    public RunResult? Result { get; internal init; }

    /// <summary>That error.</summary>
    public string? Error { get; internal init; }

    /// <summary>For a patrol that fails by a lasso: a node on which no correct agent stands in the loop.</summary>
    public int? MissedNode { get; internal init; }

    /// <summary>Whether its loop is fair, and goes on for ever without the goal.</summary>
    public bool IsLasso => Scenario.Script?.LoopFrom is not null;
}
