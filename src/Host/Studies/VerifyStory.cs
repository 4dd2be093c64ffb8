using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>
/// Tells a verification in a few lines: what was covered, what came of it, and the settings worth a look.
/// </summary>
internal static class VerifyStory
{
    private const int MostSpelledEdges = 20;
    private const int MostVariants = 16;

    public static IEnumerable<SummaryLine> Of(Verification done, string? saved) =>
    [
        .. CoverageStory.Of(done),
        .. done.Plan.Search is null
            ? Runs(done)
            : [.. ExhaustionStory.Adversary(done.Plan), ExhaustionStory.Searches(done)],
        .. VariantsAndInvariants(done),
        .. Checks(done.Tally),
        .. Settings(done, saved),
        Conclusion(done),
    ];

    /// <summary>The command that replays a saved counterexample.</summary>
    public static string ReplayOf(Trial failure, string saved) =>
        $"gather run {Shell.PathWord(saved)}{(failure.Checks?.Violation is null ? "" : " --check")}";

    private static IEnumerable<SummaryLine> Runs(Verification done)
    {
        var (plan, tally) = (done.Plan, done.Tally);
        var symmetric = done.Source.NearlySymmetric * plan.Variants.Count
            * (plan.Rules.Protocol.IsRandomised ? plan.Trials : 1);
        var outcomes = string.Join(", ", tally.Outcomes.Select(outcome => $"{outcome.Value:N0} {outcome.Key}"));
        yield return new("runs", $"{tally.Runs:N0}"
            + (symmetric > 0 ? $", {Math.Min(symmetric, tally.Runs):N0} of them on nearly symmetric settings" : "")
            + (plan.Rules.Protocol.IsRandomised ? $", {plan.Trials:N0} on each setting, with drawn seeds" : "")
            + $", in {Figures.Time(done.Seconds)}{(tally.Runs > 0 ? $": {outcomes}" : "")}");
        yield return new("failures", $"{tally.Failures:N0}");
        yield return new("cut off", $"{tally.CutOff:N0}");
    }

    private static IEnumerable<SummaryLine> VariantsAndInvariants(Verification done)
    {
        var tally = done.Tally;
        foreach (var (index, (rules, counts)) in tally.Variants.Take(MostVariants).Index())
        {
            yield return new(index == 0 ? "options" : "", $"{Options(rules)}: {counts[Verdict.Passed]:N0} passed, "
                + $"{counts[Verdict.Failed]:N0} failed, {counts[Verdict.CutOff]:N0} cut off");
        }

        if (tally.Variants.Count > MostVariants)
        {
            yield return new("", $"--json has the other {tally.Variants.Count - MostVariants:N0}");
        }

        foreach (var (index, (name, (times, runs))) in tally.Invariants.Index())
        {
            var asked = times == 0 ? "never asked"
                : done.Plan.Search is not null ? $"asked in {Figures.Count(runs, "setting")}"
                : $"asked {Figures.Count(times, "time")}, in {Figures.Count(runs, "run")}";
            yield return new(index == 0 ? "invariants" : "", $"{name}: {asked}");
        }
    }

    public static string Options(Rules rules) =>
        string.Join(' ', rules.Options.Select(option => $"{option.Key}={option.Value}"));

    private static IEnumerable<SummaryLine> Checks(Tally tally)
    {
        var lemmas = tally.Monitors.Values.Where(monitor => !monitor.IsPremise).ToList();
        if (lemmas.Count > 0)
        {
            yield return new(
                "monitors",
                $"{lemmas.Count(lemma => lemma.Applied > 0)} of the {lemmas.Count} for HG's lemmas applied, "
                    + $"{Figures.Count(lemmas.Sum(lemma => lemma.Applied), "time")} in all; "
                    + $"{Figures.Count(lemmas.Sum(lemma => lemma.Broken), "violation")}");
        }

        foreach (var skipped in tally.Monitors
            .SelectMany(monitor => monitor.Value.Skipped, (monitor, reason) => (Name: monitor.Key, Reason: reason))
            .GroupBy(each => each.Reason))
        {
            var names = skipped.Count() > 3
                ? $"{skipped.Count()} monitors"
                : string.Join(", ", skipped.Select(each => each.Name));
            yield return new(
                "", $"skipped in {Figures.Count(skipped.Key.Value, "run")}, as {skipped.Key.Key}: {names}");
        }

        if (tally.RunsWithinPremises + tally.FailedPremises.Count > 0)
        {
            yield return new(
                "premises",
                $"{tally.RunsWithinPremises:N0} of {Figures.Count(tally.Runs, "run")} within the paper's premises"
                    + string.Concat(tally.FailedPremises.Select(each => $"; {each.Key} fails in {each.Value:N0}")));
        }

        if (tally.RunsWithBrokenPremises > 0)
        {
            yield return new(
                "", $"in {Figures.Count(tally.RunsWithBrokenPremises, "run")}, an EXPLO(N) with N ≥ n missed a node");
        }

        if (tally.Monitors.GetValueOrDefault(new EstEndsAtHome().Name)?.Applied > 0)
        {
            yield return new(
                "confusions",
                $"{tally.Confusions:N0}, in {Figures.Count(tally.RunsWithConfusions, "run")}, "
                    + "of a twin with an explorer's own token");
        }

        foreach (var (index, (name, (sum, most))) in tally.Counters.Index())
        {
            yield return new(
                index == 0 ? "counters" : "",
                $"{name}: {Figures.Short(sum)} in all, at most {Figures.Short(most)} in a run");
        }
    }

