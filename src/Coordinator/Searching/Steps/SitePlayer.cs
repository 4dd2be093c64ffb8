using System.Collections;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>The user's code has read a part of the past that the search had forgotten.</summary>
internal sealed class RecalledException(Past past) : Exception
{
    public Past Past => past;
}

/// <summary>A search cannot go on. The message ends the sentence "it was cut off because".</summary>
internal sealed class CutOffException(string reason) : Exception(reason);

/// <summary>
/// Finds what can become of a site by playing the engine's own round, in a region that holds only that site. Each
/// thread of a search has its own.
/// </summary>
/// <param name="space">The space.</param>
/// <param name="fail">Fails the search from another thread, for code that hangs and cannot be stopped.</param>
internal sealed class SitePlayer(ConfigurationSpace space, Action<Exception> fail)
{
    /// <summary>Stands for all eligible agents.</summary>
    public const ulong Everybody = ulong.MaxValue;

    private const int MostOutcomes = 100_000;

    // Beyond that many parties on a node, keeping their order is cheaper than trying each.
    private const int MostPartiesToShuffle = 4;

    private readonly RegionReader _reader = new(space);
    private readonly RegionSetup _empty = new(0, space.Piece, space.Plan.Terms, space.Plan.TeamSize, [])
    {
        Adversary = space.Plan.Adversary,
        DecisionTimeout = space.Plan.Options.DecisionTimeout,
        FindHalt = space.Plan.FindHalt,
    };

    private Watchdog? _watchdog;

    /// <summary>
    /// Plays the scenario's script, if it has one, and gives the configuration from which the adversary is free.
    /// </summary>
    public (int[] Configuration, Scheduler Scheduler) Begin()
    {
        var (scenario, observers) = (space.Plan.Scenario, space.Observers?.Make() ?? []);
        var scheduler = scenario.MakeScheduler(keepsScript: false);
        var start = space.Plan.RegionsFrom(saved: null)(0);
        using var watched = (_watchdog = new Watchdog(_empty, fail)).Begin();
        var region = Build(start with { Piece = space.Piece, Observers = Watching(observers, haveStarted: false) });
        scheduler.Take(region.Report().News!);
        for (var round = 1; round <= scenario.Script?.Entries.Count; round++)
        {
            scheduler.Take(region.Open(new OpenRound(round, [.. scheduler.Crash(round)], Batches: 0)));
            _ = scheduler.Activate();
            scheduler.Take(region.Close(new CloseRound(scheduler.Complete())).News!);
            scheduler.EndRound();
        }

        var numbers = _reader.Read(region, [.. region.Border.Everybody()], Site.EveryNode, observers);
        return ([.. numbers.Select(number => number.Value)], scheduler);
    }

    /// <summary>What can become of a site if those agents crash and those are active.</summary>
    /// <exception cref="RecalledException">That depends on something that the configuration does not hold.</exception>
    public SiteOutcome[] Explore(Site site, int[] configuration, ulong crashing, ulong active)
    {
        var order = new Order(site, configuration, crashing, active);
        if (space.Kept.HasFlag(Past.Places) || active == 0)
        {
            return PlayEachChoice(order);
        }

        // The order of places has been forgotten, which is right only if every order gives the same.
        var leaders = Array.FindAll(new Bits(site.Members).ToArray(), agent =>
            space.Agents[agent][configuration[agent]] is { Rank: 0, IsInside: false, Group: >= 0 });
        var outcomes = PlayEachChoice(order with { Seating = leaders });
        var matters = leaders.Length > MostPartiesToShuffle || Orders(leaders).Skip(1).Any(seating =>
            PlayEachChoice(order with { Seating = seating }) is var others
            && (others.Length != outcomes.Length || !outcomes.All(outcome => others.Any(outcome.IsLike))));
        return matters ? throw new RecalledException(Past.Places) : outcomes;
    }

    private static IEnumerable<int[]> Orders(int[] agents) => agents.Length < 2
        ? [agents]
        : agents.SelectMany(first => Orders([.. agents.Except([first])]), (first, rest) => (int[])[first, .. rest]);

    private SiteOutcome[] PlayEachChoice(Order order)
    {
        var (outcomes, choices) = (new List<SiteOutcome>(), new ChoiceTree(space.Graph, space.Rights));
        do
        {
            if (space.Plan.FindHalt() is { } halt)
            {
                throw new CutOffException(halt.Reason);
            }

            outcomes.Add(outcomes.Count < MostOutcomes
                ? Play(order, choices) with
                {
                    Missing = [.. choices.Missing],
                    Present = [.. choices.Present],
                    Draws = [.. choices.Draws],
                }
                : throw new CutOffException($"the adversary has more than {MostOutcomes:N0} choices in one meeting"));
        }
        while (choices.MoveNext());
        return [.. outcomes];
    }

