using System.Numerics;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>The counters and the goal of a run that nobody else watches, so that it needs no world.</summary>
internal sealed record SumsSetup(LocalCounter[] Counters, LocalGoal? Goal)
{
    /// <summary>How the goal ends the run in a round with this sum, if it does.</summary>
    /// <exception cref="ObserverFaultException">It threw.</exception>
    public Ending? Judge(long sum, int teamSize, bool isAnybodyCorrect, BigInteger round)
    {
        try
        {
            return isAnybodyCorrect && Goal!.IsReached(sum, teamSize)
                    ? new Ending(Outcome.GoalReached, round, Ending.Reached(Goal))
                : Goal!.IsLost(sum, teamSize) ? new Ending(Outcome.GoalFailed, round, Ending.Lost(Goal))
                : null;
        }
        catch (Exception thrown)
        {
            throw ObserverFaultException.Threw(Goal!.Name, round, thrown);
        }
    }
}

/// <summary>A region's share of the sum of a <see cref="LocalGoal"/>.</summary>
/// <param name="InRound">In its last round.</param>
/// <param name="AtRest">In the later rounds that it does not play.</param>
internal readonly record struct GoalShare(long InRound, long AtRest);

/// <summary>
/// Sums over the agents of one region, once in each round that it plays. A <see cref="LocalView"/> shows nothing that
/// changes in the rounds that are skipped, so those are counted by multiplying.
/// </summary>
internal sealed class LocalSums(Region region, SumsSetup setup, int teamSize)
{
    // A call for each slice lets the runtime optimise the loop within the first round, for the user's own class.
    private const int Slice = 1024;
    private const int Stride = 48;

    private const long NotKept = long.MinValue;

    private readonly PartyView _view = new(region);
    private readonly long[] _latest = new long[setup.Counters.Length];

    // For each counter and the goal, by slot: what a leader adds, if that holds until its next turn. Reading its record
    // again would cost more than a step of its route.
    private readonly long[][] _kept =
        [.. Enumerable.Repeat<long[]>([], setup.Counters.Length + (setup.Goal is null ? 0 : 1))];
    private BigInteger[] _untold = new BigInteger[setup.Counters.Length];
    private BigInteger _countedUpTo = region.Clock.Round;
    private long _goalInRound;
    private long _goalLatest;

    // The latest sums hold until the next round that is played, unless somebody has left the region.
    private int _population = -1;

    /// <summary>The other regions' share of the goal's sum, while none of them plays.</summary>
    public long? GoalElsewhere { get; set; }

    /// <summary>Adds the round under way. It is called again if a party comes out of another region's edge.</summary>
    /// <returns>Whether the goal may end the run with this round.</returns>
    public bool SeeRound()
    {
        var round = region.Clock.Round;
        if (round == _countedUpTo)
        {
            AddLatest(rounds: -1);
        }

        Count();
        AddLatest(rounds: 1);
        (_countedUpTo, _goalInRound) = (round, _goalLatest);
        return setup.Goal is not null
            && GoalElsewhere + _goalInRound is { } sum
            && setup.Judge(sum, teamSize, region.Adversity?.Roster.Team.Correct != 0, round) is not null;
    }

    /// <summary>Adds the rounds up to this one, in which nothing happens here.</summary>
    public void Pass(BigInteger round)
    {
        if (round > _countedUpTo)
        {
            CountIfStale();
            AddLatest(round - _countedUpTo);
            _countedUpTo = round;
        }
    }

    /// <summary>Leaves the rounds of a jump to the coordinator, which knows what a period adds.</summary>
    public void NoteJump() => _countedUpTo = region.Clock.Round;

    public GoalShare ShareOfGoal(bool isStill)
    {
        if (isStill && setup.Goal is not null)
        {
            CountIfStale();
        }

        return new GoalShare(_goalInRound, _goalLatest);
    }

