using System.Runtime.CompilerServices;
using Gathering.Agents;

namespace Gathering.Coordinator.Searching;

/// <summary>What a search maximises over all fair runs.</summary>
internal enum Measure
{
    Rounds,
    Epochs,
    Moves,
}

/// <summary>
/// The most rounds, epochs and moves from each configuration to the goal, worked out backwards, component by
/// component. Any run that has not ended can still be made fair, so every way counts, and so does each unfair cycle.
/// </summary>
/// <remarks>
/// The epochs also depend on who has acted in the one under way. That can add at most one to those of a fresh epoch,
/// so a bit for each such set tells the rest.
/// </remarks>
/// <param name="transitions">The graph, which is complete.</param>
/// <param name="components">Its components.</param>
/// <param name="scheduled">How many agents the schedule chooses among; 0 if it is no choice.</param>
internal sealed class Maxima(Transitions transitions, Components components, int scheduled)
{
    public const long Unbounded = long.MaxValue;

    // Far enough below zero that no sum of gains reaches that.
    private const long NoWay = long.MinValue / 2;

    private readonly int _sets = 1 << scheduled;
    private readonly Values[] _values = new Values[transitions.Sources];
    private readonly ulong[] _headStarts = new ulong[(((long)transitions.Sources << scheduled) + 63) / 64];
    private readonly long[] _epochs = new long[1 << scheduled];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long From(Point point, Measure measure) =>
        point.Configuration == Transition.Goal ? 0
        : measure == Measure.Rounds ? Widen(_values[point.Configuration].Rounds)
        : measure == Measure.Moves ? _values[point.Configuration].Moves
        : Add(Widen(_values[point.Configuration].Epochs), HeadStart(point.Configuration, point.Acted));

    /// <summary>Takes a component, after all those to which it leads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<int> members, bool isCyclic)
    {
        var (rounds, moves, actedWithin, movesWithin) = (NoWay, NoWay, 0, false);
        Array.Fill(_epochs, NoWay);
        foreach (var member in members)
        {
            for (var (index, end) = (transitions.Start(member), transitions.End(member)); index < end; index++)
            {
                var round = transitions[index];
                if (isCyclic && components.StaysWith(member, index))
                {
                    (actedWithin, movesWithin) = (actedWithin | round.Acted, movesWithin || round.Moves > 0);
                    continue;
                }

                rounds = Math.Max(rounds, Add(From(new Point(round.Target), Measure.Rounds), 1));
                moves = Math.Max(moves, Add(From(new Point(round.Target), Measure.Moves), round.Moves));
                TakeEpochsAfter(round);
            }
        }

        if (isCyclic && rounds >= 0)
        {
            (rounds, moves) = (Unbounded, movesWithin ? Unbounded : moves);
            LetCycleAct(transitions.EligibleIn(members[0]), actedWithin);
        }

        foreach (var member in members)
        {
            _values[member] = new Values(Narrow(rounds), Narrow(_epochs[0]), moves);
            for (var acted = 1; acted < _sets; acted++)
            {
                var bit = ((long)member << scheduled) + acted;
                _headStarts[bit >> 6] |= (_epochs[acted] > _epochs[0] ? 1UL : 0) << (int)bit;
            }
        }
    }

    /// <summary>A run to the goal that has the most of a measure, if that is bounded.</summary>
    public List<Move> Worst(Point start, Measure measure)
    {
        var run = new List<Move>();
        for (var at = start; at.Configuration != Transition.Goal;)
        {
            var from = at.Configuration;
            var way = transitions.FindWay(
                at,
                (point, index) => Follow(point, transitions[index], measure) is var (next, gain)
                    && Add(From(next, measure), gain) == From(point, measure) ? next : null,
                (_, index) => !components.StaysWith(from, index));
            Ensure.That(way is not null, "some run has the maximum");
            way.ForEach(move => at = Follow(at, transitions[transitions.IndexOf(move)], measure).Next);
            run.AddRange(way);
        }

        return run;
    }

    /// <summary>That many rounds of a run that has not reached the goal by then. There must be one.</summary>
    public IEnumerable<Move> Longer(int rounds)
    {
        for (var at = 0; rounds > 0; rounds--)
        {
            var (from, start) = (at, transitions.Start(at));
            var choice = Enumerable.Range(0, (int)(transitions.End(at) - start))
                .MaxBy(choice => From(new Point(transitions[start + choice].Target), Measure.Rounds));
            at = transitions[start + choice].Target;
            yield return new Move(from, choice);
        }
    }

    private static long Add(long value, int gain) => value == Unbounded ? value : value + gain;

    private static long Widen(int value) => value == int.MaxValue ? Unbounded : value < 0 ? NoWay : value;

    private static int Narrow(long value) => (int)Math.Clamp(value, -1, int.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HeadStart(int configuration, int acted)
    {
        var bit = ((long)configuration << scheduled) + acted;
        return (int)(_headStarts[bit >> 6] >> (int)bit) & 1;
    }

    private (Point Next, int Gain) Follow(Point point, Transition round, Measure measure)
    {
        if (measure != Measure.Epochs)
        {
            return (new Point(round.Target), measure == Measure.Rounds ? 1 : round.Moves);
        }

        // The round that reaches the goal lies in an epoch that counts, be that over or not.
        var acted = point.Acted | round.Acted;
        return round.Target == Transition.Goal || (transitions.EligibleIn(round.Target) & ~acted) == 0
            ? (new Point(round.Target), 1)
            : (new Point(round.Target, acted), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeEpochsAfter(Transition round)
    {
        var fresh = From(new Point(round.Target), Measure.Epochs);
        if (fresh < _epochs[0] || fresh == NoWay)
        {
            return;
        }

        var awaited = round.Target == Transition.Goal ? 0 : transitions.EligibleIn(round.Target) & ~round.Acted;
        for (var acted = 0; acted < _epochs.Length; acted++)
        {
            var gain = (awaited & ~acted) == 0 ? 1 : HeadStart(round.Target, acted | round.Acted);
            _epochs[acted] = Math.Max(_epochs[acted], Add(fresh, gain));
        }
    }

    // Before it leaves, a run can let all of them act; and once more, if that has ended an epoch.
    private void LetCycleAct(int eligible, int acting)
    {
        var afterEnd = (eligible & ~acting) == 0 ? Unbounded : Add(_epochs[acting], 1);
        for (var acted = 0; acted < _epochs.Length; acted++)
        {
            _epochs[acted] = (eligible & ~(acted | acting)) == 0 ? afterEnd : _epochs[acted | acting];
        }
    }

    private readonly record struct Values(int Rounds, int Epochs, long Moves);
}
