using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>
/// Writes a run's result as JSON. Numbers that have no bound are strings of digits, so that no reader rounds them.
/// </summary>
public static class ResultJson
{
    private const int Version = 1;
    private const int FlushBytes = 64 << 10;

    // In the order of the enum.
    private static readonly string[] Fates = ["correct", "crashed", "lost", "byzantine"];

    /// <summary>
    /// Leaves letters of every script as they are. Its output is for files and pipes, not for a web page.
    /// </summary>
    internal static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    /// <summary>The result as one line, without a line end.</summary>
    public static string ToJson(Scenario scenario, RunResult result)
    {
        using var bytes = new MemoryStream();
        WriteLine(bytes, scenario, result);
        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length - 1);
    }

    /// <summary>
    /// Writes the result as one line of UTF-8, piece by piece, so that a large team needs no more memory.
    /// </summary>
    public static void WriteLine(Stream output, Scenario scenario, RunResult result) =>
        WriteLine(output, scenario, result, more: null);

    /// <summary>As the public overload, with more members in front of the agents.</summary>
    internal static void WriteLine(Stream output, Scenario scenario, RunResult result, Action<Utf8JsonWriter>? more)
    {
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = Encoder }))
        {
            Write(json, scenario, result, more);
        }

        output.WriteByte((byte)'\n');
        output.Flush();
    }

    /// <summary>Writes a number without bound as a string of digits, or null.</summary>
    internal static void WriteDigits(Utf8JsonWriter json, string name, BigInteger? number) =>
        json.WriteString(name, number?.ToString());

    private static void Write(Utf8JsonWriter json, Scenario scenario, RunResult result, Action<Utf8JsonWriter>? more)
    {
        var graph = scenario.Setting.Graph;
        json.WriteStartObject();
        json.WriteString("outcome", result.Outcome.Name());
        WriteDigits(json, "round", result.Round);
        WriteDigits(json, "moves", result.Moves);
        json.WriteNumber("version", Version);
        json.WriteBoolean("succeeded", result.Succeeded);
        json.WriteString("reason", result.Reason);
        json.WriteString("protocol", scenario.Rules.Protocol.Name);
        json.WriteString("goal", scenario.Rules.ResolveGoal().Name);
        json.WriteNumber("nodes", graph.NodeCount);
        json.WriteNumber("edges", graph.EdgeCount);
        json.WriteString("advice", result.Advice.Bits);
        json.WriteNumber("advice_bits", result.Advice.Bits.Length);
        WriteCounts(json, result);
        WriteEffort(json, result);
        WriteMarks(json, "boards", result.Boards, value => json.WriteRawValue(ValueJson.Of(value)));
        WriteMarks(json, "pebbles", result.Pebbles, json.WriteNumberValue);
        more?.Invoke(json);
        json.WriteStartArray("agents");
        var named = ScenarioWriter.HasNames(graph) ? graph : null;
        for (var index = 0; index < result.Agents.Count; index++)
        {
            WriteAgent(json, scenario.Setting.Agents[index].Label, result.Agents[index], named);
            FlushIfFull(json);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > FlushBytes)
        {
            json.Flush();
        }
    }

    private static void WriteMarks<T>(
        Utf8JsonWriter json, string name, IReadOnlyDictionary<int, T>? byNode, Action<T> writeValue)
    {
        if (byNode is null)
        {
            return;
        }

        json.WriteStartObject(name);
        foreach (var node in byNode.Keys.Order())
        {
            json.WritePropertyName($"{node}");
            writeValue(byNode[node]);
            FlushIfFull(json);
        }

        json.WriteEndObject();
    }

    private static void WriteCounts(Utf8JsonWriter json, RunResult result)
    {
        WriteDigits(json, "epochs", result.Epochs);
        WriteDigits(json, "blocked_moves", result.BlockedMoves);
        WriteDigits(json, "first_meeting", result.FirstMeeting);
        WriteDigits(json, "first_together", result.FirstTogether);
        WriteDigits(json, "together_since", result.TogetherSince);
        WriteDigits(json, "meetings", result.Meetings);
        WriteDigits(json, "exchanges", result.Exchanges);
        WriteDigits(json, "messages", result.Messages);
        WriteDigits(json, "message_bytes", result.MessageBytes);
        if (result.FirstUnheardMessage is not null)
        {
            WriteDigits(json, "first_unheard_message", result.FirstUnheardMessage);
        }

        json.WriteNumber("peak_state_bytes", result.PeakStateBytes);
        if (result.MemoryBits is { } bits)
        {
            json.WriteNumber("memory_bits", bits);
        }

        json.WriteStartObject("counters");
        foreach (var (name, count) in result.Counters)
        {
            WriteDigits(json, name, count);
        }

        json.WriteEndObject();
    }

    private static void WriteEffort(Utf8JsonWriter json, RunResult result)
    {
        json.WriteNumber("played_rounds", result.PlayedRounds);
        WriteDigits(json, "skipped_rounds", result.SkippedRounds);
        WriteDigits(json, "jumped_rounds", result.JumpedRounds);
        json.WriteNumber("simulated_moves", result.SimulatedMoves);
        json.WriteNumber("seconds", result.Seconds);
        json.WriteNumber("regions", result.Regions);
        json.WriteNumber("cut_edges", result.CutEdges);
    }

    private static void WritePlace(Utf8JsonWriter json, AgentResult agent, Graph? named)
    {
        if (agent.Inside is { } passage)
        {
            json.WriteNull("node");
            json.WriteStartObject("inside");
            json.WriteNumber("from", passage.From);
            json.WriteNumber("to", passage.To);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNumber("node", agent.Node);
        }

        if (named is not null)
        {
            json.WriteString("node_name", agent.Inside is null ? named.NameOf(agent.Node) : null);
        }
    }

    private static void WriteAgent(Utf8JsonWriter json, BigInteger label, AgentResult agent, Graph? named)
    {
        json.WriteStartObject();
        WriteDigits(json, "label", label);
        WritePlace(json, agent, named);
        json.WriteString("fate", Fates[(int)agent.Fate]);
        json.WriteStartArray("states");
        foreach (var (state, round) in agent.States)
        {
            json.WriteStartObject();
            json.WriteString("state", state);
            WriteDigits(json, "round", round);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (agent.Report.Count > 0)
        {
            json.WriteStartObject("report");
            foreach (var (name, value) in agent.Report)
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
