using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Tells a verification in a few lines: what was covered, what came of it, and the settings worth a look.</summary>
internal static class VerifyStory
{
    private const int MostSpelledEdges = 20;

    public static IEnumerable<SummaryLine> Of(Verification done, string? saved) => [.. Covered(done), .. Checks(done.Tally), .. Settings(done, saved), Verdict(done)];

    /// <summary>The command that replays a saved counterexample.</summary>
    public static string ReplayOf(Trial failure, string saved) => $"gather run {Shell.PathWord(saved)}{(failure.Checks?.Violation is null ? "" : " --check")}";

    private static IEnumerable<SummaryLine> Covered(Verification done)
    {
        var (plan, source, tally, starts) = (done.Plan, done.Source, done.Tally, done.Plan.Starts);
        var sizes = plan.MinNodes == plan.MaxNodes ? $"{plan.MaxNodes}" : $"{plan.MinNodes} to {plan.MaxNodes}";
        yield return new("protocol", string.Join(", ", [plan.Rules.Protocol.Name, .. plan.Rules.Options.Select(option => $"{option.Key} {option.Value}"), $"goal {plan.Rules.ResolveGoal().Name}"]));
        yield return new("graphs", $"{source.Graphs:N0}" + plan switch
        {
            { Graphs: not null } when source.SampledNumberings > 0 => $", with {Figures.Count(source.SampledNumberings, "sampled port numbering")}, up to {plan.PortSamples:N0} for each",
            { Graphs: not null } => ", each with the ports that it came with",
            { Samples: not null } => $" distinct port-labelled graphs of {sizes} nodes, drawn",
            _ => $"{(done.IsComplete ? ": every" : ", in the list of every")} connected port-labelled graph of {sizes} nodes, up to isomorphism",
        });
        var teams = starts.Teams switch { TeamKind.Gatherable => "gatherable teams", TeamKind.Distinct => "teams of distinct labels", _ => "all teams" };
        yield return new("starts", (plan.Samples is null ? "every placement of" : $"drawn with seed {plan.Seed} from") + $" {teams} with labels up to {starts.Labels}"
            + (starts.MaxAgents is { } most ? $" and up to {most} agents" : "") + (starts.SharedStarts ? ", also on shared nodes" : "")
            + $", {(starts.DroppedIn ? "appearing" : "woken")} in round 1{(starts.MaxDelay > 0 ? $" to {starts.MaxDelay + 1}" : "")}{(starts.DroppedIn ? "" : " or never")}");
        yield return new("runs", $"{tally.Runs:N0}" + (source.NearlySymmetric > 0 ? $", {source.NearlySymmetric:N0} of them on nearly symmetric settings" : "")
            + (plan.Rules.Protocol.IsRandomised ? $", {plan.Trials:N0} on each setting, with drawn seeds" : "")
            + $", in {Figures.Time(done.Seconds)}: {string.Join(", ", tally.Outcomes.Select(outcome => $"{outcome.Value:N0} {outcome.Key}"))}");
        yield return new("failures", $"{tally.Failures:N0}");
        yield return new("cut off", $"{tally.CutOff:N0}");
    }

