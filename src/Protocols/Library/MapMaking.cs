using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// Two agents with different labels meet by <see cref="Tz"/>. The smaller stays as a token while the other runs
/// <see cref="Est"/>, which gives it a breadth-first tree of the graph with all its ports. Then both declare.
/// </summary>
public sealed class MapMakingProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "map-making";

    /// <inheritdoc/>
    public override string Summary =>
        "two agents with different labels meet, and one maps the graph by EST with the other as its token";

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Partner(start.Label);

    private sealed class Partner(BigInteger label) : Agent
    {
        private Est? _est;

        public override Decision Act(Perception here)
        {
            if (_est is null)
            {
                return here.Others.Count == 0
                    ? Decision.Walk(new Tz(label), Until.Company())
                    : TakeRole(here.Others[0]);
            }

            if (here.Cause == Cause.RouteEnded)
            {
                here.Say(_est.TreeSize);
                return Decision.Declare;
            }

            _est.SeeToken();
            return NoRule.WalkOn(here);
        }

        // The only message is the explorer's last word.
        public override Decision Hear(Perception here) => Decision.Declare;

        public override AgentDetail? Describe() => _est is null ? null : new([], _est.Tree);

        public override IReadOnlyList<Fact> Report() => _est is null ? [] :
        [
            new Fact("nodes", _est.TreeSize.ToString()),
            new Fact(
                "tree",
                string.Join(
                    ' ', _est.Tree.Edges.Select(edge => $"{edge.From}:{edge.FromPort}-{edge.To}:{edge.ToPort}"))),
        ];

        private Decision TakeRole(Peer partner)
        {
            if (label < partner.Label)
            {
                State = "token";
                return Decision.Wait();
            }

            (State, _est) = ("explorer", new Est());
            return Decision.Walk(_est, Until.Company());
        }
    }
}
