using System.Numerics;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// The coordinator's bookkeeping, with no actor in it: who may play which rounds next, and whether the run is over.
/// </summary>
internal sealed partial class RoundBarrier(
    int regions, int teamSize, Goal? goal, BigInteger? maxRounds, History history, TimeProvider? time = null)
{
    private readonly Report[] _reports = new Report[regions];
    private readonly int[] _batchesDue = new int[regions];
    private readonly JointWindows _joint = new(regions, time ?? TimeProvider.System);
    private readonly BigInteger _resumedAfter = history.Round;
    private BigInteger _windowStart;

    // The sum of a local goal in the last round that these regions have played.
    private long? _goalSum;

    public History History { get; private set; } = history;

    /// <summary>The next round in which anything happens.</summary>
    public BigInteger? NextRound => SavedNextRound ?? (NextRoundBeside(region: -1), Scheduler) switch
    {
        (var next, { } scheduler) => Bound.Least(next, scheduler.NextChoiceAfter(History.Round)) ?? History.Round + 1,
        (not null, _) when OwesQuietRound => History.Round + 1,
        (var next, _) => next,
    };

    /// <summary>
    /// The round that a run was to play next as it was saved. Its observers must be shown the same rounds, though the
    /// regions no longer know whether the last was idle.
    /// </summary>
    public BigInteger? SavedNextRound { get; set; }

    /// <summary>
    /// That round, and whether the run was at a mark before it. A region that is made anew cannot tell a wait that ends
    /// in the next round from one that has only just begun, which would put the mark off.
    /// </summary>
    public (BigInteger Round, bool IsMarked)? SavedMark { get; init; }

    /// <summary>Whether observers must see the next round, before any that look like it are skipped.</summary>
    public bool OwesQuietRound { get; set; }

    /// <summary>What the regions sum over their agents, if anything.</summary>
    public SumsSetup? Sums { get; init; }

    /// <summary>How an observer outside the regions has ended the run.</summary>
    public Ending? Ending { get; set; }

    /// <summary>
    /// Whether a marked cycle starts at the barrier before <see cref="NextRound"/>, and nothing else is under way.
    /// </summary>
    public bool IsAtMark => SavedMark is var (round, isMarked) && round == NextRound ? isMarked
        : Array.Exists(_reports, report => MotionIn(report) == Motion.SettingOff)
        ? Array.TrueForAll(_reports, report => MotionIn(report) != Motion.Other)
        : !AnyBatchIsDue && Array.TrueForAll(_reports, report => report.IsStill)
            && NextRound is var next && Array.Exists(_reports, report => report.IsAtMark && report.NextRound == next);

    /// <summary>If nothing more can happen: the last round in which anything did.</summary>
    public BigInteger? AtRestSince =>
        !Array.TrueForAll(_reports, report => report.IsAtRest) ? null
        : Scheduler is not null ? History.Round
        : AnyBatchIsDue ? null
        : History.LastAsked;

    private bool AnyBatchIsDue => _batchesDue.AsSpan().ContainsAnyExcept(0);

    /// <summary>The batches on their way to a region.</summary>
    public int BatchesDue(int region) => _batchesDue[region];

    /// <summary>
    /// Notes that each region has taken in its batches, and so must play the next round if it had any.
    /// </summary>
    public void NoteBatchesTaken()
    {
        foreach (var region in Enumerable.Range(0, regions).Where(region => _batchesDue[region] > 0))
        {
            _reports[region] =
                _reports[region] with { NextRound = History.Round + 1, IsStill = false, IsSpent = false };
        }

        Array.Clear(_batchesDue);
    }

    /// <summary>Takes a report from each region outside a window: its first, or its answer to a jump.</summary>
    public void Refresh(IEnumerable<Report> reports)
    {
        foreach (var report in reports)
        {
            Keep(report);
        }
    }

    /// <summary>
    /// Grants the next rounds. Several busy regions get one round, lest one run past the round in which another ends
    /// the run. A region that is the only busy one gets all rounds up to the next in which another has something to do.
    /// </summary>
    public List<(int Region, Grant Grant)> OpenWindow(long mostPlayedRounds)
    {
        var first = _windowStart = NextRound!.Value;
        var busy = Scheduler is null ? BusyIn(first) : [0];
        _joint.Note(busy.Count);

        // The start may already meet the goal, which no region can see alone.
        var last =
            busy.Count > 1 || History.PlayedRounds == 0 ? first : Bound.Least(NextRoundBeside(busy[0]) - 1, maxRounds);
        long? elsewhere = Sums?.Goal is null || busy.Count > 1
            ? null
            : _reports.Where(report => report.Region != busy[0]).Sum(report => report.GoalShare.AtRest);
        var grants = busy.ConvertAll(region =>
            (region, new Grant(first, last, mostPlayedRounds, _batchesDue[region]) { GoalElsewhere = elsewhere }));
        Array.Clear(_batchesDue);
        return grants;
    }

    /// <summary>
    /// Grants all regions of a run with no goal the same several rounds, unless it has had a mark to jump at. The round
    /// of the limit is left out, so that a run which gets stuck before it is seen to.
    /// </summary>
    public JointGrant[]? OpenJointWindow(long mostPlayedRounds, TimeSpan? checkpointInterval = null)
    {
        if (NextRound != History.Round + 1 || Array.Exists(_reports, report => report.HasSeenMarks))
        {
            return null;
        }

        var rounds = (int)BigInteger.Min(
            Math.Min(_joint.NextLength(checkpointInterval), mostPlayedRounds),
            (maxRounds - History.Round - 1) ?? int.MaxValue);
        return rounds < 2
            ? null
            : Array.ConvertAll(_batchesDue, batches => new JointGrant(History.Round + 1, rounds, batches));
    }

    /// <summary>Goes through a joint window's reports as if each round had been granted alone.</summary>
    public void CloseJointWindow(IReadOnlyList<JointReport> reports)
    {
        for (var index = 0; index < reports[0].Rounds.Length; index++)
        {
            var busy = BusyIn(_windowStart = History.Round + 1).Count;
            _joint.Note(busy);
            Array.Clear(_batchesDue);
            CloseWindow([.. reports.Select(report => report.Rounds[index] with { PlayedRounds = Math.Min(busy, 1) })]);
        }
    }

    /// <summary>Takes the reports of all regions that were granted the window.</summary>
    public void CloseWindow(IReadOnlyList<Report> reports)
    {
        var (added, togetherHere, lastAsked, firstMeeting) =
            (default(Counts), (BigInteger?)null, History.LastAsked, History.FirstMeeting);
        var (firstUnheard, blocked) = (History.FirstUnheardMessage, History.BlockedMoves);
        foreach (var report in reports)
        {
            firstUnheard = Bound.Least(firstUnheard, report.FirstUnheardMessage);
            added += Counts.Of(report.Tally) - Counts.Of(_reports[report.Region].Tally);
            blocked += report.Tally.BlockedMoves - _reports[report.Region].Tally.BlockedMoves;
            togetherHere ??= report.TogetherSince;
            (lastAsked, firstMeeting) =
                (BigInteger.Max(lastAsked, report.LastAsked), Bound.Least(firstMeeting, report.FirstMeeting));
            Keep(report);
            foreach (var region in report.SentTo)
            {
                _batchesDue[region]++;
            }
        }

        SavedNextRound = null;
        _goalSum = Sums?.Goal is null
            ? null
            : _reports.Sum(each => each.Round == reports[0].Round ? each.GoalShare.InRound : each.GoalShare.AtRest);

        // A team that crosses into a region together has been so for longer than that region knows.
        var togetherSince = togetherHere <= _windowStart ? History.TogetherSince ?? togetherHere : togetherHere;
        History = History with
        {
            Round = reports[0].Round,
            Counts = History.Counts + added,
            SimulatedMoves = History.SimulatedMoves + (long)added.Moves,
            BlockedMoves = blocked,
            PlayedRounds = History.PlayedRounds + reports[0].PlayedRounds,
            LastAsked = lastAsked,
            FirstMeeting = firstMeeting,
            FirstUnheardMessage = firstUnheard,
            FirstTogether = History.FirstTogether ?? togetherSince,
            TogetherSince = togetherSince,
        };
    }

    /// <summary>Accounts for a jump, each period of which adds <paramref name="perPeriod"/>.</summary>
    public void Jump(Jump jump, Counts perPeriod) => History = History with
    {
        Round = jump.FirstRound + jump.Rounds - 1,
        Counts = History.Counts + (perPeriod * jump.Periods),
        JumpedRounds = History.JumpedRounds + jump.Rounds,
        LastAsked = History.LastAsked + jump.Rounds,
        TogetherSince =
            History.TogetherSince + (History.TogetherSince >= jump.FirstRound - jump.Period ? jump.Rounds : 0),
    };

    /// <summary>How and in which round the run ends, if it ends at this barrier.</summary>
    public Ending? Verdict()
    {
        if (History.PlayedRounds == 0)
        {
            return null;
        }

        if (Array.Find(_reports, report => report.Ending is { IsWithinRound: true }) is { Ending: { } abandoned })
        {
            return abandoned with { Round = History.Round };
        }

        var isAtLimit = maxRounds is { } limit && !(NextRound <= limit);
        if (Scheduler is not null && History.Round == _resumedAfter)
        {
            // That round was judged before its movers left, and the regions no longer know how it stood then.
            return isAtLimit ? new Ending(Outcome.RoundLimit, maxRounds!.Value) : null;
        }

        // A region at rest may owe its observers a last quiet round, which is played unless the limit forbids it.
        var isSpent = (Scheduler is not null || !AnyBatchIsDue) && Array.TrueForAll(_reports, report => report.IsSpent);
        var restSince = isSpent || isAtLimit ? AtRestSince : null;
        if ((_reports[0].Ending ?? Ending ?? JudgeGoal(restSince)) is { } ending)
        {
            return ending;
        }

        return restSince is { } round && round != maxRounds
            ? new Ending(Outcome.Stuck, round) { KeepsLastStates = true }
            : isAtLimit ? new Ending(Outcome.RoundLimit, maxRounds!.Value)
            : null;
    }

    private Ending? JudgeGoal(BigInteger? restSince)
    {
        if (goal is not BuiltInGoal builtIn)
        {
            var isAnybodyCorrect = Scheduler is null || Team.Correct > 0;
            return _goalSum is { } sum ? Sums!.Judge(sum, teamSize, isAnybodyCorrect, History.Round) : null;
        }

        var hasExplored = Array.TrueForAll(_reports, report => report.IsExplored);
        var team = Scheduler is not null
            ? Team.ToStatus(hasExplored)
            : new TeamStatus(teamSize, _reports.Sum(report => report.Declared))
            {
                AreTogether = History.TogetherSince is not null,
                AreApart = Array.TrueForAll(_reports, report => report.AreAllApart),
                HaveMet = Array.Exists(_reports, report => report.HasHadCompany),
                HasExplored = hasExplored,
                IsAtRest = restSince is not null,
            };
        return builtIn.Judge(team) is not { } outcome ? null
            : builtIn.NeedsRest ? new Ending(outcome, restSince!.Value) { KeepsLastStates = true }
            : new Ending(outcome, History.Round);
    }

    private void Keep(Report report)
    {
        _reports[report.Region] = report;
        Scheduler?.Take(report.News ?? new News());
    }

    private BigInteger? NextRoundBeside(int region)
    {
        BigInteger? next = null;
        for (var other = 0; other < regions; other++)
        {
            next = other == region ? next : Bound.Least(next, NextRoundOf(other));
        }

        return next;
    }

    private List<int> BusyIn(BigInteger round) =>
        [.. Enumerable.Range(0, regions).Where(region => NextRoundOf(region) == round)];

    // A region with an older report was not granted the last round, because nobody moves in it.
    private Motion MotionIn(Report report) => report.Round == History.Round ? report.Motion : Motion.None;

    private BigInteger? NextRoundOf(int region) =>
        _batchesDue[region] > 0 ? History.Round + 1 : _reports[region].NextRound;
}
