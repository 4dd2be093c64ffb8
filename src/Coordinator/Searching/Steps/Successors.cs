using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>Takes each round that <see cref="Successors"/> lists, and reads it from there.</summary>
internal interface IRoundTaker
{
    void Take(Successors round);
}

/// <summary>
/// Lists every round that the adversary can play from a configuration, always in the same order: fewer crashes first,
/// and edges present before they are missing. A round is one outcome for each site. Each thread has its own.
/// </summary>
/// <remarks>Its busiest methods are optimised at once, since most searches end before tiering would pay.</remarks>
internal sealed class Successors(ConfigurationSpace space, SitePlayer player)
{
    // Stands for every subset of the eligible agents. No team under such a schedule is large enough to mean it.
    private const ulong AnySubset = SitePlayer.Everybody - 1;

    private readonly int[] _configuration = new int[space.Length];
    private readonly int[] _next = new int[space.Length];
    private readonly long[] _groups = new long[space.Agents.Length];
    private readonly Part[] _parts = new Part[space.Agents.Length];
    private readonly List<Edge> _missing = [];
    private readonly List<int> _guarded = [];
    private readonly Schedule _schedule = space.Rights.Schedule;
    private readonly bool _mayRemoveEdges = space.Rights.MissingEdges != MissingEdges.None;
    private IRoundTaker? _taker;
    private int _siteCount;
    private int _unvisited;
    private ulong _inside;
    private ulong _crashing;

    // Those that are eligible in step 4, and the sites whose outcomes are replaced by that of a larger one.
    private ulong _eligible;
    private ulong _merged;
    private ulong _active;

    /// <summary>Who is eligible in the configuration.</summary>
    public ulong EligibleAtStart { get; private set; }

    /// <summary>The configuration after the round that is being listed.</summary>
    public ReadOnlySpan<int> Next => _next;

    /// <summary>Whether that round ends the run with its goal.</summary>
    public bool ReachesGoal { get; private set; }

    /// <summary>Whether it ends the run in any other way.</summary>
    public bool Fails { get; private set; }

    public ulong ActedOnNodes => _active & ~_inside;

    public int Moves { get; private set; }

    /// <summary>The invariants that any round has asked, a bit for each.</summary>
    public ulong Asked { get; private set; }

    private IEnumerable<SiteOutcome> Outcomes => Enumerable.Range(0, _siteCount)
        .Where(site => (_merged & (1UL << site)) == 0).Select(site => _parts[site].Outcome);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(ReadOnlySpan<byte> configuration, IRoundTaker taker)
    {
        Packing.Unpack(configuration, _configuration);
        _taker = taker;
        var (canCrash, crashesLeft) = (0UL, space.Rights.Crashes);
        (EligibleAtStart, _inside) = (0, 0);
        for (var index = 0; index < _groups.Length; index++)
        {
            var agent = AgentAt(index);
            _groups[index] = agent.Group;
            EligibleAtStart |= (agent.IsEligible ? 1UL : 0) << index;
            _inside |= (agent.IsInside ? 1UL : 0) << index;
            canCrash |= (agent.CanCrash ? 1UL : 0) << index;
            crashesLeft -= agent.HasCrashed ? 1 : 0;
        }

        CountUnvisited();
        FindSites();
        _crashing = 0;
        ChooseActive();
        for (var crashes = 1; crashes <= Math.Min(crashesLeft, BitOperations.PopCount(canCrash)); crashes++)
        {
            ChooseCrashes(crashing: 0, canCrash, crashes);
        }
    }

    /// <summary>What else a loop must know of the round that is being listed.</summary>
    public Circumstances Circumstances()
    {
        _guarded.Clear();
        for (var site = 0; site < _siteCount; site++)
        {
            _guarded.AddRange((_merged & (1UL << site)) == 0 ? _parts[site].Outcome.Guarded : []);
        }

        _guarded.Sort();
        return space.CircumstancesOf(space.Rights.MissingEdges == MissingEdges.Recurrent ? _missing : [], _guarded);
    }

