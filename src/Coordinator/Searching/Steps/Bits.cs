using System.Numerics;
using System.Runtime.CompilerServices;

namespace Gathering.Coordinator.Searching;

/// <summary>The agents of a set that has a bit for each, in ascending order.</summary>
internal struct Bits(ulong set)
{
    private ulong _left = set;

    public int Current { get; private set; }

    public static ulong Of(IEnumerable<int> agents) => agents.Aggregate(0UL, (set, agent) => set | (1UL << agent));

    public readonly Bits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        var any = _left != 0;
        (Current, _left) = (BitOperations.TrailingZeroCount(_left), _left & (_left - 1));
        return any;
    }

    public readonly int[] ToArray()
    {
        var (agents, count) = (new int[BitOperations.PopCount(_left)], 0);
        foreach (var agent in this)
        {
            agents[count++] = agent;
        }

        return agents;
    }
}
