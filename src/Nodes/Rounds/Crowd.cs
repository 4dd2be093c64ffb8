using Gathering.Agents;

namespace Gathering.Nodes;

/// <summary>A reusable list of the parties on one node, in the order in which agents see each other.</summary>
internal sealed class Crowd(Floor floor) : IComparer<int>
{
    private int[] _slots = new int[8];
    private int _count;

    public ReadOnlySpan<int> Slots => _slots.AsSpan(0, _count);

    /// <summary>The agents in all these parties.</summary>
    public int Size { get; private set; }

    /// <summary>Lists a node's parties as they stand after this round's arrivals: stayers first, then by entry port, then by seat.</summary>
    public void Gather(int node)
    {
        Collect(node);
        if (_count > 2)
        {
            _slots.AsSpan(0, _count).Sort(this);
        }
        else if (_count == 2 && Compare(_slots[0], _slots[1]) > 0)
        {
            (_slots[0], _slots[1]) = (_slots[1], _slots[0]);
        }
    }

    /// <summary>Everybody, each leader before its followers.</summary>
    public Resident[] Members()
    {
        var members = new Resident[Size];
        var place = 0;
        foreach (var slot in Slots)
        {
            var leader = members[place] = floor[slot].Leader!;
            leader.Followers?.CopyTo(members, place + 1);
            place += floor[slot].Size;
        }

        return members;
    }

    public int Compare(int x, int y)
    {
        ref var left = ref floor[x];
        ref var right = ref floor[y];
        return left.Cohort != right.Cohort ? left.Cohort - right.Cohort
            : left.Seat != right.Seat ? left.Seat.CompareTo(right.Seat)
            : left.Leader!.Label.CompareTo(right.Leader!.Label);
    }

    private void Collect(int node)
    {
        var (count, size) = (0, 0);
        for (var slot = floor.FirstAt(node); slot != Floor.Nobody; slot = floor[slot].Next)
        {
            if (count == _slots.Length)
            {
                Array.Resize(ref _slots, 2 * count);
            }

            _slots[count++] = slot;
            size += floor[slot].Size;
        }

        (_count, Size) = (count, size);
    }
}