    private static IEnumerable<SummaryLine> Checks(Tally tally)
    {
        var lemmas = tally.Monitors.Values.Where(monitor => !monitor.IsPremise).ToList();
        if (lemmas.Count > 0)
        {
            yield return new("monitors", $"{lemmas.Count(lemma => lemma.Applied > 0)} of {lemmas.Count} applied, {Figures.Count(lemmas.Sum(lemma => lemma.Applied), "time")} in all; {Figures.Count(lemmas.Sum(lemma => lemma.Broken), "violation")}");
        }

        foreach (var skipped in tally.Monitors.SelectMany(monitor => monitor.Value.Skipped, (monitor, reason) => (Name: monitor.Key, Reason: reason)).GroupBy(each => each.Reason))
        {
            yield return new("", $"skipped in {Figures.Count(skipped.Key.Value, "run")}, as {skipped.Key.Key}: {(skipped.Count() > 3 ? $"{skipped.Count()} monitors" : string.Join(", ", skipped.Select(each => each.Name)))}");
        }

        if (tally.RunsWithBrokenPremises > 0)
        {
            yield return new("premises", $"in {Figures.Count(tally.RunsWithBrokenPremises, "run")}, an EXPLO(N) with N ≥ n missed a node");
        }

        if (tally.Monitors.GetValueOrDefault(new EstEndsAtHome().Name)?.Applied > 0)
        {
            yield return new("confusions", $"{tally.Confusions:N0}, in {Figures.Count(tally.RunsWithConfusions, "run")}, of a twin with an explorer's own token");
        }

        foreach (var (index, (name, (sum, most))) in tally.Counters.Index())
        {
            yield return new(index == 0 ? "counters" : "", $"{name}: {Figures.Short(sum)} in all, at most {Figures.Short(most)} in a run");
        }
    }

    private static IEnumerable<SummaryLine> Settings(Verification done, string? saved)
    {
        if (done.Tally is { MostRounds: { } slowest, MostMoves: { } busiest })
        {
            yield return new("most rounds", $"{Figures.Short(slowest.Result!.Round)}: {Describe(slowest.Scenario.Setting)}");
            yield return new("most moves", $"{Figures.Short(busiest.Result!.Moves)}: {Describe(busiest.Scenario.Setting)}");
        }

        if (done.Tally.SmallestCutOff is { } cutOff)
        {
            yield return new("first cut off", $"{Describe(cutOff.Scenario.Setting)}: {Ending(cutOff)}");
        }

        if (done is { Counterexample: { } failure, Tally.SmallestFailure.Scenario.Setting: { } found })
        {
            yield return new("counterexample", Describe(failure.Scenario.Setting));
            yield return new("", Ending(failure));
            if (!ReferenceEquals(found, failure.Scenario.Setting))
            {
                yield return new("", $"shrunk from {found.Agents.Count:N0} agents on {found.Graph.NodeCount:N0} nodes and {Figures.Count(found.Graph.EdgeCount, "edge")}");
            }

            yield return new("", saved is null ? "it could not be saved" : $"replay it with: {ReplayOf(failure, saved)}");
        }

        foreach (var other in done.Tally.OtherFailures)
        {
            yield return new("other failure", Describe(other.Scenario.Setting));
            yield return new("", Ending(other));
        }
    }

    private static SummaryLine Verdict(Verification done) => new("verdict", done switch
    {
        { Tally.Failures: > 0 } => "failed" + (done.IsComplete ? "" : ", and stopped before the last setting"),
        { IsComplete: false } => "not decided: it stopped before the last setting",
        { Tally.CutOff: > 0 } => "not decided: some runs were cut off; raise --max-played-rounds, or make a deadline of a round with --within",
        { IsExhaustive: true } => "passed, by exhaustion",
        _ => "passed on this sample, which is no proof",
    });

    private static string Ending(Trial trial) =>
        trial.Outcome + (trial.Result is { } result ? $" in round {Figures.Short(result.Round)}" : "") + (trial.Reason is { } reason ? $": {reason}" : "");

    private static string Describe(Setting setting) => setting.Graph.EdgeCount > MostSpelledEdges
        ? $"{setting.Agents.Count:N0} agents on {setting.Graph.NodeCount:N0} nodes and {setting.Graph.EdgeCount:N0} edges; --json has the setting"
        : $"adjacency [{string.Join(',', Adjacency.Of(setting.Graph).Select(list => $"[{string.Join(',', list)}]"))}], "
            + $"labels {string.Join(',', setting.Agents.Select(agent => agent.Label))} at {string.Join(',', setting.Agents.Select(agent => agent.Node))}, "
            + $"wake {string.Join(',', setting.Agents.Select(agent => agent.Wake?.ToString() ?? "never"))}";
}
