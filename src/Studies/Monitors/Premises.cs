using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>An assumption of the paper's theorem that is false of a run, or not known to be true.</summary>
/// <param name="Name">The name under which results list it.</param>
/// <param name="Why">What is amiss.</param>
internal sealed record UnmetPremise(string Name, string Why);

/// <summary>
/// Whether the paper's theorem speaks of a run of HG or of the dedicated algorithm. That depends on the scenario alone,
/// and not on how the run goes.
/// </summary>
/// <param name="Beta">The β in force.</param>
/// <param name="CoverMoves">The graph's C, if it was computed.</param>
/// <param name="Failed">The premises that do not hold.</param>
internal sealed record Premises(int Beta, long? CoverMoves, IReadOnlyList<UnmetPremise> Failed)
{
    public const string TzIsUnproved = "only tz=restarting has a proved bound";

    /// <summary>Null if none has failed, but the graph was not certified.</summary>
    public bool? Hold => Failed.Count > 0 ? false : CoverMoves is null ? null : true;

    public static bool AreStatedFor(Protocol protocol) => protocol is HgProtocol or DedicatedProtocol;

    /// <summary>Null if the paper has no theorem on the protocol.</summary>
    public static Premises? Of(WatchedRun run)
    {
        if (!AreStatedFor(run.Rules.Protocol))
        {
            return null;
        }

        var (beta, certificate) = (run.Beta, run.Certificate);
        (string Name, string? Why)[] all =
        [
            ("model", run.WhyNotThePapersModel),
            ("team", run.WhyNotGatherable),
            ("advice", run.Hg is null ? WhyAdviceIsNotTheTruth(run) : run.WhyAdviceIsTooSmall),
            ("wait-factor", run.WhyWaitsAreNotThePapers),
            ("repeats", run.WhyRepeatsAreTooFew),
            ("beta", run.WhyBetaIsTooSmall),
            ("explo", beta < certificate?.LeastBeta ? WhyExploIsTooShort(run, certificate) : null),
            ("tz", run.RestartsTz ? null : TzIsUnproved),
        ];
        return new Premises(
            beta,
            certificate?.CoverMoves,
            [.. all.Where(each => each.Why is not null).Select(each => new UnmetPremise(each.Name, each.Why!))]);
    }

    private static string WhyExploIsTooShort(WatchedRun run, CoverCertificate certificate) =>
        $"the walk needs {certificate.CoverMoves:N0} moves from node "
        + $"{Wording.Quote(run.World.Setting.Graph.NameOf(certificate.Start))}, and EXPLO({run.Nodes}) has "
        + $"{BigInteger.Pow(run.Nodes, run.Beta):N0}; beta must be at least {certificate.LeastBeta}";

    private static string? WhyAdviceIsNotTheTruth(WatchedRun run) =>
        run.World.Advice.Bits == Oracle.Find(OracleNames.NodesAndTeam)!.Advise(run.World.Setting).Bits
            ? null
            : "the advice is not the graph's size and the team";
}
