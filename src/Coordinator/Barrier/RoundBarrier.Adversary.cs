using System.Numerics;
using Gathering.Engine;

namespace Gathering.Coordinator;

// The bookkeeping of rounds that all regions play together under an adversary.
internal sealed partial class RoundBarrier
{
    /// <summary>Null unless the run has an adversary. It is told the news in each report.</summary>
    public Scheduler? Scheduler { get; init; }

    public bool HasOneRegionInProcess => _reports is [{ SharesMemory: true }];

    /// <summary>A region to which a batch is on its way, if there is any.</summary>
    public int? AwaitsBatch => _batchesDue.AsSpan().IndexOfAnyExcept(0) is >= 0 and var region ? region : null;

    private CorrectAgents Team => _reports.Aggregate(default(CorrectAgents), (sum, report) => sum + report.Team);

    /// <summary>Gives the next round to play.</summary>
    public BigInteger OpenRound() => _windowStart = NextRound!.Value;

    public void ForgetBatches() => Array.Clear(_batchesDue);

    /// <summary>Takes each region's report on that round. No region can tell whether the team is together.</summary>
    public void CloseRound(IReadOnlyList<Report> reports)
    {
        var before = History;
        CloseWindow(reports);
        History = History with { FirstTogether = before.FirstTogether, TogetherSince = before.TogetherSince };
    }

    /// <summary>Takes a region's second report on that round.</summary>
    public void Amend(Report report) => CloseRound([report with { PlayedRounds = 0 }]);

    /// <summary>Ends that round, when all reports on it are in.</summary>
    public void NoteWhetherTogether()
    {
        var since = Team.AreTogether ? History.TogetherSince ?? History.Round : (BigInteger?)null;
        History = History with { FirstTogether = History.FirstTogether ?? since, TogetherSince = since };
    }
}
