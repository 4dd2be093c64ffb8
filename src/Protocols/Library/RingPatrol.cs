namespace Gathering.Protocols;

/// <summary>
/// Agents go round a ring whose edges come and go, and turn round when they arrive in company. So one stays at each end
/// of an edge that is gone for good, and a third walks between them. It follows "Computability of Perpetual Exploration
/// in Highly Dynamic Rings" by Bournat, Dubois and Petit.
/// </summary>
public sealed class RingPatrolProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "ring-patrol";

    /// <inheritdoc/>
    public override string Summary => "three agents visit each node of a ring for ever, even if an edge never returns";

    /// <inheritdoc/>
    public override string Goal => GoalNames.Patrol;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Patroller();

    // It tries a port in every round, so what it perceives tells it its direction, and it needs no field.
    private sealed class Patroller : Agent
    {
        public override Decision Act(Perception here)
        {
            if (!here.JustMoved)
            {
                return Decision.Move(here.BlockedAt ?? 0);
            }

            var back = here.EntryPort!.Value;
            return Decision.Move(here.Others.Count > 0 ? back : (back + 1) % here.Degree);
        }
    }
}
