namespace Gathering.Protocols;

/// <summary>
/// Each node's whiteboard points at a port. An agent turns the pointer to the next port, and leaves by the one that it
/// found. It remembers nothing. The rule is that of Yanovski, Wagner and Bruckstein.
/// </summary>
public sealed class RotorRouterProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "rotor-router";

    /// <inheritdoc/>
    public override string Summary => "agents without memory explore, as each node sends them out by its ports in turn";

    /// <inheritdoc/>
    public override string Goal => GoalNames.Exploration;

    /// <inheritdoc/>
    public override bool UsesBoards => true;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Router();

    private sealed class Router : Agent
    {
        public override Decision Act(Perception here)
        {
            var degree = here.Degree;
            var port = here.Board is int written ? written : 0;

            // A scenario, or a Byzantine agent, may have written any number.
            if (port < 0 || port >= degree)
            {
                port = ((port % degree) + degree) % degree;
            }

            here.Write(port + 1 < degree ? port + 1 : 0);
            return Decision.Move(port);
        }
    }
}