    private static IEnumerable<SummaryLine> Settings(Verification done, string? saved)
    {
        foreach (var line in ExhaustionStory.Maxima(done, trial => Describe(done, trial)))
        {
            yield return line;
        }

        if (done.Tally.SmallestCutOff is { } cutOff)
        {
            yield return IsOneSetting(done)
                ? new("cut off", cutOff.Reason!)
                : new("first cut off", $"{Describe(done, cutOff)}: {Ending(cutOff)}");
            foreach (var cause in cutOff.Search?.KeptApartBy ?? [])
            {
                yield return new("", cause);
            }
        }

        if (done is { Counterexample: { } failure, Tally.SmallestFailure.Scenario.Setting: { } found })
        {
            string[] lines =
            [
                .. IsOneSetting(done) ? [] : new[] { Describe(done, failure) },
                .. ExhaustionStory.Course(done.Course),
                Ending(failure),
            ];
            foreach (var (index, line) in lines.Index())
            {
                yield return new(index == 0 ? "counterexample" : "", line);
            }

            if (!ReferenceEquals(found, failure.Scenario.Setting))
            {
                yield return new("", $"shrunk from {Figures.Count(found.Agents.Count, "agent")} "
                    + $"on {found.Graph.NodeCount:N0} nodes and {Figures.Count(found.Graph.EdgeCount, "edge")}");
            }

            yield return new(
                "", saved is null ? "it could not be saved" : $"replay it with: {ReplayOf(failure, saved)}");
        }

        foreach (var other in done.Tally.OtherFailures)
        {
            yield return new("other failure", Describe(done, other));
            yield return new("", Ending(other));
        }
    }

    public static bool IsOneSetting(Verification done) =>
        done is { Plan: { Given: not null, Hazards.BlackHoles: null }, Tally.Runs: 1 };

    private static SummaryLine Conclusion(Verification done) => new("verdict", done switch
    {
        { Tally.Failures: > 0 } => "failed" + (done.IsComplete ? "" : ", and stopped before the last setting"),
        { Tally.Runs: 0, Source: { IsCancelled: false, Settings: 0 }, Plan.Hazards.BlackHoles: > 0 } =>
            "nothing was checked: there is no room for the team and the black holes",
        { Tally.Runs: 0, Source: { IsCancelled: false, Settings: 0 } } =>
            "nothing was checked: no team fits on these graphs; allow more nodes or labels, or fewer agents",
        { Tally.Runs: 0, Source: { IsCancelled: false, Qualified: 0 } } =>
            "nothing was checked: no setting meets the preconditions",
        { Source.IsSampleShort: true } =>
            $"not decided: the sample is short, as {CaseSource.MostMisses:N0} draws in a row did not qualify",
        { IsComplete: false } when !IsOneSetting(done) || done.Tally.CutOff == 0 =>
            "not decided: it stopped before the last setting",
        { Tally.SmallestCutOff.Search.KeptApartBy: [_, ..] } =>
            "not decided: a search that is cut off is no pass; bound what keeps the configurations apart, raise "
            + "the limit, or hunt with gather search",
        { Tally.CutOff: > 0, Plan.Search: not null } => "not decided: a search that is cut off is no pass",
        { Tally.CutOff: > 0 } =>
            "not decided: some runs were cut off; raise --max-played-rounds, or make a deadline of "
            + "a round with --within",
        _ when done.Tally.NeverAsked.Any() =>
            $"not decided: no run failed, but {string.Join(" and ", done.Tally.NeverAsked)} never applied",
        { IsExhaustive: true } => $"passed, by exhaustion{ExhaustionStory.Reservations(done.Plan)}",
        _ => $"passed on this sample, which is no proof{ExhaustionStory.Reservations(done.Plan)}",
    });

    public static string Ending(Trial trial) =>
        trial.Search?.Failure?.LoopFrom is not null ? ExhaustionStory.Loop(trial) : trial.Outcome
        + (trial.Result is { } result ? $" in round {Figures.Short(result.Round)}" : "")
        + (trial.Reason is { } reason ? $": {reason}" : "");

    private static string Describe(Verification done, Trial trial) =>
        Describe(trial.Scenario.Setting)
        + (done.Plan.Variants.Count > 1 ? $"; with {Options(trial.Scenario.Rules)}" : "");

    public static string Describe(Setting setting) => setting.Graph.EdgeCount > MostSpelledEdges
        ? $"{Figures.Count(setting.Agents.Count, "agent")} on {setting.Graph.NodeCount:N0} nodes and "
            + $"{setting.Graph.EdgeCount:N0} edges; --json has the setting"
        : $"adjacency [{string.Join(',', Adjacency.Of(setting.Graph).Select(list => $"[{string.Join(',', list)}]"))}], "
            + $"labels {string.Join(',', setting.Agents.Select(agent => agent.Label))} at "
            + $"{string.Join(',', setting.Agents.Select(agent => agent.Node))}, "
            + $"wake {string.Join(',', setting.Agents.Select(agent => agent.Wake?.ToString() ?? "never"))}"
            + (setting.BlackHoles.Count > 0 ? $", black holes {string.Join(',', setting.BlackHoles)}" : "")
            + string.Concat(setting.Agents.Select((agent, index) =>
                agent.Strategy is { } name ? $", agent {index} runs {Story.Clip(name)}" : ""));
}
