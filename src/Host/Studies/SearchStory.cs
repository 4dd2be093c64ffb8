using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Tells a search in a few lines: where it looked, what it found, and how little that proves.</summary>
internal static class SearchStory
{
    public static IEnumerable<SummaryLine> Of(Hunt hunt, string? saved) =>
        [.. Space(hunt), .. Runs(hunt), .. Finds(hunt, saved), new("verdict", Verdict(hunt))];

    private static IEnumerable<SummaryLine> Space(Hunt hunt)
    {
        var (plan, space, family, rights) = (hunt.Plan, hunt.Plan.Space, hunt.Family, hunt.Plan.Rights);
        yield return new("protocol", CoverageStory.Rules(space));
        if (plan.Given is { } given)
        {
            yield return new("setting", VerifyStory.Describe(given.Setting));
        }
        else
        {
            var sizes = space.MinNodes == space.MaxNodes ? "" : $"{space.MinNodes} to ";
            yield return new("graphs", family.Given is not { } count
                ? $"connected graphs of {sizes}{space.MaxNodes} nodes, with any ports"
                : $"the {(count == 1 ? "one" : $"{count:N0}")} given, "
                    + (family.ChangesEdges ? "and others that the generator can make, with any ports"
                        : family.ChangesPorts ? "with any ports"
                        : "with ports as they are; --ports random lets them change"));
            yield return new("starts", CoverageStory.Starts(space.Starts) + string.Concat(
                space.Rules.Preconditions.Select(each => $"; the precondition {each.Name} holds")));
        }

        var holes = plan.Adversary.BlackHoleCount ?? 0;
        var adversary = Story.Join(
            "; ",
            rights.Schedule == Schedule.Sync ? null : $"the schedule is {RightsText.Of(rights.Schedule)}",
            AdversaryStory.Removals(rights),
            AdversaryStory.Crashes(rights),
            rights.Byzantine > 0 ? $"{Figures.Count(rights.Byzantine, "agent")} may be Byzantine" : null,
            holes > 0 ? $"it picks {Figures.Count(holes, "black hole")}" : null);
        if (adversary.Length > 0)
        {
            yield return new("adversary", adversary);
        }
    }

    private static IEnumerable<SummaryLine> Runs(Hunt hunt)
    {
        var found = hunt.Findings;
        var outcomes = string.Join(", ", found.Outcomes.Select(outcome => $"{outcome.Value:N0} {outcome.Key}"));
        yield return new(
            "runs", $"{found.Runs:N0}, in {Figures.Time(hunt.Seconds)}{(found.Runs > 0 ? $": {outcomes}" : "")}");
        if (hunt.IsRepeatable && found.Runs > 0)
        {
            yield return new("", $"--seed {hunt.Plan.Space.Seed} --runs {found.Runs} makes the same ones again");
        }

        if (found.Unfair > 0)
        {
            yield return new(
                "unfair",
                $"{Figures.Count(found.Unfair, "run")} met a limit while the adversary starved an agent or kept the "
                    + "graph in pieces; that is no failure");
        }
    }

    private static IEnumerable<SummaryLine> Finds(Hunt hunt, string? saved)
    {
        var found = hunt.Findings;
        (string Heading, Find? Find, Trial? Trial, Func<Find, Trial, string> Tell)[] finds =
        [
            ($"most {hunt.Plan.Measure.Name}", found.Worst, hunt.Worst,
                (find, _) => $"at least {Figures.Short(find.Value)}, as in run {find.Run:N0}"),
            ("cut off", found.Suspect, hunt.Suspect,
                (find, _) => $"run {find.Run:N0} had not ended by round {Figures.Short(find.Round)}"
                    + (hunt.Plan.Rights.Schedule == Schedule.Sync ? "" : $", in epoch {Figures.Short(find.Value)}")
                    + (hunt.Plan.Watches ? ", under a script that was fair up to there" : "")),
            ("counterexample", found.Failure ?? found.OtherFailure, hunt.Failure,
                (find, trial) => $"shrunk from run {find.Run:N0}: {VerifyStory.Ending(trial)}"),
        ];
        foreach (var (heading, find, trial, tell) in finds.Where(each => each.Trial is not null))
        {
            var scenario = trial!.Scenario;
            yield return new(heading, tell(find!, trial));
            var isKept = ReferenceEquals(trial, hunt.Kept);
            var course = ExhaustionStory.Course(isKept ? hunt.Course : []);
            foreach (var line in ScenarioLines(hunt.Plan, scenario).Concat(course))
            {
                yield return new("", line);
            }

            if (isKept)
            {
                yield return new(
                    "",
                    saved is null ? "it could not be saved" : $"replay it with: {VerifyStory.ReplayOf(trial, saved)}");
            }
        }
    }

    private static IEnumerable<string> ScenarioLines(HuntPlan plan, Scenario scenario) => plan.Given is not null ? [] :
    [
        VerifyStory.Describe(scenario.Setting)
            + (plan.Space.Variants.Count > 1 ? $"; with {VerifyStory.Options(scenario.Rules)}" : ""),
        .. AdversaryStory.Setting(scenario).Where(line => line.Heading is "black holes" or "byzantine")
            .Select(line => $"{line.Heading}: {line.Text}"),
    ];

    private static string Verdict(Hunt hunt) => hunt switch
    {
        { Failure.Result.Outcome: Outcome.RoundLimit } =>
            "failed: a run misses the deadline, which does not show that it never reaches its goal",
        { Failure: not null, Findings.Failure: null } => "failed, but in no way that --for names",
        { Failure: not null } => "failed",
        { Findings.Runs: 0 } => "nothing was tried: it stopped before the first run was over",
        { Findings.CutOff: > 0 and var count } =>
            $"not decided: {Figures.Count(count, "run")} did not end, which is no proof of a failure; "
            + "raise --max-played-rounds, or make a deadline of a round with --within",
        { IsClean: false } => "not decided: every run met a limit under an unfair script; give a later one",
        { Worst: null } => $"no failure was found, which is no proof; no run has a value of {hunt.Plan.Measure.Name}",
        _ => $"no failure was found, which is no proof; {Figures.Short(hunt.Findings.Worst!.Value)} is a lower bound "
            + "on the worst case",
    };
}