    private SiteOutcome Play(Order order, ChoiceTree choices)
    {
        using var watched = (_watchdog ??= new Watchdog(_empty, fail)).Begin();
        var watch = space.Observers is null ? null : space.WatchStates[order.Configuration[^1]];
        var (parties, observers) = (Restore(order), space.Observers?.Restore(watch!.Bytes) ?? []);
        var region = Build(WithNodes(order) with
        {
            Travellers = parties,
            Round = watch?.Round ?? 0,
            Observers = Watching(observers, haveStarted: true),
        });
        region.Adversity!.OpenChoices = choices;
        var outcome = new SiteOutcome();
        try
        {
            Guard(() => region.Open(new OpenRound(region.Clock.Round + 1, new Bits(order.Crashing).ToArray(), 0)));
            var eligible = Bits.Of(
                region.Adversity.Roster.All.Where(each => each.IsEligible == true).Select(each => each.Agent.Id));
            outcome = outcome with { Eligible = eligible, Active = order.Active & eligible };
            var active = order.Active == Everybody ? null : new Bits(outcome.Active).ToArray();
            Guard(() => region.Close(new CloseRound(new Choice(active, [], default))));
            outcome = outcome with { Ending = Judge(region), Asked = AskedAmong(observers) };
            RequireKept(region, parties);
            return Read(region, order, observers, outcome);
        }
        catch (Exception fault) when (
            fault is ProtocolFaultException or ObserverFaultException && !MemoryShortage.IsBehind(fault))
        {
            // A watchdog that has stopped a call stops all later ones.
            _watchdog = null;
            RequireKept(region, parties);
            return outcome with { IsFault = true };
        }
    }

    private static ulong AskedAmong(Observer[] observers) => Bits.Of(
        Enumerable.Range(0, observers.Length).Where(index => observers[index] is Invariant { TimesAsked: > 0 }));

    private void Guard(Func<object> play)
    {
        if (_watchdog!.Play(1, play, static (_, half) => half()) is Report { Ending.IsWithinRound: true })
        {
            throw new CutOffException(space.Plan.FindHalt()!.Reason);
        }
    }

    private Region Build(RegionSetup setup) =>
        _watchdog!.Region = new Region(setup, static runner => new DirectMeetingHost(runner));

    private ObserverSetup? Watching(Observer[] observers, bool haveStarted) =>
        space.Plan.Observers is { } setup ? setup with { Observers = observers, HaveStarted = haveStarted } : null;

    private List<Traveller> Restore(Order order)
    {
        var placed = Array.ConvertAll(
            new Bits(order.Site.Members).ToArray(), agent => space.Agents[agent][order.Configuration[agent]]);
        return
        [
            .. placed.Where(leader => leader.Rank == 0).Select(leader => leader.Party with
            {
                Members =
                [
                    .. placed.Where(member => member.Leader == leader.Leader)
                        .OrderBy(member => member.Rank)
                        .Select(member => member.Restore(space.Plan.Terms.Codec)),
                ],
                Seat = order.Seating is { } seating && Array.IndexOf(seating, leader.Leader) is >= 0 and var seat
                    ? seat
                    : leader.Party.Seat,
            }),
        ];
    }

    private RegionSetup WithNodes(Order order)
    {
        var (count, node) = (space.Graph.NodeCount, order.Site.Node);
        var visited = space.Kept.HasFlag(Past.Visits) || space.Observers is not null ? new BitArray(count) : null;
        var marks = new List<NodeMarks>();
        var (first, end) = node == Site.EveryNode ? (0, count) : (node, node + 1);
        for (var each = first; space.HasNodeStates && each < end; each++)
        {
            var state = space.NodeStates[order.Configuration[space.IndexOfNode(each)]];
            visited?[each] = state.IsVisited;
            if (state is { Board: not null } or { Pebbles: > 0 })
            {
                marks.Add(new NodeMarks(each, state.Board, state.Pebbles));
            }
        }

        return _empty with { Marks = marks, Visited = visited };
    }

    private Outcome? Judge(Region region)
    {
        if (region.Judge.Observation is not { } observation)
        {
            return null;
        }

        var (team, round) = (region.Judge.Team, region.Clock.Round);
        if ((observation.Ending?.Outcome ?? space.Judge(team, region.Judge.Visits!.AreComplete)) is not { } outcome)
        {
            return null;
        }

        var finish = new Finish(new Ending(outcome, round), team.Busy == 0 ? round : null, Batches: 0);
        var ending = observation.TakeLastLook(finish) ?? finish.Ending;

        // An observer may judge a run as it ends, and throw.
        _ = observation.End(ending);
        return ending.Outcome;
    }

    private void RequireKept(Region region, List<Traveller> parties)
    {
        var recalled = parties.SelectMany(party => party.Members)
            .Aggregate(region.Adversity!.Recalled, (past, agent) => past | agent.Activity!.Recalled);
        if ((recalled & ~space.Kept) is not Past.None and var forgotten)
        {
            throw new RecalledException(forgotten);
        }
    }

    private SiteOutcome Read(Region region, Order order, Observer[] observers, SiteOutcome outcome)
    {
        List<Traveller> parties = [.. region.Border.Everybody()];
        var guards = parties.Where(party => space.IsPatrol && (party.Inside is null || party.From is not null)
            && party.Members.Any(agent => Roster.IsCorrect(agent) && !agent.IsAbsent));
        outcome = outcome with
        {
            Team = region.Judge.Team,
            Moves = parties.Where(party => party.From is not null).Sum(party => party.Members.Length),
            Guarded = [.. guards.Select(party => party.From ?? party.Node).Distinct().Order()],
        };
        var changes = _reader.Read(region, parties, order.Site.Node, observers)
            .FindAll(change => change.Value != order.Configuration[change.Index]);
        return outcome with { Changes = [.. changes], NewVisits = changes.Count(IsNewVisit) };

        bool IsNewVisit(Change change) => space.HasNodeStates
            && (uint)(change.Index - space.IndexOfNode(0)) < (uint)space.Graph.NodeCount
            && space.NodeStates[change.Value].IsVisited
            && !space.NodeStates[order.Configuration[change.Index]].IsVisited;
    }

    private sealed record Order(Site Site, int[] Configuration, ulong Crashing, ulong Active)
    {
        /// <summary>The leaders on the node, in an order that replaces their seats.</summary>
        public int[]? Seating { get; init; }
    }
}
