using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gathering.Coordinator.Searching;

/// <summary>Takes a strongly connected component, after all those to which it leads.</summary>
/// <param name="members">Its configurations.</param>
/// <param name="isCyclic">Whether a run can stay in it.</param>
internal delegate void ComponentTaker(ReadOnlySpan<int> members, bool isCyclic);

/// <summary>
/// The strongly connected components of the configurations that have their transitions, by Tarjan's algorithm with a
/// stack of its own, since a run may be millions of rounds long.
/// </summary>
/// <param name="transitions">The graph.</param>
/// <param name="mayTake">Which transitions count, by index; null for all.</param>
internal sealed class Components(Transitions transitions, Func<long, bool>? mayTake = null)
{
    private const int Unseen = 0;

    // While a configuration is open: its place on the stack, from 1. Afterwards: the complement of its root.
    private readonly int[] _marks = new int[transitions.Sources];

    /// <summary>Whether a transition counts, and stays in the component of a configuration that has one.</summary>
    public bool StaysWith(int member, long index) =>
        transitions[index].Target is var target && (uint)target < (uint)_marks.Length
        && _marks[target] == _marks[member]
        && mayTake?.Invoke(index) != false;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ComponentTaker take)
    {
        var (open, calls) = (new List<int>(), new Stack<Call>());
        for (var root = 0; root < _marks.Length; root++)
        {
            if (_marks[root] != Unseen)
            {
                continue;
            }

            for (var call = Enter(root, open); ;)
            {
                if (NextUnseen(ref call) is >= 0 and var target)
                {
                    calls.Push(call);
                    call = Enter(target, open);
                    continue;
                }

                if (call.Lowest == _marks[call.Configuration])
                {
                    Close(call, open, take);
                }

                var lowest = call.Lowest;
                if (!calls.TryPop(out call))
                {
                    break;
                }

                call.Lowest = Math.Min(call.Lowest, lowest);
            }
        }
    }

    private Call Enter(int configuration, List<int> open)
    {
        open.Add(configuration);
        return new Call(configuration, transitions.Start(configuration), _marks[configuration] = open.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextUnseen(ref Call call)
    {
        for (var end = transitions.End(call.Configuration); call.Next < end;)
        {
            var target = transitions[call.Next++].Target;
            if ((uint)target >= (uint)_marks.Length || mayTake?.Invoke(call.Next - 1) == false)
            {
                continue;
            }

            var mark = _marks[target];
            if (mark == Unseen)
            {
                return target;
            }

            call.HasLoop |= target == call.Configuration;
            call.Lowest = mark > 0 ? Math.Min(call.Lowest, mark) : call.Lowest;
        }

        return -1;
    }

    private void Close(Call root, List<int> open, ComponentTaker take)
    {
        var members = CollectionsMarshal.AsSpan(open)[(root.Lowest - 1)..];
        foreach (var member in members)
        {
            _marks[member] = ~root.Configuration;
        }

        take(members, members.Length > 1 || root.HasLoop);
        open.RemoveRange(root.Lowest - 1, members.Length);
    }

    private record struct Call(int Configuration, long Next, int Lowest)
    {
        public bool HasLoop { get; set; }
    }
}
