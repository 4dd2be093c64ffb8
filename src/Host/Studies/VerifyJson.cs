using System.Text.Json;
using System.Text.Json.Nodes;
using Gathering.Coordinator;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>
/// Writes a verification as JSON. Each setting that it names is a scenario that <c>gather run</c> takes.
/// </summary>
internal static class VerifyJson
{
    public static void Write(Utf8JsonWriter json, Verification done, string? saved, string? name)
    {
        var tally = done.Tally;
        if (name is not null)
        {
            json.WriteString("scenario", name);
        }

        json.WriteString("protocol", done.Plan.Rules.Protocol.Name);
        json.WriteBoolean("passed", done.Passed);
        json.WriteBoolean("complete", done.IsComplete);
        json.WriteBoolean("exhaustive", done.IsExhaustive);
        json.WriteNumber("graphs", done.Source.Graphs);
        json.WriteNumber("sampled_port_numberings", done.Source.SampledNumberings);
        json.WriteNumber("graphs_without_settings", done.Source.GraphsWithoutSettings);
        json.WriteNumber("settings", done.Source.Settings);
        json.WriteNumber("qualified", done.Source.Qualified);
        json.WriteNumber("runs", tally.Runs);
        json.WriteNumber("passes", tally.Passes);
        json.WriteNumber("failures", tally.Failures);
        json.WriteNumber("cut_off", tally.CutOff);
        WriteCounts(json, "outcomes", tally.Outcomes);
        json.WriteNumber("nearly_symmetric", done.Source.NearlySymmetric);
        json.WriteNumber("confusions", tally.Confusions);
        json.WriteNumber("runs_with_confusions", tally.RunsWithConfusions);
        json.WriteNumber("runs_with_broken_premises", tally.RunsWithBrokenPremises);
        json.WriteNumber("runs_within_premises", tally.RunsWithinPremises);
        WriteCounts(json, "failed_premises", tally.FailedPremises);
        json.WriteNumber("seconds", done.Seconds);
        WriteSpace(json, done.Plan);
        MonitorJson.WriteMonitors(
            json, tally.Monitors.Values, monitor => WriteCounts(json, "skipped_runs", monitor.Skipped));
        WriteInvariants(json, tally);
        WriteVariants(json, tally);
        json.WriteStartObject("counters");
        foreach (var (counter, (sum, most)) in tally.Counters)
        {
            json.WriteStartObject(counter);
            ResultJson.WriteDigits(json, "sum", sum);
            ResultJson.WriteDigits(json, "most", most);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        if (done.Plan.Search is null)
        {
            WriteTrial(json, "most_rounds", tally.MostRounds);
            WriteTrial(json, "most_moves", tally.MostMoves);
        }
        else
        {
            ExhaustionJson.Write(json, done);
        }

        WriteTrial(json, "first_cut_off", tally.SmallestCutOff);
        WriteTrial(json, "counterexample", done.Counterexample);
        json.WriteString("counterexample_file", saved);
        json.WriteStartArray("other_failures");
        foreach (var failure in tally.OtherFailures)
        {
            WriteTrial(json, failure);
        }

        json.WriteEndArray();
    }

    private static void WriteSpace(Utf8JsonWriter json, VerifyPlan plan)
    {
        if (plan.Given is not null)
        {
            json.WriteNull("space");
            return;
        }

        var (starts, isOwn) = (plan.Starts, plan.Graphs is not null);
        json.WritePropertyName("space");
        new JsonObject
        {
            ["min_nodes"] = isOwn ? null : plan.MinNodes,
            ["max_nodes"] = isOwn ? null : plan.MaxNodes,
            ["labels"] = starts.Team is null && starts.Teams != TeamKind.Numbered ? starts.Labels : null,
            ["min_agents"] = starts.MinAgents,
            ["max_agents"] = starts.MaxAgents,
            ["max_delay"] = starts.MaxDelay,
            ["wake_together"] = starts.WakeChoices == 1,
            ["teams"] = starts.Team is null ? starts.Teams.ToString().ToLowerInvariant() : null,
            ["team"] = starts.Team?.Text,
            ["clusters"] = starts.Clusters,
            ["preconditions"] = new JsonArray([.. plan.Rules.Preconditions.Select(each => (JsonNode)each.Name)]),
            ["within"] = plan.LimitIsDeadline ? plan.MaxRounds?.Text : null,
            ["dropped_in"] = starts.DroppedIn,
            ["shared_starts"] = starts.SharedStarts,
            ["sample"] = plan.Samples,
            ["trials"] = plan.Rules.Protocol.IsRandomised ? plan.Trials : 1,
            ["seed"] = $"{plan.Seed}",
        }.WriteTo(json);
    }

    private static void WriteInvariants(Utf8JsonWriter json, Tally tally)
    {
        json.WriteStartObject("invariants");
        foreach (var (name, (times, runs)) in tally.Invariants)
        {
            WriteCounts(json, name, [new("asked", times), new("runs", runs)]);
        }

        json.WriteEndObject();
    }

    private static void WriteVariants(Utf8JsonWriter json, Tally tally)
    {
        json.WriteStartArray("variants");
        foreach (var (rules, counts) in tally.Variants)
        {
            new JsonObject
            {
                ["options"] = new JsonObject(
                    rules.Options.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Value))),
                ["passes"] = counts[Verdict.Passed],
                ["failures"] = counts[Verdict.Failed],
                ["cut_off"] = counts[Verdict.CutOff],
            }.WriteTo(json);
        }

        json.WriteEndArray();
    }

    public static void WriteCounts(Utf8JsonWriter json, string name, IEnumerable<KeyValuePair<string, long>> counts)
    {
        json.WriteStartObject(name);
        foreach (var (key, count) in counts)
        {
            json.WriteNumber(key, count);
        }

        json.WriteEndObject();
    }

    public static void WriteTrial(Utf8JsonWriter json, string name, Trial? trial)
    {
        json.WritePropertyName(name);
        if (trial is null)
        {
            json.WriteNullValue();
        }
        else
        {
            WriteTrial(json, trial);
        }
    }

    private static void WriteTrial(Utf8JsonWriter json, Trial trial)
    {
        json.WriteStartObject();
        json.WriteString("outcome", trial.Outcome);
        ResultJson.WriteDigits(json, "round", trial.Result?.Round);
        ResultJson.WriteDigits(json, "moves", trial.Result?.Moves);
        json.WriteString("reason", trial.Reason);
        MonitorJson.WriteViolation(json, "violation", trial.Checks?.Violation);
        if (trial.Search is { } search)
        {
            ExhaustionJson.Write(json, search);
        }

        WriteScenario(json, trial.Scenario);
        json.WriteEndObject();
    }

    public static void WriteScenario(Utf8JsonWriter json, Scenario scenario)
    {
        json.WritePropertyName("scenario");
        JsonElement.Parse(ScenarioFile.ToJson(scenario)).WriteTo(json);
    }
}
