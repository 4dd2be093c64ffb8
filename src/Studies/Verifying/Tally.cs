using System.Numerics;
using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>Adds up the trials of a verification. The order in which they finish changes nothing.</summary>
internal sealed partial class Tally(VerifyPlan plan)
{
    private readonly Leader _smallestFailure = new(Smallness);
    private readonly SortedDictionary<string, Leader> _smallestOfKind = new(StringComparer.Ordinal);
    private readonly Leader _smallestCutOff = new(Smallness);
    private readonly Leader _mostRounds = new(trial => Score(trial.Rounds));
    private readonly Leader _mostEpochs = new(trial => Score(trial.Search?.Epochs));
    private readonly Leader _mostMoves = new(trial => Score(trial.Moves));

    public long Runs => Passes + Failures + CutOff;

    public long Passes { get; private set; }

    public long Failures { get; private set; }

    public long CutOff { get; private set; }

    /// <summary>The configurations of all searches.</summary>
    public long States { get; private set; }

    public SortedDictionary<string, long> Outcomes { get; } = new(StringComparer.Ordinal);

    /// <summary>How often an explorer took another's token for its own.</summary>
    public long Confusions { get; private set; }

    public long RunsWithConfusions { get; private set; }

    public long RunsWithBrokenPremises { get; private set; }

    /// <summary>The runs of which the paper's theorem speaks.</summary>
    public long RunsWithinPremises { get; private set; }

    /// <summary>For each of its premises that ever failed, in how many runs.</summary>
    public SortedDictionary<string, long> FailedPremises { get; } = new(StringComparer.Ordinal);

    public OrderedDictionary<string, MonitorTotal> Monitors { get; } = [];

    /// <summary>The sum and the largest value of each counter of the user's observers.</summary>
    public SortedDictionary<string, (BigInteger Sum, BigInteger Most)> Counters { get; } = new(StringComparer.Ordinal);

    /// <summary>For each of the user's invariants, how often it was asked, and in how many runs.</summary>
    public OrderedDictionary<string, (long Times, long Runs)> Invariants { get; } = [];

    /// <summary>The invariants that applied in no round of any run, and so have checked nothing.</summary>
    public IEnumerable<string> NeverAsked => Invariants.Where(each => each.Value.Times == 0).Select(each => each.Key);

    /// <summary>The verdicts under each of the plan's variants, if it has several.</summary>
    public OrderedDictionary<Rules, VerdictCounts> Variants { get; } = new(
        from rules in plan.Variants
        where plan.Variants.Count > 1
        select KeyValuePair.Create(rules, new VerdictCounts()),
        ReferenceEqualityComparer.Instance);

    public Trial? SmallestFailure => _smallestFailure.Trial;

    /// <summary>The smallest failure of each other kind, so that a common kind does not hide a rare one.</summary>
    public IEnumerable<Trial> OtherFailures =>
        _smallestOfKind.Values.Select(leader => leader.Trial!).Where(trial => trial.Kind != SmallestFailure!.Kind);

    public Trial? SmallestCutOff => _smallestCutOff.Trial;

    /// <summary>The pass that took the most rounds.</summary>
    public Trial? MostRounds => _mostRounds.Trial;

    /// <summary>The pass that took the most moves.</summary>
    public Trial? MostMoves => _mostMoves.Trial;

    /// <summary>For each measure that the passes have: its name, its largest value, and the pass with that.</summary>
    public IEnumerable<(string Measure, Worst Worst, Trial Trial)> Maxima =>
        from most in new (string Measure, Worst? Worst, Trial? Trial)[]
        {
            ("rounds", MostRounds?.Rounds, MostRounds),
            ("epochs", _mostEpochs.Trial?.Search!.Epochs, _mostEpochs.Trial),
            ("moves", MostMoves?.Moves, MostMoves),
        }
        where most.Trial is not null
        select (most.Measure, most.Worst, most.Trial);

