using Gathering.Observers;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>The lines of a <see cref="VerifyStory"/> that only a search of the adversary's choices has.</summary>
internal static class ExhaustionStory
{
    private const int MostSentences = 14;

    public static IEnumerable<SummaryLine> Adversary(VerifyPlan plan)
    {
        var (rights, hazards) = (plan.Rules.Rights, plan.Hazards);
        var choices = Story.Join(
            "; ",
            rights.Schedule switch
            {
                Schedule.SemiSync => "every semi-sync schedule",
                Schedule.Async => $"every async schedule{(rights.EdgeMeetings ? ", with meetings inside edges" : "")}",
                _ => null,
            },
            AdversaryStory.Removals(rights),
            AdversaryStory.Crashes(rights),
            hazards.BlackHoles is > 0 and var holes ? $"it places {Figures.Count(holes, "black hole")}" : null,
            rights.Byzantine > 0 ? $"it may make {Figures.Count(rights.Byzantine, "agent")} Byzantine" : null);
        yield return new("adversary", choices.Length > 0 ? choices : "it has no choice");
    }

    public static SummaryLine Searches(Verification done)
    {
        var (tally, time) = (done.Tally, Figures.Time(done.Seconds));
        return new("searched", Figures.Count(tally.States, "configuration") + (VerifyStory.IsOneSetting(done)
            ? $", in {time}"
            : $" of {Figures.Count(tally.Runs, "setting")}, in {time}: "
                + $"{tally.Passes:N0} passed, {tally.Failures:N0} failed, {tally.CutOff:N0} cut off"));
    }

    public static IEnumerable<SummaryLine> Maxima(Verification done, Func<Trial, string> describe) =>
        from most in done.Tally.Maxima
        let value = most.Worst.Value is { } bound ? Figures.Short(bound) : "unbounded"
        select new SummaryLine(
            $"most {most.Measure}", VerifyStory.IsOneSetting(done) ? value : $"{value}: {describe(most.Trial)}");

    /// <summary>How a counterexample goes, up to the sentence that says how it ends.</summary>
    public static IEnumerable<string> Course(IReadOnlyList<string> sentences) => sentences.Count <= MostSentences
        ? sentences
        :
        [
            .. sentences.Take(MostSentences / 2),
            $"... and {sentences.Count - MostSentences + 1:N0} more stretches, which --explain tells ...",
            .. sentences.TakeLast((MostSentences / 2) - 1),
        ];

    /// <summary>How a lasso ends, or rather does not.</summary>
    public static string Loop(Trial failure)
    {
        var (script, rights) = (failure.Scenario.Script!, failure.Scenario.Rules.Rights);
        var (first, last) = (script.LoopFrom, script.Entries.Count);
        var fairness = Story.Join(
            " and ",
            rights.Schedule == Schedule.Sync ? null : "every agent has its turns",
            rights.MissingEdges == MissingEdges.Recurrent ? "the edges that come back connect the graph" : null);
        var missed = failure.Search!.MissedNode is { } node
            ? $"no correct agent stands on node {Story.Clip(failure.Scenario.Setting.Graph.NameOf(node))} again"
            : "the goal is never reached";
        return $"the adversary repeats {(first == last ? "round " : $"rounds {first:N0} to ")}{last:N0} for ever"
            + $"{(fairness is "" ? "" : $", which is fair as {fairness}")}, and {missed}";
    }

    /// <summary>What a pass does not show.</summary>
    public static string Reservations(VerifyPlan plan) =>
        (plan.Search is { SafetyOnly: true } ? "; only safety was searched, so termination has not been shown" : "")
        + (plan.StrategiesTried is [_, ..] tried
            ? $"; that is relative to the Byzantine strategies tried: {string.Join(", ", tried)}"
            : "");
}
