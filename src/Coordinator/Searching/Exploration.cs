using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Finds all configurations, breadth first. All threads list rounds, and this one files them in order, so the
/// numbering and each run that is given do not depend on the threads.
/// </summary>
/// <param name="space">The space.</param>
/// <param name="options">The options.</param>
/// <param name="fail">Fails the search from another thread, for code that hangs and cannot be stopped.</param>
internal sealed class Exploration(ConfigurationSpace space, SearchOptions options, Action<Exception> fail)
{
    private const int RoundsInExpansion = 8192;
    private const int FewestToHandOut = 16;
    private const int AheadForEachJob = 3;
    private const int FetchAhead = 12;

    // The counters of several agents multiply, so the limit of one is far off. Whoever waits is told much earlier.
    private const int FoundBeforeWarning = 500_000;

    private readonly Column<int> _parents = new();
    private readonly Stack<Expansion> _idle = new();
    private readonly Queue<Task<Expansion>> _underWay = new();
    private int _handedOut;
    private int _endOfLevel;
    private long _nextLook;
    private bool _hasWarned;

    public ConfigurationSet Found { get; } = new();

    /// <summary>Null if only finite failures are looked for.</summary>
    public Transitions? Transitions { get; } = options.SafetyOnly ? null : new Transitions();

    /// <summary>How many configurations have had their rounds filed.</summary>
    public int Expanded { get; private set; }

    public long Rounds { get; private set; }

    /// <summary>The rounds of the shortest way to the configuration that was expanded last.</summary>
    public int Depth { get; private set; }

    /// <summary>A round that fails, and no other does earlier in any run.</summary>
    public Move? Failure { get; private set; }

    /// <summary>Whether even the shortest way to the next configuration takes all rounds up to the deadline.</summary>
    public bool IsLate { get; private set; }

    /// <summary>Why it has stopped before the end, if not for a failure.</summary>
    public string? CutOff { get; private set; }

    /// <summary>Whether that is because there are too many configurations.</summary>
    public bool IsAtLimit { get; private set; }

    /// <inheritdoc cref="Successors.Asked"/>
    public ulong Asked { get; private set; }

    private bool IsOver => Failure is not null || CutOff is not null || IsLate || Expanded == Found.Count;

