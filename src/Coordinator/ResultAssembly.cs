using System.Numerics;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>Puts a run's result together from the coordinator's history and the regions' last words.</summary>
internal sealed class ResultAssembly(RunPlan plan, Scheduler? scheduler)
{
    private readonly AgentResults _agents = new(plan.TeamSize, plan.Scenario.Setting.Graph);
    private Shortcuts _shortcutsTaken;

    /// <summary>Takes some agents. They come ahead of their region's last words.</summary>
    public void Add(FinalAgent[] agents) => Array.ForEach(agents, _agents.Set);

    public void NoteShortcut(Shortcuts taken) => _shortcutsTaken |= taken;

    public RunResult Assemble(
        Ledger ledger, IReadOnlyList<FinalPart> parts, IReadOnlyList<KeyValuePair<string, BigInteger>> counters)
    {
        var (history, ending) = (ledger.History, parts[0].Ending);
        var lastMoves = parts.Sum(part => part.LastMoves);
        NoteShortcut(history.PlayedRounds < history.Round ? Shortcuts.SkipsAndJumps : Shortcuts.None);
        foreach (var part in parts)
        {
            NoteShortcut(part.ShortcutsTaken);
        }

        var marks = parts.SelectMany(part => part.Marks)
            .SelectMany(block => MarksCodec.Unpack(block.Bytes, plan.Terms.Codec))
            .OrderBy(each => each.Node)
            .ToList();
        return new RunResult
        {
            Outcome = ending.Outcome,
            Reason = ending.Reason,
            Succeeded = ending.Outcome is Outcome.Gathered or Outcome.GoalReached
                || (ending.Outcome == Outcome.RoundLimit && plan.Goal == BuiltInGoal.None),
            Round = ending.Round,
            Moves = history.Counts.Moves + lastMoves,
            Epochs = scheduler?.EpochOf(ending.Round) ?? ending.Round,
            BlockedMoves = history.BlockedMoves - parts.Sum(part => (long)part.UncountedBlockedMoves),
            Boards = plan.Terms.UsesBoards
                ? marks.Where(each => each.Board is not null).ToDictionary(each => each.Node, each => each.Board!)
                : null,
            Pebbles = plan.Scenario.HasPebbles
                ? marks.Where(each => each.Pebbles > 0).ToDictionary(each => each.Node, each => each.Pebbles)
                : null,
            Script = scheduler is null && plan.Options.RecordScript ? new Script([]) : scheduler?.Script,
            Agents = _agents,
            Advice = plan.Terms.Advice,
            FirstMeeting = history.FirstMeeting,
            FirstTogether = history.FirstTogether,
            TogetherSince = history.TogetherSince,
            FirstUnheardMessage = history.FirstUnheardMessage,
            Meetings = history.Counts.Meetings,
            Exchanges = history.Counts.Exchanges,
            Messages = history.Counts.Messages,
            MessageBytes = history.Counts.MessageBytes,
            PeakStateBytes = Math.Max(ledger.PeakStateBytes, parts.Max(part => part.PeakStateBytes)),
            MemoryBits = plan.Options.MeasureMemory
                ? Math.Max(ledger.PeakMemoryBits, parts.Max(part => part.PeakMemoryBits))
                : null,
            Counters = counters,
            PlayedRounds = history.PlayedRounds,
            JumpedRounds = history.JumpedRounds,
            SimulatedMoves = history.SimulatedMoves + lastMoves,
            Seconds = ledger.Elapsed.TotalSeconds,
            ShortcutsTaken = _shortcutsTaken,
            Regions = plan.Partition.RegionCount,
            CutEdges = plan.Partition.CutEdges,
        };
    }
}
