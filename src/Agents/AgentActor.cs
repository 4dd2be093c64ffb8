using Akka.Actor;

namespace Gathering.Agents;

/// <summary>
/// One agent. It gets a <see cref="Turn"/> from the node on which it stands, and sends it back answered. It knows no other
/// actor. A fault of its protocol is thrown to its region, which ends the run.
/// </summary>
internal sealed class AgentActor(Household household) : UntypedActor
{
    private Mind? _mind;

    protected override void OnReceive(object message)
    {
        if (message is not Turn turn)
        {
            Unhandled(message);
            return;
        }

        // The first turn says whose actor this is, so that all agents of a region can share one Props.
        _mind ??= new Mind(turn.Self, household);
        _mind.Play(turn);
        Sender.Tell(turn, Self);
    }
}
