using Akka.Actor;
using Gathering.Agents;

namespace Gathering.Nodes;

/// <summary>
/// One node. It gets a <see cref="Meeting"/> from its region, gives the agents their turns and relays their messages until
/// all have decided, and sends the meeting back.
/// </summary>
internal sealed class NodeActor : UntypedActor
{
    private Meeting? _meeting;
    private IActorRef? _region;
    private int _unanswered;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Turn when _meeting is not null:
                if (--_unanswered == 0)
                {
                    HoldExchange(_meeting);
                }

                break;
            case Meeting meeting when _meeting is null:
                (_meeting, _region) = (meeting, Sender);
                HoldExchange(meeting);
                break;
            default:
                throw new InvalidOperationException($"a node got a {message.GetType().Name} out of turn");
        }
    }

    private void HoldExchange(Meeting meeting)
    {
        var turns = meeting.NextExchange();
        _unanswered = turns.Length;
        if (turns.IsEmpty)
        {
            _meeting = null;
            _region!.Tell(meeting, Self);
        }

        foreach (var turn in turns)
        {
            turn.Self.Actor!.Tell(turn, Self);
        }
    }
}
