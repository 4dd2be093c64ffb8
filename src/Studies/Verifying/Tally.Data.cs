using Gathering.Coordinator;

namespace Gathering.Studies;

internal sealed partial class Tally
{
    public TallyData ToData() => new(
        Passes,
        Failures,
        CutOff,
        new(Outcomes),
        Confusions,
        RunsWithConfusions,
        RunsWithBrokenPremises,
        [
            .. Monitors.Values.Select(each =>
                new MonitorData(each.Name, each.Source, each.IsPremise, each.Applied, each.Broken, new(each.Skipped))),
        ],
        [.. Counters.Select(each => new CounterData(each.Key, each.Value.Sum, each.Value.Most))],
        [.. Invariants.Select(each => new InvariantData(each.Key, each.Value.Times, each.Value.Runs))],
        [.. Variants.Values.Select(counts => Array.ConvertAll(Enum.GetValues<Verdict>(), verdict => counts[verdict]))],
        [
            .. _smallestOfKind.Values.Concat([_smallestCutOff, _mostRounds, _mostEpochs, _mostMoves])
                .Where(leader => leader.Trial is not null)
                .DistinctBy(leader => leader.Number)
                .Select(leader => TrialData.Of(leader.Number, leader.Trial!)),
        ])
    {
        States = States,
        RunsWithinPremises = RunsWithinPremises,
        FailedPremises = new(FailedPremises),
    };

    /// <summary>Adds the trials of another tally of the same plan.</summary>
    /// <param name="other">That tally.</param>
    /// <param name="scenarioOf">The scenario of each of its leaders, by its number.</param>
    public void Add(TallyData other, Func<long, Scenario> scenarioOf)
    {
        Passes += other.Passes;
        Failures += other.Failures;
        CutOff += other.CutOff;
        States += other.States;
        Confusions += other.Confusions;
        RunsWithConfusions += other.RunsWithConfusions;
        RunsWithBrokenPremises += other.RunsWithBrokenPremises;
        RunsWithinPremises += other.RunsWithinPremises;
        AddCounts(FailedPremises, other.FailedPremises);
        AddCounts(Outcomes, other.Outcomes);
        foreach (var monitor in other.Monitors)
        {
            Monitors.TryAdd(monitor.Name, new MonitorTotal(monitor.Name, monitor.Source, monitor.IsPremise));
            Monitors[monitor.Name].Applied += monitor.Applied;
            Monitors[monitor.Name].Broken += monitor.Broken;
            AddCounts(Monitors[monitor.Name].Skipped, monitor.Skipped);
        }

        Array.ForEach(other.Counters, counter => AddCounter(counter.Name, counter.Sum, counter.Most));
        Array.ForEach(other.Invariants, invariant => AddInvariant(invariant.Name, invariant.Times, invariant.Runs));
        foreach (var (counts, added) in Variants.Values.Zip(other.Variants))
        {
            Array.ForEach(Enum.GetValues<Verdict>(), verdict => counts.Add(verdict, added[(int)verdict]));
        }

        Array.ForEach(other.Leaders, leader => Offer(leader.Number, leader.ToTrial(scenarioOf(leader.Number))));
    }

    private static void AddCounts(SortedDictionary<string, long> counts, Dictionary<string, long> added)
    {
        foreach (var (key, count) in added)
        {
            counts[key] = counts.GetValueOrDefault(key) + count;
        }
    }
}
