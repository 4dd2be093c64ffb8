using System.Numerics;

namespace Gathering.Protocols;

/// <summary>Two agents with different labels run <see cref="Tz"/>, and declare when they meet.</summary>
public sealed class RendezvousProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "rendezvous";

    /// <inheritdoc/>
    public override string Summary => "two agents with different labels meet by TZ, with no advice";

    /// <inheritdoc/>
    public override IReadOnlyList<ProtocolOption> Options => [ProtocolOption.Tz];

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) =>
        start.Get(ProtocolOption.Tz) == ProtocolOption.Restarting
            ? new RestartingSeeker(start.Label)
            : new Seeker(start.Label);

    private class Seeker(BigInteger label) : Agent
    {
        public override Decision Act(Perception here) =>
            here.Others.Count > 0 ? Decision.Declare : Decision.Walk(StartTz(label), Until.Company());

        protected virtual Route StartTz(BigInteger ownLabel) => new Tz(ownLabel);
    }

    private sealed class RestartingSeeker(BigInteger label) : Seeker(label)
    {
        protected override Route StartTz(BigInteger ownLabel) => new RestartingTz(ownLabel);
    }
}
