using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Looks among components for one in which a fair run can stay. A loop through all its transitions is the fairest that
/// a component has, so it is enough to ask about that one.
/// </summary>
internal sealed class FairLoops(Transitions transitions, Components components, Graph graph)
{
    /// <summary>Of all configurations on fair loops so far, the nearest to the start.</summary>
    public int? Nearest { get; private set; }

    /// <summary>Takes a component that has a cycle.</summary>
    public void Consider(ReadOnlySpan<int> members)
    {
        var (debts, nearest) = (new Debts(transitions, members[0], graph), int.MaxValue);
        foreach (var member in members)
        {
            nearest = Math.Min(nearest, member);
            for (var index = transitions.Start(member); index < transitions.End(member); index++)
            {
                if (components.StaysWith(member, index))
                {
                    debts.Pay(index);
                }
            }
        }

        if (!(Nearest < nearest) && debts.AreSettled)
        {
            Nearest = nearest;
        }
    }

    /// <summary>A fair loop from <see cref="Nearest"/> back to it, by the shortest way to each thing it owes.</summary>
    public List<Move> Loop()
    {
        var start = Nearest!.Value;
        var (loop, debts, at) = (new List<Move>(), new Debts(transitions, start, graph), start);
        while (!debts.AreSettled || at != start)
        {
            var isReturning = debts.AreSettled;
            var way = transitions.FindWay(
                new Point(at),
                (_, index) => components.StaysWith(start, index) ? new Point(transitions[index].Target) : null,
                (_, index) => isReturning ? transitions[index].Target == start : debts.AreLessenedBy(index));
            Ensure.That(way is not null, "a fair component has a fair loop");
            way.ForEach(move => debts.Pay(transitions.IndexOf(move)));
            loop.AddRange(way);
            at = transitions[transitions.IndexOf(way[^1])].Target;
        }

        return loop;
    }

    /// <summary>What some rounds still owe to be fair: a turn for each agent, and edges enough to connect.</summary>
    private sealed class Debts(Transitions transitions, int member, Graph graph)
    {
        // Nobody becomes eligible or ceases to be within a loop.
        private int _awaited = transitions.EligibleIn(member);
        private Edge[]? _neverPresent;

        public bool AreSettled => _awaited == 0 && _neverPresent is not null && !IsGraphCut;

        private bool IsGraphCut => _neverPresent is [_, ..] && !graph.IsConnectedWithout(_neverPresent);

        public bool AreLessenedBy(long index) =>
            _awaited != 0 ? (_awaited & transitions[index].Acted) != 0
            : _neverPresent?.All(transitions.CircumstancesOf(index).Missing.Contains) != true;

        public void Pay(long index)
        {
            _awaited &= ~transitions[index].Acted;
            if (_neverPresent is not [])
            {
                var missing = transitions.CircumstancesOf(index).Missing;
                _neverPresent = _neverPresent is null ? missing : Array.FindAll(_neverPresent, missing.Contains);
            }
        }
    }
}
