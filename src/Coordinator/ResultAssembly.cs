using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>Puts a run's result together from the coordinator's history and the regions' last words.</summary>
internal sealed class ResultAssembly(RunPlan plan)
{
    private readonly AgentResults _agents = new(plan.TeamSize);

    /// <summary>Takes some agents. They come ahead of their region's last words.</summary>
    public void Add(FinalAgent[] agents) => Array.ForEach(agents, _agents.Set);

    public RunResult Assemble(Ledger ledger, Finish finish, string? reason, IReadOnlyList<FinalPart> parts)
    {
        var history = ledger.History;
        var lastMoves = parts.Sum(part => part.LastMoves);
        return new RunResult
        {
            Outcome = finish.Outcome,
            Reason = reason,
            Succeeded = finish.Outcome is Outcome.Gathered or Outcome.GoalReached || (finish.Outcome, plan.Goal.Kind) is (Outcome.RoundLimit, GoalKind.None),
            Round = finish.Round,
            Moves = history.Counts.Moves + lastMoves,
            Agents = _agents,
            Advice = plan.Terms.Advice,
            FirstMeeting = history.FirstMeeting,
            FirstTogether = history.FirstTogether,
            TogetherSince = history.TogetherSince,
            Meetings = history.Counts.Meetings,
            Exchanges = history.Counts.Exchanges,
            Messages = history.Counts.Messages,
            MessageBytes = history.Counts.MessageBytes,
            PeakStateBytes = Math.Max(ledger.PeakStateBytes, parts.Max(part => part.PeakStateBytes)),

            // Only observers count, and an observed run is one region.
            Counters = parts[0].Counters,
            PlayedRounds = history.PlayedRounds,
            JumpedRounds = history.JumpedRounds,
            SimulatedMoves = history.SimulatedMoves + lastMoves,
            Seconds = ledger.Elapsed.TotalSeconds,
            Regions = plan.Partition.RegionCount,
            CutEdges = plan.Partition.CutEdges,
        };
    }
}
