namespace Gathering.Protocols;

/// <summary>
/// Two agents who know n explore a ring from which one edge may be missing in each round. Each goes straight on until
/// it learns enough to choose its direction for good. It follows "Live Exploration of Dynamic Rings" by Di Luna,
/// Dobrev, Flocchini and Santoro.
/// </summary>
public sealed class RingExplorationProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "ring-exploration";

    /// <inheritdoc/>
    public override string Summary => "two agents who know n explore a ring that may lack one edge in each round";

    /// <inheritdoc/>
    public override string Goal => GoalNames.Exploration;

    /// <inheritdoc/>
    public override string Oracle => OracleNames.Nodes;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Explorer((int)start.Advice.Number);

    private sealed class Explorer : Agent
    {
        private const string Undecided = "undecided";

        private readonly int _nodes;

        // The paper's t and b. Both are 0 once the agent has decided.
        private long _rounds;
        private int _blockedInARow;

        // The port that it has asked for and not taken: while it listens, and after it has given way.
        private int? _wanted;

        public Explorer(int nodes) => (_nodes, State) = (nodes, Undecided);

        public override Decision Act(Perception here)
        {
            if (here.Cause == Cause.Listened)
            {
                return MustGiveWay(here, _wanted!.Value) ? Decision.Stay : Take(_wanted.Value);
            }

            var onward = here.JustMoved ? Opposite(here, here.EntryPort!.Value) : here.BlockedAt ?? _wanted ?? 0;
            if (State == Undecided)
            {
                onward = ChooseDirection(here, onward);
            }

            if (here.Others.Count == 0)
            {
                return Take(onward);
            }

            _wanted = onward;
            here.Say(onward);
            return Decision.Listen;
        }

        private static int Opposite(Perception here, int port) => (port + 1) % here.Degree;

        // A port goes to the one that alone was blocked at it, and otherwise to the smaller place.
        private static bool MustGiveWay(Perception here, int port)
        {
            var wasBlocked = here.BlockedAt == port;
            return here.Inbox.Any(message => message.Content is int wanted && wanted == port
                && ((message.From.BlockedAt == port) == wasBlocked ? message.From.Place < here.Place : !wasBlocked));
        }

        private int ChooseDirection(Perception here, int onward)
        {
            var (gaveWay, wasBlocked) = (_wanted is not null, here.BlockedAt is not null);
            var isLate = _rounds++ >= (2L * _nodes) - 4;
            _blockedInARow = wasBlocked ? Math.Min(_blockedInARow + 1, _nodes - 1) : 0;

            var turns = gaveWay
                || (!wasBlocked && here.Others.Any(other => other.BlockedAt == onward))
                || (isLate && _blockedInARow >= _nodes - 1);
            if (turns || isLate || (wasBlocked && here.Others.Any(other => other.BlockedAt is null)))
            {
                (State, _rounds, _blockedInARow) = ("decided", 0, 0);
            }

            return turns ? Opposite(here, onward) : onward;
        }

        private Decision Take(int port)
        {
            _wanted = null;
            return Decision.Move(port);
        }
    }
}
