using System.Collections.Immutable;
using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// The paper's dedicated algorithm A(L, n). An agent runs EXPLO(n), which wakes everybody, and is then advanced. The
/// advanced agents on a node run TZ together, with a label made of their labels, until they are the whole team.
/// </summary>
public sealed class DedicatedProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "dedicated";

    /// <inheritdoc/>
    public override string Summary =>
        "the paper's A(L, n): gathering with detection for agents that know the team and the graph's size";

    /// <inheritdoc/>
    public override IReadOnlyList<ProtocolOption> Options => [ProtocolOption.Beta, ProtocolOption.Tz];

    /// <inheritdoc/>
    public override string Oracle => OracleNames.NodesAndTeam;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => start.Get(ProtocolOption.Tz) == ProtocolOption.Restarting
        ? new RestartingMember(start.Label, start.Advice.Numbers(), start.Get(ProtocolOption.Beta))
        : new Member(start.Label, start.Advice.Numbers(), start.Get(ProtocolOption.Beta));

    private class Member : Agent
    {
        private const string Advanced = "advanced";

        private static readonly Until GroupMayGrow = Until.Arrival();

        private readonly BigInteger _label;
        private readonly Explo _explo;

        // A group is a mixed-radix number, with one digit for each label of the team.
        private readonly ImmutableArray<BigInteger> _labels;
        private readonly ImmutableArray<BigInteger> _digitWeights;
        private readonly BigInteger _wholeTeam;
        private BigInteger _group;

        public Member(BigInteger label, ImmutableArray<BigInteger> advice, int beta)
        {
            _label = label;
            _explo = new Explo(advice[0], beta);
            var (labels, weights, weight) = (new List<BigInteger>(), new List<BigInteger>(), BigInteger.One);
            for (var at = 1; at < advice.Length; at += 2)
            {
                labels.Add(advice[at]);
                weights.Add(weight);
                weight *= advice[at + 1] + 1;
            }

            (_labels, _digitWeights, _wholeTeam) = ([.. labels], [.. weights], weight - 1);
        }

        public override Decision Act(Perception here)
        {
            if (here.Cause == Cause.Woke)
            {
                return Decision.Walk(_explo.For(_explo.Length - 1));
            }

            if (Shown is null)
            {
                // Shown with the last move of EXPLO, so that peers see it on arrival.
                Shown = Advanced;
                return Decision.Walk(_explo);
            }

            var group = here.Others.Where(peer => peer.Shown is Advanced)
                .Aggregate(WeightOf(_label), (sum, peer) => sum + WeightOf(peer.Label));
            if (group == _group)
            {
                return NoRule.WalkOn(here);
            }

            _group = group;
            return group == _wholeTeam ? Decision.Declare : Decision.Walk(StartTz(group + 1), GroupMayGrow);
        }

        protected virtual Route StartTz(BigInteger groupLabel) => new Tz(groupLabel);

        // The demonstrations give agents advice that leaves labels out.
        private BigInteger WeightOf(BigInteger label) =>
            _labels.BinarySearch(label) is >= 0 and var digit ? _digitWeights[digit] : _wholeTeam + 1;
    }

    private sealed class RestartingMember(BigInteger label, ImmutableArray<BigInteger> advice, int beta)
        : Member(label, advice, beta)
    {
        protected override Route StartTz(BigInteger groupLabel) => new RestartingTz(groupLabel);
    }
}
