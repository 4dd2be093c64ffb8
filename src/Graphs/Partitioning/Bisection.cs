using System.Runtime.CompilerServices;

namespace Gathering.Graphs.Partitioning;

/// <summary>Two sides of a graph, improved by moving one node at a time, after Fiduccia and Mattheyses.</summary>
internal sealed class Bisection
{
    private const int MostPasses = 8;

    private readonly WeightedGraph graph;
    private readonly int[] limits;
    private readonly int[] loads = new int[2];

    // By how much the cut shrinks if the node changes sides.
    private readonly int[] gains;
    private readonly int[] edgeWeights;
    private readonly bool[] moved;
    private readonly List<int> moves = [];

    // A node is queued again whenever its gain changes, and stale entries are dropped when they surface.
    private readonly PriorityQueue<int, long>[] queues = [new(), new()];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bisection(WeightedGraph graph, byte[] sides, int[] limits)
    {
        (this.graph, Sides, this.limits) = (graph, sides, limits);
        (gains, edgeWeights, moved) = (new int[sides.Length], new int[sides.Length], new bool[sides.Length]);
        for (int node = 0; node < sides.Length; node++)
        {
            loads[sides[node]] += graph.Weights[node];
            foreach (var arc in graph.ArcsOf(node))
            {
                gains[node] += sides[arc.To] == sides[node] ? -arc.Weight : arc.Weight;
                edgeWeights[node] += arc.Weight;
            }

            Cut += sides[node] * ((gains[node] + edgeWeights[node]) / 2);
        }
    }

    public byte[] Sides { get; }

    /// <summary>Lower is better: first the weight above the limits, then the cut.</summary>
    public long Cost => ((long)(Math.Max(0, loads[0] - limits[0]) + Math.Max(0, loads[1] - limits[1])) << 32) + Cut;

    private int Cut { get; set; }

    public Bisection Refine()
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            if (!Improve())
            {
                break;
            }
        }

        return this;
    }

    // Moves nodes even when that makes the cut worse, then goes back to the best state seen.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Improve()
    {
        Array.ForEach(queues, queue => queue.Clear());
        for (int node = 0; node < Sides.Length; node++)
        {
            if (gains[node] != -edgeWeights[node])
            {
                Enqueue(node);
            }
        }

        long best = Cost;
        int kept = 0, patience = Math.Clamp(Sides.Length / 20, 30, 1000), scanned = 0;
        while (moves.Count - kept < patience && NextMove(ref scanned) is var node and >= 0)
        {
            moved[node] = true;
            moves.Add(node);
            Flip(node, requeue: true);
            if (Cost < best)
            {
                (best, kept) = (Cost, moves.Count);
            }
        }

        for (int i = moves.Count - 1; i >= 0; i--)
        {
            moved[moves[i]] = false;
            if (i >= kept)
            {
                Flip(moves[i], requeue: false);
            }
        }

        moves.Clear();
        return kept > 0;
    }

    private int NextMove(ref int scanned)
    {
        int fuller = loads[0] - limits[0] > loads[1] - limits[1] ? 0 : 1;
        int fromFuller = Best(fuller);
        if (loads[fuller] > limits[fuller])
        {
            // A side that is too heavy must give, even when no edge joins it to the other.
            for (; fromFuller < 0 && scanned < Sides.Length; scanned++)
            {
                fromFuller = Sides[scanned] == fuller && !moved[scanned] ? scanned : -1;
            }

            return fromFuller;
        }

        int fromOther = Best(1 - fuller);
        return fromOther >= 0 && (fromFuller < 0 || gains[fromOther] > gains[fromFuller]) ? fromOther : fromFuller;
    }

    private int Best(int side)
    {
        while (queues[side].TryPeek(out int node, out long priority))
        {
            if (!moved[node] && priority == PriorityOf(node))
            {
                return node;
            }

            queues[side].Dequeue();
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int node, bool requeue)
    {
        loads[Sides[node]] -= graph.Weights[node];
        Sides[node] ^= 1;
        loads[Sides[node]] += graph.Weights[node];
        Cut -= gains[node];
        gains[node] = -gains[node];
        foreach (var arc in graph.ArcsOf(node))
        {
            gains[arc.To] += Sides[arc.To] == Sides[node] ? -2 * arc.Weight : 2 * arc.Weight;
            if (requeue && !moved[arc.To])
            {
                Enqueue(arc.To);
            }
        }
    }

    private void Enqueue(int node) => queues[Sides[node]].Enqueue(node, PriorityOf(node));

    // No two nodes tie, so the cut does not depend on how the queue is implemented.
    private long PriorityOf(int node) => ((long)-gains[node] << 32) + node;
}