    /// <exception cref="RecalledException">The space forgets something that matters.</exception>
    public void Run(int[] start)
    {
        var bytes = new byte[Packing.MostBytes(start.Length)];
        var packed = bytes.AsSpan(0, Packing.Pack(start, bytes));
        _parents.Add(Found.Add(packed, BytesComparer.Hash(packed)));
        var others = Math.Max(1, options.Jobs - 1);
        var threads = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, others).ConcurrentScheduler;
        try
        {
            while (!IsOver)
            {
                var expansion = Next(threads);
                File(expansion);
                _idle.Push(expansion);
                CheckLimits();
            }
        }
        catch (OutOfMemoryException shortage) when (MemoryShortage.IsBehind(shortage))
        {
            CutOff = "memory ran out";
        }
        finally
        {
            Task.WaitAll(_underWay);
            Found.Seal();
        }
    }

    /// <summary>The choices of a shortest run to a configuration.</summary>
    public List<ScriptEntry> WayTo(int configuration)
    {
        var (entries, successors) = (new List<ScriptEntry>(), new Successors(space, new SitePlayer(space, fail)));
        var target = new int[space.Length];
        for (; configuration != 0; configuration = _parents[configuration])
        {
            Packing.Unpack(Found[configuration], target);
            entries.Add(EntryFinder.First(successors, Found[_parents[configuration]], (round, _) =>
                !round.ReachesGoal && !round.Fails && round.Next.SequenceEqual(target)));
        }

        entries.Reverse();
        return entries;
    }

    public List<ScriptEntry> EntriesOf(IEnumerable<Move> moves)
    {
        var successors = new Successors(space, new SitePlayer(space, fail));
        return [.. moves.Select(move => EntryFinder.First(successors, Found[move.From], (_, at) => at == move.Choice))];
    }

    private Expansion Next(TaskScheduler threads)
    {
        var usual = (int)Math.Clamp(RoundsInExpansion * (long)Expanded / Math.Max(Rounds, 1), 1, RoundsInExpansion);
        if (_underWay.Count == 0 && (options.Jobs == 1 || Found.Count - _handedOut < FewestToHandOut))
        {
            return HandOut(Math.Min(usual, Found.Count - _handedOut))();
        }

        while (_underWay.Count < AheadForEachJob * options.Jobs && Found.Count - _handedOut is > 0 and var waiting
            && (waiting >= FewestToHandOut || _underWay.Count == 0))
        {
            var list = HandOut(Math.Min(usual, (waiting + options.Jobs - 1) / options.Jobs));
            _underWay.Enqueue(Task.Factory.StartNew(list, default, TaskCreationOptions.None, threads));
        }

        // This thread is one of the jobs, so it lists too while it has nothing to file.
        while (!_underWay.Peek().IsCompleted && _underWay.Count < 2 * AheadForEachJob * options.Jobs
            && Found.Count - _handedOut is >= FewestToHandOut and var left)
        {
            _underWay.Enqueue(Task.FromResult(HandOut(Math.Min(usual, left))()));
        }

        return _underWay.Dequeue().Result;
    }

    private Func<Expansion> HandOut(int count)
    {
        var (expansion, first) = (_idle.TryPop(out var used) ? used : new Expansion(space, fail), _handedOut);
        _handedOut += count;
        return () => expansion.List(Found, first, count, Transitions is not null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void File(Expansion expansion)
    {
        Ensure.That(expansion.First == Expanded, "configurations are filed in the order of their finding");
        var rounds = expansion.Rounds;
        var (at, limit) = (0, options.MaxStates ?? SearchOptions.DefaultMaxStates);
        for (var source = 0; source < expansion.Sources.Length && Found.Count <= limit; source++, Expanded++)
        {
            if (Expanded >= _endOfLevel && !TryBeginLevel())
            {
                break;
            }

            var (end, eligible) = expansion.Sources[source];
            for (; at < end; at++)
            {
                Found.Expect(rounds[Math.Min(at + FetchAhead, rounds.Length - 1)].Hash);
                ref readonly var round = ref rounds[at];
                var target = round.Length == 0 ? Transition.Goal : Found.Add(expansion.BytesOf(round), round.Hash);
                if (target == _parents.Count)
                {
                    _parents.Add(Expanded);
                }

                Transitions?.Add(new Transition(target, round.Acted, round.Moves), expansion.CircumstancesOf(at));
            }

            Transitions?.EndSource(eligible);
        }

        (Rounds, Asked) = (Rounds + at, Asked | expansion.Asked);
        if (Found.Count > limit)
        {
            (CutOff, IsAtLimit) = ($"it has found more than {limit:N0} configurations", true);
        }
        else if (!IsLate && (Failure = expansion.Failure) is null && expansion.Stop is { } stop)
        {
            CutOff = stop is CutOffException ? stop.Message : MemoryShortage.IsBehind(stop) ? "memory ran out" : null;
            if (CutOff is null)
            {
                ExceptionDispatchInfo.Throw(stop);
            }
        }
    }

    private bool TryBeginLevel()
    {
        IsLate = Depth + (space.Plan.Scenario.Script?.Entries.Count ?? 0) == options.Deadline;
        (Depth, _endOfLevel) = IsLate ? (Depth, _endOfLevel) : (Depth + 1, Found.Count);
        return !IsLate;
    }

    private void CheckLimits()
    {
        if (IsOver)
        {
            return;
        }

        CutOff = space.Plan.FindHalt()?.Reason;
        if (options.MaxStates is null && space.Parts.MostOfOne > SearchOptions.DefaultMaxParts)
        {
            var most = SearchOptions.DefaultMaxParts;
            (CutOff, IsAtLimit) = ($"one agent, node or observer has more than {most:N0} states", true);
        }
        else if (options.MaxStates is null && space.Parts.MostBytesOfOne > SearchOptions.DefaultMaxBytesOfParts)
        {
            var most = SearchOptions.DefaultMaxBytesOfParts >> 20;
            (CutOff, IsAtLimit) = ($"the states of one agent, node or observer fill more than {most} MB", true);
        }

        if (Environment.TickCount64 >= _nextLook)
        {
            _nextLook = Environment.TickCount64 + 100;
            var memory = GC.GetTotalMemory(forceFullCollection: false);
            var warns = !_hasWarned && Found.Count >= FoundBeforeWarning;
            _hasWarned |= warns;
            options.Progress?.Invoke(new SearchProgress(Found.Count, Found.Count - Expanded, Depth, memory)
            {
                Growing = warns ? Divergence.GrowingIn(space) : [],
            });

            // The table of configurations doubles, and the loops and maxima need room too. What an earlier search has
            // left behind does not count, and the margin keeps collections apart.
            var half = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
            if (memory > half && GC.GetTotalMemory(forceFullCollection: true) > half - (half / 8))
            {
                (CutOff, IsAtLimit) = ("it has filled half of the memory that this process may use", true);
            }
        }
    }

    private sealed class EntryFinder(Func<Successors, int, bool> isWanted) : IRoundTaker
    {
        private ScriptEntry? _entry;
        private int _listed;

        public static ScriptEntry First(
            Successors successors, ReadOnlySpan<byte> configuration, Func<Successors, int, bool> isWanted)
        {
            var finder = new EntryFinder(isWanted);
            successors.List(configuration, finder);
            Ensure.That(finder._entry is not null, "a configuration has the same rounds each time");
            return finder._entry;
        }

        public void Take(Successors round) => _entry ??= isWanted(round, _listed++) ? round.Entry() : null;
    }
}
