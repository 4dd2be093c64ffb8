using System.Text.Json;
using Gathering.Protocols;

namespace Gathering.Live;

/// <summary>
/// The protocol that the player writes, one round at a time: in each, take this port if the node has it, and else stay.
/// Both twins run it. An agent with another label only stands there.
/// </summary>
/// <param name="ports">The port of each round so far; <see cref="Stay"/> for none.</param>
internal sealed class TwinProtocol(int[] ports) : Protocol
{
    public const int TwinLabel = 1;
    public const int Stay = -1;

    public override string Name => "your moves";

    /// <summary>What a twin has perceived in each round, from its report.</summary>
    public static Glimpse[] GlimpsesOf(AgentResult twin) =>
        [.. twin.Report.Select(fact => JsonSerializer.Deserialize<Glimpse>(fact.Value)!)];

    public override Agent CreateAgent(AgentStart start) => start.Label == TwinLabel ? new Twin(ports) : new Bystander();

    private sealed class Twin : Agent
    {
        private readonly int[] _ports;
        private readonly List<Glimpse> _glimpses = [];

        public Twin(int[] ports) => (_ports, State) = (ports, "twin");

        public override Decision Act(Perception here)
        {
            var port = _glimpses.Count < _ports.Length ? _ports[_glimpses.Count] : Stay;
            int[] labels = [.. here.Others.Select(peer => (int)peer.Label)];
            _glimpses.Add(new Glimpse(here.Degree, here.EntryPort, here.JustMoved, labels));
            return port != Stay && port < here.Degree ? Decision.Move(port) : Decision.Stay;
        }

        public override IReadOnlyList<Fact> Report() =>
            [.. _glimpses.Select((glimpse, clock) => new Fact($"{clock}", JsonSerializer.Serialize(glimpse)))];
    }

    private sealed class Bystander : Agent
    {
        public Bystander() => State = "bystander";

        public override Decision Act(Perception here) => Decision.Stay;
    }
}

/// <summary>
/// One round, as an agent perceives it. It is made inside the agent, which has nothing else to put in.
/// </summary>
/// <param name="Degree">The ports of its node.</param>
/// <param name="Entry">The port by which it came, if it has ever moved.</param>
/// <param name="Moved">Whether it has just done so.</param>
/// <param name="Others">The labels of the others on its node.</param>
internal sealed record Glimpse(int Degree, int? Entry, bool Moved, int[] Others);
