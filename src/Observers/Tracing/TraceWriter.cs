using System.Numerics;
using System.Text.Json;

namespace Gathering.Observers;

/// <summary>Streams the events of a run as JSON Lines, in memory that does not grow with the run.</summary>
/// <param name="output">Where the lines go. It is left open.</param>
/// <param name="filter">Which events to write; all by default.</param>
public sealed partial class TraceWriter(Stream output, TraceFilter? filter = null) : Observer, IDisposable, IResumable
{
    private const int Version = 1;

    private readonly JsonLines _lines = new(output);
    private readonly TraceFilter _filter = filter ?? new TraceFilter();
    private string _round = "";
    private long _savedLength;

    /// <inheritdoc/>
    public override void OnStart(World world)
    {
        var json = _lines.Begin();
        json.WriteString("kind", "start");
        json.WriteString("format", "gathering-trace");
        json.WriteNumber("version", Version);
        json.WriteNumber("nodes", world.Setting.Graph.NodeCount);
        json.WriteString("advice", world.Advice.Bits);
        json.WriteStartArray("agents");
        foreach (var agent in world.Setting.Agents)
        {
            json.WriteStartObject();
            json.WriteString("label", agent.Label.ToString());
            json.WriteNumber("node", agent.Node);
            if (agent.Strategy is not null)
            {
                json.WriteString("strategy", agent.Strategy);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        WriteModel(json, world);
        _lines.End();
    }

    /// <inheritdoc/>
    public override void OnRound(World world)
    {
        _round = world.Round.ToString();
        var incidents = world.Incidents;
        var present = world.Transcripts.SelectMany(transcript => transcript.Present).Order()
            .Select(index => world.Agents[index]).ToList();
        WriteFaults(world, incidents);
        WriteEach(
            TraceKinds.Wake,
            "wake",
            Those(world, incidents, IncidentKind.Woke),
            (json, agent) => json.WriteString("state", agent.State));
        var choices = world.Choices;
        WriteSchedule(choices);
        WriteEach(
            TraceKinds.Arrive,
            "arrive",
            Those(world, incidents, IncidentKind.Arrived),
            (json, agent) => json.WriteNumber("entry_port", agent.EntryPort!.Value));
        WriteByzantine(world, choices);
        WriteMeetings(world);
        foreach (var transcript in world.Transcripts)
        {
            WriteTalk(transcript);
        }

        WriteEach(
            TraceKinds.State,
            "state",
            present.Where(agent => agent.NextState != agent.State || !Equals(agent.NextShown, agent.Shown)),
            WriteState);
        WriteEach(TraceKinds.Declare, "declare", present.Where(agent => agent.Declares), (_, _) => { });
        WriteEach(
            TraceKinds.Blocked,
            "blocked",
            Those(world, incidents, IncidentKind.Blocked),
            (json, agent) => json.WriteNumber("port", agent.Tries!.Value));
        WriteEach(
            TraceKinds.Move,
            "move",
            world.Movers.OrderBy(agent => agent.Index),
            (json, agent) =>
            {
                var link = world.Setting.Graph.Follow(agent.Node, agent.Leaves!.Value);
                json.WriteNumber("port", agent.Leaves.Value);
                json.WriteNumber("to", link.Node);
                json.WriteNumber("entry_port", link.Port);
            });
    }

    /// <inheritdoc/>
    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds)
    {
        if (_filter.Wants(TraceKinds.Skip))
        {
            Begin("skip", firstRound.ToString()).WriteString("rounds", rounds.ToString());
            _lines.End();
        }
    }

    /// <inheritdoc/>
    public override void OnJump(World world, Jump jump)
    {
        if (_filter.Wants(TraceKinds.Jump))
        {
            var json = Begin("jump", jump.FirstRound.ToString());
            json.WriteString("period", jump.Period.ToString());
            json.WriteString("periods", jump.Periods.ToString());
            _lines.End();
        }
    }

    /// <inheritdoc/>
    public override void OnEnd(World world, Outcome outcome, BigInteger round)
    {
        Begin("end", round.ToString()).WriteString("outcome", outcome.Name());
        _lines.End();
        _lines.Flush();
    }

    /// <summary>Writes the lines still held, which there are if the run failed.</summary>
    public void Dispose() => _lines.Dispose();

    object?[] IResumable.Givens(World world) => [_lines, _filter];

    void IResumable.OnSave()
    {
        _lines.Flush();
        _savedLength = (_lines.Output as IRewindable)?.Secure() ?? 0;
    }

    void IResumable.OnRestore() => (_lines.Output as IRewindable)?.RewindTo(_savedLength);

    private static void WriteValue(Utf8JsonWriter json, string name, object? value)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(ValueJson.Of(value), skipInputValidation: true);
    }

