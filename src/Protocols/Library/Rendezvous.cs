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
    public override Agent CreateAgent(AgentStart start) => new Seeker(start.Label);

    private sealed class Seeker(BigInteger label) : Agent
    {
        public override Decision Act(Perception here) =>
            here.Others.Count > 0 ? Decision.Declare : Decision.Walk(new Tz(label), Until.Company());
    }
}
