using System.Text.Json;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Writes a search as JSON. Each run that it names has a scenario that <c>gather run</c> takes.</summary>
internal static class SearchJson
{
    public static void Write(Utf8JsonWriter json, Hunt hunt, string? saved)
    {
        var (plan, found) = (hunt.Plan, hunt.Findings);
        json.WriteString("protocol", plan.Space.Rules.Protocol.Name);
        json.WriteString("seed", $"{plan.Space.Seed}");
        json.WriteNumber("climbers", plan.Climbers);
        json.WriteNumber("runs", found.Runs);
        json.WriteBoolean("repeatable", hunt.IsRepeatable);
        VerifyJson.WriteCounts(json, "outcomes", found.Outcomes);
        json.WriteNumber("failures", found.Failures);
        json.WriteNumber("cut_off", found.CutOff);
        json.WriteNumber("unfair", found.Unfair);
        json.WriteString("measure", plan.Measure.Name);
        ResultJson.WriteDigits(json, "lower_bound", found.Worst?.Value);
        WriteFind("worst", found.Worst, hunt.Worst);
        WriteFind("counterexample", found.Failure ?? found.OtherFailure, hunt.Failure);
        WriteFind("suspect", found.Suspect, hunt.Suspect);
        json.WriteString("file", saved);
        json.WriteNumber("seconds", hunt.Seconds);

        void WriteFind(string name, Find? find, Trial? trial)
        {
            VerifyJson.WriteTrial(json, name, trial);
            json.WritePropertyName($"{name}_run");
            JsonSerializer.Serialize(json, find?.Run);
        }
    }
}
