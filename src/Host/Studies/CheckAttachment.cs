using System.CommandLine;
using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Watches a run for the lemmas of the paper's proof.</summary>
internal sealed class CheckAttachment : RunAttachment
{
    private readonly Switch _check = CreateSwitch();

    public override IEnumerable<Option> Flags => [_check];

    public static Switch CreateSwitch() =>
        new("--check", "Watch for each lemma of the paper's proof, and stop at the first that is broken");

    public override AttachedRun? Attach(RunContext run)
    {
        if (!run.Call.Has(_check))
        {
            return null;
        }

        // The monitors would do this themselves, but with no sign of progress.
        var (graph, rules) = (run.Scenario.Setting.Graph, run.Scenario.Rules);
        if (WatchedRun.AsksForCertificate(rules) && CoverCertificate.Fits(graph))
        {
            _ = Certifying.WithProgress(run.Call, graph);
        }

        return new Checking(new LemmaWatch(rules));
    }

    private sealed class Checking(LemmaWatch watch) : AttachedRun
    {
        public override Observer Observer => watch;

        public override IReadOnlyList<SummaryLine> Finish(RunResult result)
        {
            var report = watch.Report();
            var width = report.Monitors.Max(monitor => monitor.Name.Length + monitor.Source.Length) + 5;
            return
            [
                .. PremisesStory.Lines(report.Premises),
                new(
                    "checks",
                    (report.Violation is not null ? "a lemma is broken"
                        : report.Monitors.All(monitor => monitor.Skipped is not null) ? "no lemma is watched"
                        : "no lemma is broken")
                        + $"{(report.BrokenPremises > 0 ? ", and a premise is" : "")}; "
                        + $"{Figures.Count(report.PlayedRounds, "played round")} seen, "
                        + $"{Figures.Short(report.JumpedRounds)} jumped"),
                .. report.Monitors.Where(monitor => monitor.Skipped is null).Select(monitor => new SummaryLine(
                    "",
                    $"{monitor.Name} ({monitor.Source})".PadRight(width)
                    + $"applied {Figures.Count(monitor.Applied, "time")}"
                    + (monitor.First is { } first
                        ? $"; {(monitor.IsPremise ? "broken premise" : "violated")} {first.Story}"
                        : ""))),
                .. report.Monitors.Where(monitor => monitor.Skipped is not null)
                    .GroupBy(monitor => monitor.Skipped)
                    .Select(skipped =>
                        new SummaryLine(
                            "",
                            $"skipped, as {skipped.Key}: "
                                + $"{string.Join(", ", skipped.Select(monitor => monitor.Name))}")),
                .. report.Confusions == 0
                    ? []
                    : new SummaryLine[]
                    {
                        new(
                            "confusions",
                            $"an explorer took a twin for its token {Figures.Count(report.Confusions, "time")}"),
                    },
            ];
        }

        public override void WriteJson(Utf8JsonWriter json)
        {
            var report = watch.Report();
            json.WriteStartObject("checks");
            MonitorJson.WriteViolation(json, "violation", report.Violation);
            json.WriteNumber("broken_premises", report.BrokenPremises);
            PremisesStory.WriteJson(json, report.Premises);
            json.WriteNumber("confusions", report.Confusions);
            json.WriteNumber("played_rounds", report.PlayedRounds);
            ResultJson.WriteDigits(json, "jumped_rounds", report.JumpedRounds);
            MonitorJson.WriteMonitors(json, report.Monitors, monitor =>
            {
                json.WriteString("skipped", monitor.Skipped);
                MonitorJson.WriteViolation(json, "first", monitor.First);
            });
            json.WriteEndObject();
        }
    }
}
