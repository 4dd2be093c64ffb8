using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Viewer.Recording;

/// <summary>Reads a round's meetings, within a share of the budget. What does not fit is counted.</summary>
internal sealed class MeetingReader(
    Pool pool, long bytesPerRound, IReadOnlyDictionary<int, AgentRecord> recorded, int? chosen, bool hasMarks)
{
    private const int MostPresent = 64;

    // Where agents meet and nobody is asked, the page can tell all from their places. A few of these mark the round.
    private const int MostSilent = 4;
    private const int MostTurns = 64;
    private const int MostPerTurn = 16;

    public (IReadOnlyList<PlacedMeeting> Meetings, int Omitted) Read(Scene scene)
    {
        if (scene.Transcripts.Count == 0 && scene.MeetingNodes.Count == 0)
        {
            return ([], 0);
        }

        var world = scene.World;
        var chosenNode = chosen is { } index ? world.Agents[index].Node : AgentView.NoNode;
        var silent = scene.MeetingNodes.Except(scene.Transcripts.Select(transcript => transcript.Node))
            .Where((node, count) => count < MostSilent || node == chosenNode)
            .Select(node => new Transcript(node, [.. world.AgentsAt(node).Select(agent => agent.Index)], []));
        var all = scene.Transcripts.Concat(silent);
        var (meetings, bytes, spoken) = (new List<PlacedMeeting>(), 0L, 0);
        foreach (var transcript in all.OrderBy(transcript => transcript.Node != chosenNode)
            .ThenBy(transcript => transcript.Present.Count == 1)
            .TakeWhile(_ => bytes < bytesPerRound))
        {
            if (transcript.Present.Any(agent => recorded.ContainsKey(agent)))
            {
                meetings.Add(new PlacedMeeting(transcript.Node, pool.Add(Copy(transcript))));
                bytes += meetings[^1].Meeting.Json.Length;
                spoken += Math.Sign(transcript.Turns.Count);
            }
        }

        return (meetings, scene.Transcripts.Count(transcript => transcript.Turns.Count > 0) - spoken);
    }

    private Meeting Copy(Transcript transcript)
    {
        var turns = new List<Turn>();
        foreach (var turn in transcript.Turns.Count <= MostTurns ? transcript.Turns : Foremost(transcript.Turns))
        {
            turns.Add(Copy(turn));
        }

        return new Meeting(
            transcript.Present.Count,
            [.. transcript.Present.Take(MostPresent)],
            turns,
            transcript.Turns.Count - turns.Count,
            transcript.Edge is { } edge ? [edge.Low, edge.High] : null);
    }

    // In a crowd, what concerns the chosen agent goes first into the room there is, and then all talk and notes.
    private IEnumerable<TurnRecord> Foremost(IReadOnlyList<TurnRecord> turns) => turns.Index()
        .OrderBy(entry => entry.Item.Agent != chosen && !entry.Item.Sent.Any(sent => (sent.To ?? chosen) == chosen))
        .ThenBy(entry => entry.Item.Sent.Count + entry.Item.Notes.Count == 0)
        .Take(MostTurns)
        .OrderBy(entry => entry.Index)
        .Select(entry => entry.Item);

    private Turn Copy(TurnRecord turn) => new(
        turn.Exchange,
        turn.Agent,
        turn.Cause,
        turn.Decision is null ? null : Texts.Of(turn.Decision),
        turn.Sent.Count == 0 ? [] :
        [
            .. turn.Sent.Take(MostPerTurn)
                .Select(message => new Said(message.To, Texts.Of(message.Content), message.Bytes)),
        ],
        turn.Notes.Count == 0 ? [] :
        [
            .. turn.Notes.Take(MostPerTurn).Select(note => new Fact(Texts.Of(note.Name), Texts.Of(note.Value))),
        ],
        Math.Max(0, turn.Sent.Count - MostPerTurn) + Math.Max(0, turn.Notes.Count - MostPerTurn),
        hasMarks ? Marks.Of(turn.Found.Board, turn.Found.Pebbles) : null,
        hasMarks ? Marks.Of(turn.Left.Board, turn.Left.Pebbles) : null);
}
