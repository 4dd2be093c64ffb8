using System.Numerics;

namespace Gathering.Studies;

/// <summary>A few runs of one climber in a row, which is what a worker is given.</summary>
/// <param name="Number">Its place among all climbs, from 0. It seeds the draws, and tells whose climb it is.</param>
/// <param name="From">Where the climber stands; null to start afresh.</param>
/// <param name="Runs">How many runs to make.</param>
/// <param name="Seconds">What is left of the hunt's time.</param>
internal sealed record Climb(long Number, Find? From, int Runs, double? Seconds)
{
    public const int UsualRuns = 32;
}

/// <summary>A run that is worth keeping.</summary>
/// <param name="Candidate">What was run.</param>
/// <param name="Run">Its number in the hunt, from 1.</param>
/// <param name="Value">Its value of some measure.</param>
/// <param name="Round">The round in which it ended.</param>
internal sealed record Find(Candidate Candidate, long Run, BigInteger Value, BigInteger Round)
{
    /// <summary>The one with the larger value, and of equals the earlier.</summary>
    public static Find? Larger(Find? earlier, Find? later) =>
        earlier is null || later?.Value > earlier.Value ? later : earlier;
}

/// <summary>What some runs of a hunt have shown.</summary>
internal sealed class Findings
{
    public long Runs { get; set; }

    public SortedDictionary<string, long> Outcomes { get; set; } = new(StringComparer.Ordinal);

    public long Failures { get; set; }

    /// <summary>The runs that met a limit under a script that was fair up to there.</summary>
    public long CutOff { get; set; }

    /// <summary>The runs that met a limit under one that was not.</summary>
    public long Unfair { get; set; }

    /// <summary>The run with the largest value of the measure, among those that reached the goal.</summary>
    public Find? Worst { get; set; }

    /// <summary>The first failure of the kind that is sought.</summary>
    public Find? Failure { get; set; }

    /// <summary>The first failure of another kind.</summary>
    public Find? OtherFailure { get; set; }

    /// <summary>Of the runs that <see cref="CutOff"/> counts, the one with the most epochs.</summary>
    public Find? Suspect { get; set; }

    public void Add(Findings later)
    {
        (Runs, Failures) = (Runs + later.Runs, Failures + later.Failures);
        (CutOff, Unfair) = (CutOff + later.CutOff, Unfair + later.Unfair);
        foreach (var (outcome, count) in later.Outcomes)
        {
            Outcomes[outcome] = Outcomes.GetValueOrDefault(outcome) + count;
        }

        (Worst, Suspect) = (Find.Larger(Worst, later.Worst), Find.Larger(Suspect, later.Suspect));
        (Failure, OtherFailure) = (Failure ?? later.Failure, OtherFailure ?? later.OtherFailure);
    }
}

/// <summary>The answer to a <see cref="Climb"/>.</summary>
/// <param name="Findings">What its runs have shown.</param>
/// <param name="Reached">Where the climber stands now, with the value of its own guide.</param>
internal sealed record ClimbReport(Findings Findings, Find? Reached);
