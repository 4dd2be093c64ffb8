using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>Puts a run's result together from the coordinator's history and the regions' last words.</summary>
internal sealed class ResultAssembly(RunPlan plan)
{
    private AgentResult[]? _agents;
    private StateEntry[] _lastStates = [];

    /// <summary>Takes some agents. Those of a remote region come ahead of its last words, a few thousand at a time.</summary>
    public void Add(IEnumerable<FinalAgent> agents)
    {
        _agents ??= new AgentResult[plan.TeamSize];
        foreach (var agent in agents)
        {
            // In a large team most agents have gone through the same states, and share one list.
            StateEntry[] states = [.. agent.States.Select(entry => new StateEntry(entry.State, entry.Round))];
            _lastStates = states.AsSpan().SequenceEqual(_lastStates) ? _lastStates : states;
            _agents[agent.Id] = new AgentResult(agent.Node, _lastStates, agent.Report);
        }
    }

    public RunResult Assemble(Ledger ledger, Finish finish, string? reason, IReadOnlyList<FinalPart> parts)
    {
        Add(parts.SelectMany(part => part.Agents));
        var history = ledger.History;
        var lastMoves = parts.Sum(part => part.LastMoves);
        return new RunResult
        {
            Outcome = finish.Outcome,
            Reason = reason,
            Succeeded = finish.Outcome is Outcome.Gathered or Outcome.GoalReached || (finish.Outcome, plan.Goal.Kind) is (Outcome.RoundLimit, GoalKind.None),
            Round = finish.Round,
            Moves = history.Counts.Moves + lastMoves,
            Agents = _agents!,
            Advice = plan.Terms.Advice,
            FirstMeeting = history.FirstMeeting,
            FirstTogether = history.FirstTogether,
            TogetherSince = history.TogetherSince,
            Meetings = history.Counts.Meetings,
            Exchanges = history.Counts.Exchanges,
            Messages = history.Counts.Messages,
            MessageBytes = history.Counts.MessageBytes,
            PeakStateBytes = Math.Max(ledger.PeakStateBytes, parts.Max(part => part.PeakStateBytes)),
            Counters = [.. parts.SelectMany(part => part.Counters)],
            PlayedRounds = history.PlayedRounds,
            JumpedRounds = history.JumpedRounds,
            SimulatedMoves = history.SimulatedMoves + lastMoves,
            Seconds = ledger.Elapsed.TotalSeconds,
            Regions = plan.Partition.RegionCount,
            CutEdges = plan.Partition.CutEdges,
        };
    }
}
