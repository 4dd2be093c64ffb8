using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>
/// Walks from every start of a connected graph until each walk has visited every node. Up to 64 walks go in step, so
/// that they share the division behind each step's turn, and their loads from memory overlap.
/// </summary>
internal sealed class CoverWalks
{
    private const int WalksInStep = 64;
    private const int StepsBetweenLooks = 1 << 14;

    private readonly long _budget;
    private readonly Action<int>? _progress;
    private readonly int[] _firstArcs;
    private readonly Arc[] _arcs;
    private readonly long[] _moves;
    private readonly int _mostDegree;
    private long _movesMade;
    private int _startsDone;

    /// <param name="graph">The graph.</param>
    /// <param name="budget">The moves, of all walks together, past which they may be given up.</param>
    /// <param name="progress">Hears how many starts are done.</param>
    public CoverWalks(Graph graph, long budget, Action<int>? progress)
    {
        (_budget, _progress) = (budget, progress);
        (_firstArcs, _moves) = (new int[graph.NodeCount + 1], new long[graph.NodeCount]);
        for (var node = 0; node < graph.NodeCount; node++)
        {
            _firstArcs[node + 1] = _firstArcs[node] + graph.Degree(node);
            _mostDegree = Math.Max(_mostDegree, graph.Degree(node));
        }

        _arcs = new Arc[_firstArcs[^1]];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            for (var port = 0; port < graph.Degree(node); port++)
            {
                var (next, entry) = graph.Follow(node, port);
                _arcs[_firstArcs[node] + port] = new Arc(next, entry, graph.Degree(next), _firstArcs[next]);
            }
        }
    }

    private int Nodes => _moves.Length;

    private bool IsOverBudget => Interlocked.Read(ref _movesMade) > _budget;

    /// <summary>The moves that each start needs, or null if the walks were given up.</summary>
    public long[]? FromEveryStart(CancellationToken cancellation)
    {
        if (Nodes > WalksInStep)
        {
            _ = Parallel.ForEach(
                Partitioner.Create(0, Nodes, WalksInStep),
                new ParallelOptions
                {
                    MaxDegreeOfParallelism = Environment.ProcessorCount,
                    CancellationToken = cancellation,
                },
                starts => Cover(starts.Item1, starts.Item2 - starts.Item1, cancellation));
        }
        else if (Nodes > 1)
        {
            Cover(firstStart: 0, Nodes, cancellation);
        }

        return IsOverBudget ? null : _moves;
    }

    private void Cover(int firstStart, int count, CancellationToken cancellation)
    {
        // Bit i of a node tells whether walker i has been there.
        var visits = new ulong[Nodes];
        var turns = new Turn[_mostDegree + 1];
        var walkers = new Walker[count];
        for (var index = 0; index < count; index++)
        {
            var start = firstStart + index;
            var bit = visits[start] = 1UL << index;

            // The first move takes port 0.
            walkers[index] = new Walker { Start = start, Bit = bit, Arc = _firstArcs[start], Left = Nodes - 1 };
        }

        for (long moves = 0; count > 0 && !IsOverBudget; moves += StepsBetweenLooks)
        {
            cancellation.ThrowIfCancellationRequested();
            var walking = Advance(walkers.AsSpan(0, count), visits, turns, moves);
            _ = Interlocked.Add(ref _movesMade, (long)walking * StepsBetweenLooks);
            var done = Interlocked.Add(ref _startsDone, count - walking);
            _progress?.Invoke(done);
            count = walking;
        }
    }

    /// <summary>Makes the moves up to the next look. Returns how many walkers go on; they are at the front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(Span<Walker> walkers, ulong[] visits, Turn[] turns, long movesBefore)
    {
        var (arcs, walking) = (_arcs, walkers.Length);
        for (var moves = movesBefore + 1; moves <= movesBefore + StepsBetweenLooks && walking > 0; moves++)
        {
            for (var index = walking - 1; index >= 0; index--)
            {
                ref var walker = ref walkers[index];
                var arc = arcs[walker.Arc];
                if ((visits[arc.Node] & walker.Bit) == 0)
                {
                    visits[arc.Node] |= walker.Bit;
                    if (--walker.Left == 0)
                    {
                        _moves[walker.Start] = moves;
                        _ = Interlocked.Add(ref _movesMade, moves - movesBefore);
                        walker = walkers[--walking];
                        continue;
                    }
                }

                ref var turn = ref turns[arc.Degree];
                if (turn.Step != moves)
                {
                    turn = new Turn(moves, Walk.Port(moves, arc.Degree, entryPort: 0));
                }

                // The sum modulo the degree, with no branch, since no processor could predict it.
                var excess = arc.Entry + turn.Ports - arc.Degree;
                walker.Arc = arc.FirstArc + excess + (arc.Degree & (excess >> 31));
            }
        }

        return walking;
    }

    /// <summary>An edge in one direction, with all that a step needs to know of the node at its end.</summary>
    private readonly record struct Arc(int Node, int Entry, int Degree, int FirstArc);

    /// <summary>How many ports after its entry port a walk leaves a node of some degree, in one step.</summary>
    private readonly record struct Turn(long Step, int Ports);

    private struct Walker
    {
        public ulong Bit;
        public int Start;

        /// <summary>The arc that it takes next.</summary>
        public int Arc;

        /// <summary>The nodes that it has not visited.</summary>
        public int Left;
    }
}
