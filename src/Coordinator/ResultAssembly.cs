using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>Puts a run's result together from the coordinator's history and the regions' last words.</summary>
internal static class ResultAssembly
{
    public static RunResult Assemble(RunPlan plan, History history, Finish finish, string? reason, IReadOnlyList<FinalPart> parts, TimeSpan elapsed)
    {
        var agents = new AgentResult[plan.TeamSize];
        foreach (var agent in parts.SelectMany(part => part.Agents))
        {
            agents[agent.Id] = new AgentResult(agent.Node, [.. agent.States.Select(entry => new StateEntry(entry.State, entry.Round))], agent.Report);
        }

        var lastMoves = parts.Sum(part => part.LastMoves);
        return new RunResult
        {
            Outcome = finish.Outcome,
            Reason = reason,
            Succeeded = finish.Outcome is Outcome.Gathered or Outcome.GoalReached || (finish.Outcome, plan.Goal.Kind) is (Outcome.RoundLimit, GoalKind.None),
            Round = finish.Round,
            Moves = history.Counts.Moves + lastMoves,
            Agents = agents,
            Advice = plan.Terms.Advice,
            FirstMeeting = history.FirstMeeting,
            FirstTogether = history.FirstTogether,
            TogetherSince = history.TogetherSince,
            Meetings = history.Counts.Meetings,
            Exchanges = history.Counts.Exchanges,
            Messages = history.Counts.Messages,
            MessageBytes = history.Counts.MessageBytes,
            PeakStateBytes = parts.Max(part => part.PeakStateBytes),
            Counters = [.. parts.SelectMany(part => part.Counters)],
            PlayedRounds = history.PlayedRounds,
            JumpedRounds = history.JumpedRounds,
            SimulatedMoves = history.SimulatedMoves + lastMoves,
            Seconds = elapsed.TotalSeconds,
            Regions = plan.Partition.RegionCount,
            CutEdges = plan.Partition.CutEdges,
        };
    }
}
