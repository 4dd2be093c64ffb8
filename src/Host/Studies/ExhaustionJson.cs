using System.Text.Json;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>The members of <see cref="VerifyJson"/> that only a search of the adversary's choices has.</summary>
internal static class ExhaustionJson
{
    public static void Write(Utf8JsonWriter json, Verification done)
    {
        json.WriteNumber("states", done.Tally.States);
        json.WriteBoolean("safety_only", done.Plan.Search!.SafetyOnly);
        WriteTexts(json, "strategies", done.Plan.StrategiesTried);
        WriteTexts(json, "course", done.Course);
        foreach (var (measure, field) in new[] { ("rounds", "round"), ("epochs", "epochs"), ("moves", "moves") })
        {
            if (done.Tally.Maxima.FirstOrDefault(most => most.Measure == measure) is not (_, { } worst, var trial))
            {
                json.WriteNull($"most_{measure}");
                continue;
            }

            json.WriteStartObject($"most_{measure}");
            json.WriteString(field, worst.Value?.ToString() ?? "unbounded");
            VerifyJson.WriteScenario(json, worst.Run?.In(trial.Scenario) ?? trial.Scenario with { MaxRounds = null });
            json.WriteEndObject();
        }
    }

    public static void Write(Utf8JsonWriter json, Searched search)
    {
        json.WriteNumber("states", search.States);
        json.WriteBoolean("lasso", search.Failure?.LoopFrom is not null);
        WriteTexts(json, "kept_apart_by", search.KeptApartBy);
        if (search.MissedNode is { } node)
        {
            json.WriteNumber("missed_node", node);
        }
    }

    private static void WriteTexts(Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }
}
