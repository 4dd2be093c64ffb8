using System.Numerics;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>
/// Two cruisers meet, and one turns token, by the round that the proof in docs/proofs.md gives for this setting.
/// </summary>
internal sealed class TokenAppears : Lemma, IEachRoundLemma
{
    private BigInteger? _deadline;
    private bool _isJudged;

    public override string Name => "token-appears";

    public override string Source => "Lemma 4.2";

    public override string? WhyVoid() => base.WhyVoid() ?? Run switch
    {
        { RestartsTz: false } => Premises.TzIsUnproved,
        { Team.Multiplicities.Count: 1 } => "all labels are equal",
        _ => Run.WhyNotThePapersModel ?? (Run.Certificate is null ? "the graph is too large to certify" : null),
    };

    /// <summary>The round by which two cruisers have met.</summary>
    /// <param name="agents">Agents on distinct nodes, with at least two labels.</param>
    /// <param name="beta">The exponent β of EXPLO.</param>
    /// <param name="coverMoves">C, the moves in which the walk covers the graph from every start.</param>
    public static BigInteger Deadline(IReadOnlyList<AgentSpec> agents, int beta, long coverMoves)
    {
        var first = agents.Where(agent => agent.Wake is not null).MinBy(agent => agent.Wake)!;
        var start = first.Wake!.Value;
        var allVisited =
            start + Phases(beta).First(phase => phase.TzStart - phase.Start >= coverMoves).Start + coverMoves;
        if (agents.Any(agent => agent.Wake is null || agent.Wake >= allVisited))
        {
            return allVisited;
        }

        var meeting = agents.Where(agent => agent.Label != first.Label)
            .Min(agent => MeetingBound.Round(first.Label, agent.Label, agent.Wake!.Value - start, coverMoves));
        return start + Phases(beta).First(phase => phase.TzRounds >= meeting).TzStart + meeting;
    }

    public override void OnRound()
    {
        if (_isJudged)
        {
            return;
        }

        _deadline ??= Deadline(Run.World.Setting.Agents, Run.Hg!.Beta, Run.Certificate!.CoverMoves);
        var appears = Run.Transiting.Exists(agent => agent.NextState == HgNames.Token);
        _isJudged = appears || Run.World.Round >= _deadline;
        if (_isJudged && Fails(appears && Run.World.Round <= _deadline))
        {
            Report($"no cruiser has turned token by round {_deadline}, the proof's deadline", Run.World.Agents);
        }
    }

    /// <summary>A cruiser's phases, by its own clock.</summary>
    private static IEnumerable<(BigInteger Start, BigInteger TzStart, BigInteger TzRounds)> Phases(int beta)
    {
        for (BigInteger start = 0, size = 2; ; size *= 2)
        {
            var tzStart = start + BigInteger.Pow(size, beta);
            yield return (start, tzStart, size);
            start = tzStart + size;
        }
    }
}
