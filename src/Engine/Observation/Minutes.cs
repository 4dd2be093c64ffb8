using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>Writes down a meeting that is over, before it is closed.</summary>
internal static class Minutes
{
    /// <param name="meeting">The meeting.</param>
    /// <param name="node">Its node, by the graph's numbering.</param>
    public static Transcript Of(Meeting meeting, int node)
    {
        var (present, turns) = (new int[meeting.Present.Length], new TurnRecord[meeting.Turns.Length]);
        for (var place = 0; place < present.Length; place++)
        {
            present[place] = meeting.Present[place].Id;
        }

        for (var index = 0; index < turns.Length; index++)
        {
            // A decision to follow holds a peer, which no checkpoint can save for an observer that keeps this.
            var turn = Record(meeting.Turns[index], present);
            turns[index] = meeting.Turns[index].Answer?.Kind == DecisionKind.Follow
                ? turn with { Decision = turn.Decision }
                : turn;
        }

        return new Transcript(node, present, turns);
    }

    private static TurnRecord Record(Turn turn, int[] present) => new(
        turn.Exchange,
        present[turn.Place],
        turn.Answer is null ? null : turn.Cause,
        Decision: null,
        turn.HasSpoken ? RecordMessages(turn, present) : [],
        turn.Notes)
    {
        Answer = turn.Answer,
        Found = AtHand(turn.MarksChange?.Found ?? default),
        Left = AtHand(turn.MarksChange?.Left ?? default),
    };

    private static MarksAtHand AtHand((object? Board, int Pebbles, int Carried) marks) =>
        new(marks.Board, marks.Pebbles, marks.Carried);

    private static MessageRecord[] RecordMessages(Turn turn, int[] present) =>
    [
        .. turn.Sent.Select(sent => new MessageRecord(
            sent.To is { } peer ? present[peer.Place] : null,
            sent.Content,
            turn.Scene.Terms.Codec.SizeOf(sent.Content))),
    ];
}