    /// <summary>What each counter has gained since this was last asked, up to a round that is over.</summary>
    public BigInteger[] Take(BigInteger round)
    {
        Pass(round);
        return Interlocked.Exchange(ref _untold, new BigInteger[_untold.Length]);
    }

    private void AddLatest(BigInteger rounds)
    {
        for (var index = 0; index < _latest.Length; index++)
        {
            _untold[index] += rounds * _latest[index];
        }
    }

    private void CountIfStale()
    {
        if (_population != region.Border.Population)
        {
            Count();
        }
    }

    private void Count()
    {
        _population = region.Border.Population;
        for (var index = 0; index < _latest.Length; index++)
        {
            _latest[index] = Sum(new OfCounter(setup.Counters[index]), index);
        }

        _goalLatest = setup.Goal is { } goal ? Sum(new OfGoal(goal), _latest.Length) : 0;
    }

    private long Sum<TSummand>(TSummand summand, int index)
        where TSummand : struct, ISummand
    {
        if (_kept[index].Length < region.Positions.Parties.Length)
        {
            Array.Resize(ref _kept[index], region.Positions.Parties.Length * 9 / 8);
        }

        try
        {
            // Backwards: the pass before has left the last parties in the cache, and the next needs the first.
            var sum = region.Adversity is { } adversity ? SumAway(summand, adversity) : 0;
            for (var end = region.Positions.Parties.Length; end > 0; end -= Slice)
            {
                sum = checked(sum + SumOnNodes(summand, index, Math.Max(0, end - Slice), end));
            }

            return sum;
        }
        catch (Exception thrown)
        {
            throw ObserverFaultException.Threw(summand.Name, region.Clock.Round, thrown);
        }
    }

    private long SumOnNodes<TSummand>(TSummand summand, int index, int first, int end)
        where TSummand : struct, ISummand
    {
        var (view, kept, sum) = (_view, _kept[index], 0L);
        var parties = region.Positions.Parties;

        // A fault, or the shortcut of lone moves, changes an agent without setting its route anew.
        var (isLast, afterMove) = (index == _kept.Length - 1 && region.Adversity is null, region.LoneTurns.AfterMove);
        for (var slot = end - 1; slot >= first; slot--)
        {
            Prefetch.Value(ref parties[Math.Max(0, slot - Stride)]);
            ref var party = ref parties[slot];
            if (party.Leader is null)
            {
                continue;
            }

            view.Show(slot, party);
            var added = party.IsSummed ? kept[slot] : NotKept;
            if (added == NotKept)
            {
                view.HasReadPlace = false;
                added = summand.Count(view);
                if (!party.IsSummed)
                {
                    kept[slot] = view.HasReadPlace ? NotKept : added;
                    party.IsSummed = isLast && party.Route != afterMove;
                    if (party.IsSummed)
                    {
                        view.KeepState();
                    }
                }
            }

            sum = checked(sum + added);
            for (var member = 1; member < party.Size; member++)
            {
                view.Member = member;
                sum = checked(sum + summand.Count(view));
            }
        }

        return sum;
    }

    private long SumAway<TSummand>(TSummand summand, Adversity adversity)
        where TSummand : struct, ISummand
    {
        var sum = 0L;
        foreach (var party in adversity.Edges.Everybody.Concat(adversity.Faults.Gone))
        {
            foreach (var agent in party.Members)
            {
                _view.ShowAway(agent, party.Inside is null ? party.Node : AgentView.NoNode);
                sum = checked(sum + summand.Count(_view));
            }
        }

        _view.ShowAway(agent: null, AgentView.NoNode);
        return sum;
    }

    private interface ISummand
    {
        string Name { get; }

        long Count(LocalView agent);
    }

    private readonly struct OfCounter(LocalCounter counter) : ISummand
    {
        public string Name => $"{counter}";

        public long Count(LocalView agent) => counter.Count(agent);
    }

    private readonly struct OfGoal(LocalGoal goal) : ISummand
    {
        public string Name => goal.Name;

        public long Count(LocalView agent) => goal.Count(agent);
    }
}
