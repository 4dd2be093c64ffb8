using System.Diagnostics;
using System.Numerics;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>One search, from its scenario to its verdict. It holds the thread that runs it.</summary>
/// <param name="scenario">The scenario, with no limit and no adversary of its own.</param>
/// <param name="options">The options.</param>
/// <param name="fail">Fails the search from another thread, for code that hangs and cannot be stopped.</param>
/// <param name="cancellation">Cuts it off.</param>
internal sealed class Search(
    Scenario scenario, SearchOptions options, Action<Exception> fail, CancellationToken cancellation)
{
    // The only run of a scenario is played that far before its loop is looked for.
    private const int RoundsBeforeLookingForLoop = 20_000;
    private const int RoundsOfLongRun = 5_000_000;

    private readonly Replays _replays = new(scenario, options);
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Goal _goal = scenario.Rules.ResolveGoal();

    // A counter ends no run, and its sum would keep all configurations apart.
    private readonly Func<Observer>[] _observers = [.. scenario.Rules.Observers.Where(make => make() is not Counter)];
    private bool _isConcluding;

    private bool HasChoice => scenario.Rules.Rights.LeaveAChoice || options.NeverJustRuns;

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(_began);

    public SearchResult Run()
    {
        var result = JustRun(RoundsBeforeLookingForLoop) ?? Explore();

        // The only run may be long and end all the same, and to play it needs no memory.
        _isConcluding = false;
        if (result.KeptApartBy is [_, ..] && !HasChoice && FindHalt() is null
            && _goal != BuiltInGoal.None && _goal != BuiltInGoal.Patrol)
        {
            result = JustRun(options.MaxStates ?? RoundsOfLongRun) is { Verdict: not SearchVerdict.CutOff } only
                ? only
                : result;
        }

        return result with { Seconds = Elapsed.TotalSeconds };
    }

    private static SearchResult Failed(Counterexample run, SearchResult result) =>
        result with { Verdict = SearchVerdict.Failed, Counterexample = run, CutOffBecause = null, KeptApartBy = [] };

    private Halt? FindHalt() =>
        _isConcluding ? null : Coordinator.Run.HaltAfter(Elapsed, options.Timeout, grace: 1, cancellation);

    /// <summary>
    /// The result, if the run ends before the adversary has a choice. Such a run is played with all shortcuts, and so
    /// may last far more rounds than there could be configurations.
    /// </summary>
    /// <param name="mostPlayed">The rounds to play of a run that may have a loop.</param>
    private SearchResult? JustRun(int mostPlayed)
    {
        var hasChoice = HasChoice;
        if (hasChoice && _replays.RoundsGiven == 0)
        {
            return null;
        }

        var (made, neverRepeats) = (new List<Observer>(), scenario.Rules.Protocol.UsesMemories);
        var rules = scenario.Rules with { Observers = [.. _observers.Select(make => Keeping(make, made))] };
        var limit = hasChoice ? _replays.RoundsGiven : options.Deadline;
        var budget = neverRepeats ? options.MaxStates ?? SearchOptions.DefaultMaxStates : mostPlayed;
        var run = _replays.Play(
            scenario with { Rules = rules, MaxRounds = limit },
            new RunOptions
            {
                Regions = 1,
                MaxPlayedRounds = hasChoice ? null : budget,
                Timeout = options.Timeout,
                DecisionTimeout = options.DecisionTimeout,
            },
            cancellation);
        var result = new SearchResult
        {
            States = run.Result?.PlayedRounds ?? 0,
            Transitions = run.Result?.PlayedRounds ?? 0,
            Invariants =
                [.. made.OfType<Invariant>().Select(each => KeyValuePair.Create(each.Name, each.TimesAsked > 0))],
        };
        return run.Result switch
        {
            { Outcome: Outcome.RoundLimit } when hasChoice => null,
            { Outcome: Outcome.Unfinished } cut => neverRepeats || FindHalt() is not null
                ? result with { Verdict = SearchVerdict.CutOff, CutOffBecause = cut.Reason }
                : null,
            { Succeeded: true } when options.SafetyOnly => result,
            { Succeeded: true } only => result with
            {
                MostRounds = new Maximum(only.Round, scenario),
                MostEpochs = new Maximum(only.Epochs, scenario),
                MostMoves = new Maximum(only.Moves, scenario),
            },
            _ => Failed(run with { Scenario = scenario with { MaxRounds = hasChoice ? null : limit } }, result),
        };

        static Func<Observer> Keeping(Func<Observer> make, List<Observer> made) => () =>
        {
            made.Add(make());
            return made[^1];
        };
    }

    private SearchResult Explore()
    {
        SharedState.RequireNoneIn([_goal, .. _observers.Select(make => make())]);
        var plan = RunPlan.For(
            scenario with { Rules = scenario.Rules with { Observers = _observers } },
            new RunOptions { Regions = 1, WantsOwnClocks = true, DecisionTimeout = options.DecisionTimeout });
        plan.FindHalt = FindHalt;

        // Each new start keeps one more part of the past, so there are few, and most come in the first rounds.
        for (var kept = Past.None; ;)
        {
            var space = new ConfigurationSpace(plan, kept, options.Shared);
            var exploration = new Exploration(space, options, fail);
            try
            {
                var (start, scheduler) = new SitePlayer(space, fail).Begin();
                exploration.Run(start);
                _isConcluding = true;
                return Conclude(space, exploration, scheduler);
            }
            catch (RecalledException recalled)
            {
                kept |= recalled.Past;
            }
        }
    }

    private SearchResult Conclude(ConfigurationSpace space, Exploration explored, Scheduler scheduler)
    {
        var result = new SearchResult
        {
            Verdict = explored.CutOff is null ? SearchVerdict.Passed : SearchVerdict.CutOff,
            States = explored.Found.Count,
            Transitions = explored.Rounds,
            CutOffBecause = explored.CutOff,
            KeptApartBy = explored.IsAtLimit ? Divergence.CausesIn(space)
                : explored.CutOff is null ? []
                : Divergence.GrowingIn(space),
            Invariants =
            [
                .. (space.Observers?.Make() ?? []).Index().Where(each => each.Item is Invariant).Select(each =>
                    KeyValuePair.Create(((Invariant)each.Item).Name, (explored.Asked & (1UL << each.Index)) != 0)),
            ],
        };
        if (explored.Failure is { } last)
        {
            return Failed(_replays.Failure([.. explored.WayTo(last.From), .. explored.EntriesOf([last])]), result);
        }

        if (explored.IsLate)
        {
            return Failed(_replays.Late(explored.WayTo(explored.Expanded)), result);
        }

        if (explored.Transitions is null || _goal == BuiltInGoal.None)
        {
            return result;
        }

        try
        {
            // The part that a search has seen before its limit may hold a loop, and that is a failure all the same.
            return space.IsPatrol
                ? JudgePatrol(space, explored, result)
                : JudgeTermination(space, explored, scheduler, result);
        }
        catch (Exception thrown) when (thrown is CutOffException || MemoryShortage.IsBehind(thrown))
        {
            var reason = thrown is CutOffException ? thrown.Message : "memory ran out";
            return result with { Verdict = SearchVerdict.CutOff, CutOffBecause = result.CutOffBecause ?? reason };
        }
    }

    private SearchResult JudgePatrol(ConfigurationSpace space, Exploration explored, SearchResult result)
    {
        var transitions = explored.Transitions!;
        foreach (var node in Enumerable.Range(0, space.Graph.NodeCount).Except(scenario.Setting.BlackHoles))
        {
            var components =
                new Components(transitions, index => !transitions.CircumstancesOf(index).Guarded.Contains(node));
            if (FindLasso(space, explored, components, maxima: null) is { } lasso)
            {
                return Failed(lasso with { MissedNode = node }, result);
            }
        }

        return result;
    }

    private SearchResult JudgeTermination(
        ConfigurationSpace space, Exploration explored, Scheduler scheduler, SearchResult result)
    {
        var (transitions, given) = (explored.Transitions!, _replays.RoundsGiven);
        var components = new Components(transitions);
        var scheduled = space.Rights.Schedule == Schedule.Sync ? 0 : space.Agents.Length;
        var maxima = explored.CutOff is null ? new Maxima(transitions, components, scheduled) : null;
        if (FindLasso(space, explored, components, maxima) is { } lasso)
        {
            return Failed(lasso, result);
        }

        if (maxima is null)
        {
            return result;
        }

        if (options.Deadline - given is { } left && maxima.From(default, Measure.Rounds) > left)
        {
            return Failed(_replays.Late(explored.EntriesOf(maxima.Longer((int)left))), result);
        }

        var movesGiven = given == 0 ? 0 : _replays.Play(scenario with { MaxRounds = given }).Result!.Moves;
        var inEpoch = new Point(0, scheduled == 0 ? 0 : (int)Bits.Of(scheduler.ActedInEpoch));
        return result with
        {
            MostRounds = Most(default, Measure.Rounds, given),
            MostEpochs = Most(inEpoch, Measure.Epochs, scheduler.EpochOf(given + 1) - 1),
            MostMoves = Most(default, Measure.Moves, movesGiven),
        };

        Maximum Most(Point start, Measure measure, BigInteger before) =>
            maxima.From(start, measure) is not Maxima.Unbounded and var most
                ? new Maximum(before + most, _replays.Ending(explored.EntriesOf(maxima.Worst(start, measure))))
                : new Maximum(null, null);
    }

    private Counterexample? FindLasso(
        ConfigurationSpace space, Exploration explored, Components components, Maxima? maxima)
    {
        var loops = new FairLoops(explored.Transitions!, components, space.Graph);

        // A search that has run out of time still gets this one look at what it has found.
        var timeout = explored.CutOff is null ? options.Timeout : null;
        components.Find((members, isCyclic) =>
        {
            maxima?.Take(members, isCyclic);
            if (isCyclic)
            {
                loops.Consider(members);
            }

            if (cancellation.IsCancellationRequested || (timeout is not null && Elapsed > timeout))
            {
                throw new CutOffException(Coordinator.Run.HaltAfter(Elapsed, timeout, grace: 1, cancellation)!.Reason);
            }
        });
        return loops.Nearest is { } start
            ? _replays.Lasso(explored.WayTo(start), explored.EntriesOf(loops.Loop()))
            : null;
    }
}
