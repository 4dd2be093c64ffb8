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
    private readonly PartyView _view = new(region);
    private readonly long[] _latest = new long[setup.Counters.Length];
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
            _latest[index] = Sum(new OfCounter(setup.Counters[index]));
        }

        _goalLatest = setup.Goal is { } goal ? Sum(new OfGoal(goal)) : 0;
    }

    private long Sum<TSummand>(TSummand summand)
        where TSummand : struct, ISummand
    {
        try
        {
            return checked(SumOnNodes(summand) + (region.Adversity is { } adversity ? SumAway(summand, adversity) : 0));
        }
        catch (Exception thrown)
        {
            throw ObserverFaultException.Threw(summand.Name, region.Clock.Round, thrown);
        }
    }

    // It reads a party's record only if the user's code asks for something in it.
    private long SumOnNodes<TSummand>(TSummand summand)
        where TSummand : struct, ISummand
    {
        var (view, sum) = (_view, 0L);
        var parties = region.Positions.Parties;
        for (var slot = 0; slot < parties.Length; slot++)
        {
            ref readonly var party = ref parties[slot];
            if (party.Leader is null)
            {
                continue;
            }

            view.Show(slot, party);
            sum = checked(sum + summand.Count(view));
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
