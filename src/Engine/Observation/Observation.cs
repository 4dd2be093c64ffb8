using System.Numerics;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>Shows a run to its observers, and to a goal of the user's own.</summary>
internal sealed class Observation
{
    private readonly ShownWorld _world;
    private readonly Observer[] _observers;
    private readonly GoalObserver? _goal;

    /// <summary>Shows a region that holds the whole graph.</summary>
    public Observation(Region region, ObserverSetup setup)
        : this(new RegionWorld(region, setup.Setting), setup)
    {
    }

    public Observation(ShownWorld world, ObserverSetup setup)
    {
        _world = world;
        _goal = setup.Goal is { } goal ? new GoalObserver(goal) : null;

        // The first to end a run names its outcome, so the goal comes last and hides no violation of the same round.
        _observers = _goal is null ? [.. setup.Observers] : [.. setup.Observers, _goal];
    }

    public Ending? Ending => _world.Ending;

    public World World => _world;

    public bool LastRoundHadTurns { get; set; }

    /// <summary>Whether the world goes on without anybody being shown it.</summary>
    public bool IsMuted { get; set; }

    public void Start() => ShowBetweenRounds(0, static (observer, world, _) => observer.OnStart(world));

    /// <summary>Takes a meeting that is over, before it is closed.</summary>
    public void Overhear(Meeting meeting, int? edgePort = null) => (_world as RegionWorld)?.Add(meeting, edgePort);

    /// <summary>The world in the middle of the round under way, for an adversary or a strategy.</summary>
    public World LookNow()
    {
        _world.CatchUp();
        return _world;
    }

    public void ShowRound()
    {
        _world.EnterRound();
        LastRoundHadTurns = _world.Transcripts.Count > 0;
        ShowRoundTo(_observers, _world);
    }

    /// <summary>Shows the round in which a protocol has failed, as far as it got.</summary>
    public void ShowFailure()
    {
        _world.EnterRound();
        Show(_observers, 0, static (observer, world, _) => observer.OnFailure(world));
    }

    public void ShowSkip(BigInteger firstRound, BigInteger rounds)
    {
        ShowBetweenRounds(
            (firstRound, rounds),
            static (observer, world, skip) => observer.OnSkip(world, skip.firstRound, skip.rounds));
        _world.Pass(firstRound + rounds - 1);
    }

    public void ShowMark(BigInteger round) =>
        ShowBetweenRounds(round, static (observer, world, marked) => observer.OnMark(world, marked));

    public void ShowJump(Jump jump)
    {
        _world.Pass(jump.FirstRound + jump.Rounds - 1);
        ShowBetweenRounds(jump, static (observer, world, jumped) => observer.OnJump(world, jumped));
    }

    /// <summary>
    /// Shows the invariants, and a goal that is still open, the state in which the run ends: its last round, with the
    /// states and values that were set in it. They would otherwise see those only in a round that never comes.
    /// </summary>
    /// <returns>How the run ends instead, if they find that it does.</returns>
    public Ending? TakeLastLook(Finish finish)
    {
        var (outcome, hasNewStates) = (finish.Ending.Outcome, _world.LastRoundChangedStates);
        if (outcome is Outcome.Unfinished or Outcome.InvariantViolated
            || !(hasNewStates || finish.AtRestSince is not null))
        {
            return null;
        }

        // At the limit the last moves are made, so the new states go with no round's positions exactly. What is found
        // then counts only if it is so both before and after those moves.
        var arrived = outcome == Outcome.RoundLimit && _world.Movers.Count > 0
            ? new ArrivedWorld(_world, _world.Visited)
            : null;
        var isGoalOpen = outcome is Outcome.Stuck or Outcome.RoundLimit && _goal?.Goal is not LocalGoal;
        foreach (var judge in _observers.Where(observer => observer is Invariant || (observer == _goal && isGoalOpen)))
        {
            _world.BeginLastLook(isAtRest: finish.AtRestSince is not null);
            ShowRoundTo([judge], _world);
            if (Ending is { } found && (arrived is null || OutcomeIn(arrived, judge) == found.Outcome))
            {
                return found with { Round = finish.AtRestSince ?? finish.Ending.Round, KeepsLastStates = true };
            }
        }

        return null;
    }

    public List<KeyValuePair<string, BigInteger>> End(Ending ending)
    {
        var counters = new List<KeyValuePair<string, BigInteger>>();
        ShowBetweenRounds(ending, (observer, world, end) =>
        {
            observer.OnEnd(world, end.Outcome, end.Round);
            counters.AddRange(observer.Counters());
        });
        return counters;
    }

    private Outcome? OutcomeIn(ArrivedWorld arrived, Observer judge)
    {
        arrived.Outcome = null;
        ShowRoundTo([judge], arrived);
        return arrived.Outcome;
    }

    private void ShowRoundTo(Observer[] observers, World shown) =>
        Show(observers, shown, static (observer, _, world) => observer.OnRound(world));

    private void ShowBetweenRounds<T>(T argument, Action<Observer, World, T> call)
    {
        _world.ForgetMeetings();
        Show(_observers, argument, call);
    }

    private void Show<T>(Observer[] observers, T argument, Action<Observer, World, T> call)
    {
        foreach (var observer in IsMuted ? [] : observers)
        {
            try
            {
                call(observer, _world, argument);
            }
            catch (Exception thrown) when (thrown is not ProtocolFaultException)
            {
                throw ObserverFaultException.Threw($"{observer}", _world.Clock, thrown);
            }
        }
    }

    private sealed class GoalObserver(Goal goal) : Observer
    {
        public Goal Goal => goal;

        public override void OnRound(World world)
        {
            if (world.Agents.Any(agent => agent.Fate == Fate.Correct) && goal.IsReached(world))
            {
                world.End(Outcome.GoalReached, Ending.Reached(goal));
            }
            else if (goal.IsLost(world))
            {
                world.End(Outcome.GoalFailed, Ending.Lost(goal));
            }
        }

        public override string ToString() => goal.Name;
    }
}

/// <summary>An observer threw.</summary>
internal sealed class ObserverFaultException(string message, Exception inner) : Exception(message, inner)
{
    public static ObserverFaultException Threw(string observer, BigInteger round, Exception thrown) =>
        new($"observer {observer} in round {round}: {Thrown.Describe(thrown)}", thrown);
}