    public void Add(long number, Trial trial)
    {
        States += trial.Search?.States ?? 0;
        Outcomes[trial.Outcome] = Outcomes.GetValueOrDefault(trial.Outcome) + 1;
        Passes += trial.Verdict == Verdict.Passed ? 1 : 0;
        Failures += trial.Verdict == Verdict.Failed ? 1 : 0;
        CutOff += trial.Verdict == Verdict.CutOff ? 1 : 0;
        Offer(number, trial);
        foreach (var (name, count) in trial.Result?.Counters ?? [])
        {
            AddCounter(name, count, count);
        }

        foreach (var invariant in trial.Invariants)
        {
            AddInvariant(invariant.Name, invariant.TimesAsked, Math.Sign(invariant.TimesAsked));
        }

        if (Variants.Count > 0)
        {
            Variants[trial.Scenario.Rules].Add(trial.Verdict);
        }

        if (trial.Checks is { } checks)
        {
            Add(checks);
        }
    }

    // By nodes, then by agents, then by the length of the script.
    private static Rank? Smallness(Trial trial) => new(
        -((long)trial.Scenario.Setting.Graph.NodeCount << 32) - trial.Scenario.Setting.Agents.Count,
        -trial.Scenario.Script?.Entries.Count ?? 0);

    private static Rank? Score(Worst? worst) =>
        worst is null ? null : new(worst.Value is null ? 1 : 0, worst.Value ?? 0);

    private void Offer(long number, Trial trial)
    {
        switch (trial.Verdict)
        {
            case Verdict.Passed:
                _mostRounds.Offer(number, trial);
                _mostEpochs.Offer(number, trial);
                _mostMoves.Offer(number, trial);
                break;
            case Verdict.Failed:
                _smallestFailure.Offer(number, trial);
                _smallestOfKind.TryAdd(trial.Kind, new Leader(Smallness));
                _smallestOfKind[trial.Kind].Offer(number, trial);
                break;
            default:
                _smallestCutOff.Offer(number, trial);
                break;
        }
    }

    private void AddCounter(string name, BigInteger sum, BigInteger most) =>
        Counters[name] = Counters.TryGetValue(name, out var known)
            ? (known.Sum + sum, BigInteger.Max(known.Most, most))
            : (sum, most);

    private void AddInvariant(string name, long times, long runs)
    {
        var known = Invariants.GetValueOrDefault(name);
        Invariants[name] = (known.Times + times, known.Runs + runs);
    }

    private void Add(CheckReport checks)
    {
        Confusions += checks.Confusions;
        RunsWithConfusions += Math.Sign(checks.Confusions);
        RunsWithBrokenPremises += Math.Sign(checks.BrokenPremises);
        RunsWithinPremises += checks.Premises?.Hold == true ? 1 : 0;
        foreach (var premise in checks.Premises?.Failed ?? [])
        {
            FailedPremises[premise.Name] = FailedPremises.GetValueOrDefault(premise.Name) + 1;
        }

        foreach (var monitor in checks.Monitors)
        {
            if (!Monitors.TryGetValue(monitor.Name, out var total))
            {
                Monitors[monitor.Name] = total = new MonitorTotal(monitor.Name, monitor.Source, monitor.IsPremise);
            }

            total.Applied += monitor.Applied;
            total.Broken += monitor.Broken;
            if (monitor.Skipped is { } reason)
            {
                total.Skipped[reason] = total.Skipped.GetValueOrDefault(reason) + 1;
            }
        }
    }

    private readonly record struct Rank(long First, BigInteger Second);

    /// <summary>Keeps the trial with the highest score, and of those the first in the order of the cases.</summary>
    private sealed class Leader(Func<Trial, Rank?> score)
    {
        private (long, BigInteger, long Earliness) _best;

        public Trial? Trial { get; private set; }

        public long Number => -_best.Earliness;

        public void Offer(long number, Trial trial)
        {
            if (score(trial) is var (first, second) && (Trial is null || (first, second, -number).CompareTo(_best) > 0))
            {
                (Trial, _best) = (trial, (first, second, -number));
            }
        }
    }
}

/// <summary>Some runs, by their verdicts.</summary>
internal sealed class VerdictCounts
{
    private readonly long[] _counts = new long[Enum.GetValues<Verdict>().Length];

    public long this[Verdict verdict] => _counts[(int)verdict];

    public void Add(Verdict verdict, long runs = 1) => _counts[(int)verdict] += runs;
}

/// <summary>What one monitor saw in many runs.</summary>
internal sealed record MonitorTotal(string Name, string Source, bool IsPremise) : IMonitorCounts
{
    public long Applied { get; set; }

    public long Broken { get; set; }

    /// <summary>The number of runs in which it was skipped, by reason.</summary>
    public SortedDictionary<string, long> Skipped { get; } = new(StringComparer.Ordinal);
}
