using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

// For the search: two records that can come to no different end must have the same bytes.
internal sealed partial class AgentRecord
{
    /// <summary>Gives itself, for the user's code to read that part of its past.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AgentRecord Recalling(Past past)
    {
        Activity?.Recall(past);
        return this;
    }

    /// <summary>Forgets, at a barrier, all of its past that is not to be kept.</summary>
    /// <param name="kept">What to keep.</param>
    /// <param name="round">The round that is over. Unless that is kept, the next is round 1.</param>
    public void Forget(Past kept, BigInteger round)
    {
        Ensure.That(Activity is not null, "only an agent with a clock of its own can forget the round");
        var keepsRound = kept.HasFlag(Past.Round);
        if (Agent is null)
        {
            Deadline -= keepsRound ? 0 : round;
            return;
        }

        var setBack = Activity.Forget(kept);
        Deadline -= setBack;
        (Decisions, OthersBefore, WokeIn) = (0, Trail is null ? 0 : OthersBefore, keepsRound ? WokeIn : 0);
        Appearance = Appearance! with { Since = 0, StateSince = keepsRound ? Appearance.StateSince : 0 };
        Ports = (
            kept.HasFlag(Past.ExitPorts) ? Ports.Exit : Route.NoPort,
            kept.HasFlag(Past.EntryPorts) ? Ports.Entry : Route.NoPort);
        _states.Clear();

        // A move that has been made, or was blocked, only makes the agent due.
        if (Plan?.Kind == DecisionKind.Move && !Activity.IsPlanPending)
        {
            Plan = Decision.Move(0);
        }
    }
}
