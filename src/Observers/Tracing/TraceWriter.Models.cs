using System.Numerics;
using System.Text.Json;

namespace Gathering.Observers;

// The lines and fields for marks and adversaries. A run that has neither gets none of them.
public sealed partial class TraceWriter
{
    // By the index of each Byzantine agent, the label that it was last seen to show.
    private readonly SortedList<int, BigInteger> _shownLabels = [];

    private static void WriteEdge(Utf8JsonWriter json, Edge edge)
    {
        json.WriteStartArray();
        json.WriteNumberValue(edge.Low);
        json.WriteNumberValue(edge.High);
        json.WriteEndArray();
    }

    private static IEnumerable<AgentView> Those(World world, IReadOnlyList<Incident> incidents, IncidentKind kind) =>
        incidents.Where(incident => incident.Kind == kind).Select(incident => world.Agents[incident.Agent]);

    private void WriteModel(Utf8JsonWriter json, World world)
    {
        if (world.Rights.Schedule != Schedule.Sync)
        {
            json.WriteString("schedule", world.Rights.Schedule == Schedule.Async ? "async" : "semi-sync");
        }

        if (world.Setting.BlackHoles.Count > 0)
        {
            WriteIndices(json, "black_holes", world.Setting.BlackHoles.Order());
        }

        if (world.Marks.ToList() is { Count: > 0 } marks)
        {
            json.WriteStartArray("marks");
            foreach (var (node, board, pebbles) in marks)
            {
                json.WriteStartObject();
                json.WriteNumber("node", node);
                WriteValue(json, "board", board);
                json.WriteNumber("pebbles", pebbles);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        foreach (var (index, agent) in world.Setting.Agents.Index().Where(each => each.Item.Strategy is not null))
        {
            _shownLabels[index] = agent.Label;
        }
    }

    private void WriteFaults(World world, IReadOnlyList<Incident> incidents)
    {
        WriteEach(TraceKinds.Lost, "lost", Those(world, incidents, IncidentKind.Lost), (_, _) => { });
        WriteEach(
            TraceKinds.Crash,
            "crash",
            Those(world, incidents, IncidentKind.Crashed),
            (json, agent) =>
                json.WriteBoolean("frozen", world.Rights.CrashKind == CrashKind.Freeze && agent.WokeIn is not null));
    }

    private void WriteSchedule(ScriptEntry choices)
    {
        if (_filter.Wants(TraceKinds.Active) && choices.Active is { } active
            && (_filter.Agents is null || active.Any(_filter.Wants)))
        {
            WriteIndices(Begin("active", _round), "agents", active);
            _lines.End();
        }

        if (_filter.Wants(TraceKinds.Missing) && choices.Missing.Count > 0)
        {
            var json = Begin("missing", _round);
            json.WriteStartArray("edges");
            foreach (var edge in choices.Missing.OrderBy(edge => (edge.Low, edge.High)))
            {
                WriteEdge(json, edge);
            }

            json.WriteEndArray();
            _lines.End();
        }
    }

    private void WriteByzantine(World world, ScriptEntry choices)
    {
        WriteEach(
            TraceKinds.Choice,
            "choice",
            choices.Choices.Keys.Order().Select(index => world.Agents[index]),
            (json, agent) => WriteIndices(json, "values", choices.Choices[agent.Index]));
        WriteEach(
            TraceKinds.Label,
            "label",
            [.. _shownLabels.Keys.Select(index => world.Agents[index])
                .Where(agent => agent.ShownLabel != _shownLabels[agent.Index])],
            (json, agent) => json.WriteString("label", (_shownLabels[agent.Index] = agent.ShownLabel).ToString()));
    }

    private void WriteMarks(Transcript transcript, TurnRecord turn)
    {
        var (found, left) = (turn.Found, turn.Left);
        if (_filter.Wants(TraceKinds.Write) && _filter.Wants(turn.Agent) && !Equals(found.Board, left.Board))
        {
            var json = Begin("write", turn.Agent, transcript.Node);
            json.WriteNumber("exchange", turn.Exchange);
            json.WriteString("type", left.Board is null ? null : ValueJson.TypeOf(left.Board));
            WriteValue(json, "board", left.Board);
            _lines.End();
        }

        if (_filter.Wants(TraceKinds.Pebble) && _filter.Wants(turn.Agent) && found.Pebbles != left.Pebbles)
        {
            var json = Begin("pebble", turn.Agent, transcript.Node);
            json.WriteNumber("exchange", turn.Exchange);
            json.WriteNumber("dropped", left.Pebbles - found.Pebbles);
            json.WriteNumber("pebbles", left.Pebbles);
            json.WriteNumber("carried", left.Carried);
            _lines.End();
        }
    }
}