    /// <summary>The round that is being listed, as a script has it.</summary>
    public ScriptEntry Entry() => new()
    {
        Active = _active == 0 || (_active == _eligible && _schedule != Schedule.Async) || _schedule == Schedule.Sync
            ? null
            : new Bits(_active).ToArray(),
        Missing = [.. _missing.OrderBy(edge => (edge.Low, edge.High))],
        Crash = new Bits(_crashing).ToArray(),
        Choices = Scheduler.ChoicesOf([.. Outcomes.SelectMany(outcome => outcome.Draws)]),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PlacedAgent AgentAt(int index) => space.Agents[index][_configuration[index]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountUnvisited()
    {
        _unvisited = space.Graph.NodeCount;
        if ((space.Kept & Past.Visits) != 0)
        {
            foreach (var state in _configuration.AsSpan(_groups.Length, _unvisited))
            {
                _unvisited -= space.NodeStates[state].IsVisited ? 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindSites()
    {
        var left = ulong.MaxValue >> (64 - _groups.Length);
        if (space.Observers is not null)
        {
            (_parts[0].Site, _siteCount) = (new Site(left, Site.EveryNode), 1);
            return;
        }

        for (_siteCount = 0; left != 0; left &= ~_parts[_siteCount++].Site.Members)
        {
            var first = BitOperations.TrailingZeroCount(left);
            var members = InGroup(_groups[first], left);
            _parts[_siteCount].Site = BitOperations.IsPow2(members)
                ? space.SiteOf(AgentAt(first), first, _configuration)
                : space.SiteOf(members, AgentAt(first).Node, _configuration);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong InGroup(long group, ulong among)
    {
        var members = 0UL;
        foreach (var agent in new Bits(among))
        {
            members |= (_groups[agent] == group ? 1UL : 0) << agent;
        }

        return members;
    }

    private void ChooseCrashes(ulong crashing, ulong candidates, int more)
    {
        if (more == 0)
        {
            _crashing = crashing;
            ChooseActive();
            return;
        }

        foreach (var agent in new Bits(candidates))
        {
            ChooseCrashes(crashing | (1UL << agent), candidates &= ~(1UL << agent), more - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseActive()
    {
        (_eligible, _merged) = (0, 0);
        var active = _schedule switch { Schedule.Sync => SitePlayer.Everybody, Schedule.Async => 0UL, _ => AnySubset };
        for (var site = 0; site < _siteCount; site++)
        {
            _parts[site].Options = OutcomesOf(_parts[site].Site, active);
            _eligible |= _parts[site].Options[0].Eligible;
        }

        if (_schedule != Schedule.Async || _eligible == 0)
        {
            Combine(0);
            return;
        }

        foreach (var agent in new Bits(_eligible))
        {
            ActivateAlone(agent);
        }
    }

    /// <summary>Lists the asynchronous rounds of one agent, whose site takes in all whom it can meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ActivateAlone(int agent)
    {
        var (reach, own) = (ReachOf(agent), 0);
        _merged = 0;
        for (var site = 0; site < _siteCount; site++)
        {
            var members = _parts[site].Site.Members;
            own = (members & (1UL << agent)) != 0 ? site : own;
            _merged |= ((members & reach) != 0 ? 1UL : 0) << site;
        }

        _merged &= ~(1UL << own);
        var (ownSite, idle, node) = (_parts[own].Site, _parts[own].Options, AgentAt(agent).Node);
        var isWhole = ownSite.Node == Site.EveryNode || (_merged == 0 && ownSite.Node == node);
        var whole = isWhole ? ownSite : space.SiteOf(ownSite.Members | reach, node, _configuration);
        _parts[own].Options = OutcomesOf(whole, 1UL << agent);
        Combine(0);
        _parts[own].Options = idle;
    }

    // From inside an edge it can reach the node ahead. From a node it can enter an edge, and take its place there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReachOf(int agent)
    {
        var node = AgentAt(agent).Node;
        if (AgentAt(agent).IsInside)
        {
            return InGroup(node, ~_inside & (ulong.MaxValue >> (64 - _groups.Length)));
        }

        var reach = 0UL;
        foreach (var other in new Bits(space.Rights.EdgeMeetings ? _inside : 0))
        {
            var party = AgentAt(other).Party;
            var (from, to) = party.Inside!.Value.PassageAt(party.Node, space.Graph);
            reach |= (from == node || to == node ? 1UL : 0) << other;
        }

        return reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SiteOutcome[] OutcomesOf(Site site, ulong active) =>
        site.Find(_crashing & site.Members, active) ?? Explore(site, active);

    private SiteOutcome[] Explore(Site site, ulong active)
    {
        var crashing = _crashing & site.Members;
        SiteOutcome[] outcomes = player.Explore(site, _configuration, crashing, active == AnySubset ? 0 : active);
        if (active == AnySubset)
        {
            var (eligible, all) = (outcomes[0].Eligible, new List<SiteOutcome>());
            for (var subset = eligible; subset != 0; subset = (subset - 1) & eligible)
            {
                all.AddRange(player.Explore(site, _configuration, crashing, subset));
            }

            outcomes = [.. all, .. outcomes];
        }

        site.Keep(crashing, active, outcomes);
        return outcomes;
    }

    /// <summary>Lists each way to choose the outcomes of the sites from this one on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Combine(int site)
    {
        for (; site < _siteCount; site++)
        {
            _parts[site].Chosen = 0;
            if ((_merged & (1UL << site)) == 0 && (_parts[site].Options.Length > 1 || _mayRemoveEdges))
            {
                Branch(site);
                return;
            }
        }

        TakeRound();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Branch(int site)
    {
        var before = _missing.Count;
        for (var option = 0; option < _parts[site].Options.Length; option++)
        {
            _parts[site].Chosen = option;
            if (!_mayRemoveEdges || TryRemoveEdgesOf(site))
            {
                Combine(site + 1);
            }

            _missing.RemoveRange(before, _missing.Count - before);
        }
    }

    /// <summary>Whether a site agrees with those before it on each edge, and all stay within the rights.</summary>
    private bool TryRemoveEdgesOf(int site)
    {
        var (outcome, before) = (_parts[site].Outcome, _missing.Count);
        foreach (var edge in outcome.Present)
        {
            if (_missing.Contains(edge))
            {
                return false;
            }
        }

        foreach (var edge in outcome.Missing)
        {
            for (var earlier = 0; earlier < site; earlier++)
            {
                if ((_merged & (1UL << earlier)) == 0 && _parts[earlier].Outcome.Present.Contains(edge))
                {
                    return false;
                }
            }

            if (!_missing.Contains(edge))
            {
                _missing.Add(edge);
            }
        }

        return _missing.Count == Math.Max(before, outcome.Missing.Length)
            || ChoiceTree.MayRemove(space.Graph, space.Rights, _missing);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeRound()
    {
        _configuration.CopyTo(_next.AsSpan());
        var (team, unvisited, moves, active, isFault) = (default(CorrectAgents), _unvisited, 0, 0UL, false);
        var outcome = default(SiteOutcome)!;
        for (var site = 0; site < _siteCount; site++)
        {
            if ((_merged & (1UL << site)) != 0)
            {
                continue;
            }

            outcome = _parts[site].Outcome;
            foreach (var (index, value) in outcome.Changes)
            {
                _next[index] = value;
            }

            team += outcome.Team;
            (unvisited, moves) = (unvisited - outcome.NewVisits, moves + outcome.Moves);
            (active, isFault) = (active | outcome.Active, isFault | outcome.IsFault);
        }

        if (active == 0 && _eligible != 0)
        {
            return;
        }

        var ending = outcome.Ending ?? space.Judge(team, hasExplored: unvisited == 0);
        ReachesGoal = !isFault && ending is Outcome.Gathered or Outcome.GoalReached;
        (Fails, Moves, _active) = (isFault || (ending is not null && !ReachesGoal), moves, active);
        Asked |= outcome.Asked;
        _taker!.Take(this);
    }

    /// <summary>A site of the configuration, what can become of it, and which of that the round has.</summary>
    private struct Part
    {
        public Site Site;
        public SiteOutcome[] Options;
        public int Chosen;

        public readonly SiteOutcome Outcome => Options[Chosen];
    }
}