    private static void WriteNode(Utf8JsonWriter json, int node)
    {
        if (node == AgentView.NoNode)
        {
            json.WriteNull("node");
        }
        else
        {
            json.WriteNumber("node", node);
        }
    }

    private static void WriteIndices(Utf8JsonWriter json, string name, IEnumerable<int> agents)
    {
        json.WriteStartArray(name);
        foreach (var agent in agents)
        {
            json.WriteNumberValue(agent);
        }

        json.WriteEndArray();
    }

    private static void WriteState(Utf8JsonWriter json, AgentView agent)
    {
        json.WriteString("from", agent.State);
        json.WriteString("state", agent.NextState);
        WriteValue(json, "shown", agent.NextShown);
    }

    private void WriteEach(
        TraceKinds kind, string name, IEnumerable<AgentView> agents, Action<Utf8JsonWriter, AgentView> writeFields)
    {
        foreach (var agent in _filter.Wants(kind) ? agents.Where(agent => _filter.Wants(agent.Index)) : [])
        {
            writeFields(Begin(name, agent.Index, agent.Node), agent);
            _lines.End();
        }
    }

    private void WriteMeetings(World world)
    {
        if (!_filter.Wants(TraceKinds.Meeting))
        {
            return;
        }

        foreach (var node in world.MeetingNodes.Order())
        {
            WriteMeeting(node, edge: null, [.. world.AgentsAt(node).Select(agent => agent.Index)]);
        }

        foreach (var transcript in world.Transcripts.Where(transcript => transcript.Edge is not null))
        {
            WriteMeeting(transcript.Node, transcript.Edge, transcript.Present);
        }
    }

    private void WriteMeeting(int node, Edge? edge, IReadOnlyList<int> agents)
    {
        if (!agents.Any(_filter.Wants))
        {
            return;
        }

        var json = Begin("meeting", _round);
        WriteNode(json, node);
        if (edge is not null)
        {
            json.WritePropertyName("edge");
            WriteEdge(json, edge.Value);
        }

        WriteIndices(json, "agents", agents);
        _lines.End();
    }

    private void WriteTalk(Transcript transcript)
    {
        foreach (var turn in transcript.Turns)
        {
            foreach (var note in _filter.Wants(TraceKinds.Note) && _filter.Wants(turn.Agent) ? turn.Notes : [])
            {
                var json = Begin("note", turn.Agent, transcript.Node);
                json.WriteString("name", note.Name);
                WriteValue(json, "value", note.Value);
                _lines.End();
            }

            foreach (var message in _filter.Wants(TraceKinds.Message) ? turn.Sent : [])
            {
                WriteMessage(transcript, turn, message);
            }

            WriteMarks(transcript, turn);
        }
    }

    private void WriteMessage(Transcript transcript, TurnRecord turn, MessageRecord message)
    {
        var receivers =
            message.To is { } only ? [only] : transcript.Present.Where(agent => agent != turn.Agent).ToList();
        if (_filter.Wants(turn.Agent) || receivers.Exists(_filter.Wants))
        {
            var json = Begin("message", turn.Agent, transcript.Node);
            json.WriteNumber("exchange", turn.Exchange);
            WriteIndices(json, "to", receivers);
            json.WriteNumber("bytes", message.Bytes);
            json.WriteString("type", ValueJson.TypeOf(message.Content));
            WriteValue(json, "content", message.Content);
            _lines.End();
        }
    }

    private Utf8JsonWriter Begin(string kind, int agent, int node)
    {
        var json = Begin(kind, _round);
        json.WriteNumber("agent", agent);
        WriteNode(json, node);
        return json;
    }

    private Utf8JsonWriter Begin(string kind, string round)
    {
        var json = _lines.Begin();
        json.WriteString("kind", kind);
        json.WriteString("round", round);
        return json;
    }
}
