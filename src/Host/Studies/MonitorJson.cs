using System.Text.Json;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Writes what the monitors saw, alike for one run and for a verification.</summary>
internal static class MonitorJson
{
    /// <summary>Writes an object for each monitor: its counts, and then what <paramref name="more"/> adds.</summary>
    public static void WriteMonitors<T>(Utf8JsonWriter json, IEnumerable<T> monitors, Action<T> more)
        where T : IMonitorCounts
    {
        json.WriteStartArray("monitors");
        foreach (var monitor in monitors)
        {
            json.WriteStartObject();
            json.WriteString("name", monitor.Name);
            json.WriteString("source", monitor.Source);
            json.WriteBoolean("premise", monitor.IsPremise);
            json.WriteNumber("applied", monitor.Applied);
            json.WriteNumber("broken", monitor.Broken);
            more(monitor);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteViolation(Utf8JsonWriter json, string name, Violation? violation)
    {
        if (violation is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.WriteString("monitor", violation.Monitor);
        ResultJson.WriteDigits(json, "round", violation.Round);
        json.WriteNumbers("agents", violation.Agents);
        json.WriteString("what", violation.What);
        json.WriteEndObject();
    }
}
