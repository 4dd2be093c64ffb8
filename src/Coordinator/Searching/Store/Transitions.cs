using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>One round from a configuration, under one choice of the adversary.</summary>
/// <param name="Target">The number of the next configuration, or <see cref="Goal"/>.</param>
/// <param name="Acted">Who was active on a node, a bit for each. It is 0 if the schedule is no choice.</param>
/// <param name="Moves">The moves that it counts.</param>
internal readonly record struct Transition(int Target, ushort Acted, ushort Moves)
{
    /// <summary>The target of a round that reaches the goal.</summary>
    public const int Goal = -1;
}

/// <summary>What else of a round can make a loop unfair, or no patrol.</summary>
/// <param name="Missing">The missing edges, if they have to come back.</param>
/// <param name="Guarded">For a patrol, the nodes on which correct agents stand.</param>
internal sealed record Circumstances(Edge[] Missing, int[] Guarded)
{
    public static Circumstances None { get; } = new([], []);
}

/// <summary>
/// The graph of all rounds. The transitions of a configuration have consecutive indices, in the order in which
/// <see cref="Successors"/> lists them.
/// </summary>
internal sealed class Transitions
{
    private readonly Column<Transition> _transitions = new();
    private readonly Column<Circumstances> _circumstances = new();
    private readonly Column<long> _ends = new();
    private readonly Column<ushort> _eligible = new();

    /// <summary>How many configurations have their transitions. These are the first.</summary>
    public int Sources => (int)_ends.Count;

    public Transition this[long index] => _transitions[index];

    public long Start(int source) => source == 0 ? 0 : _ends[source - 1];

    public long End(int source) => _ends[source];

    /// <summary>Whom a fair schedule must serve there, in the form of <see cref="Transition.Acted"/>.</summary>
    public int EligibleIn(int source) => _eligible[source];

    public Circumstances CircumstancesOf(long index) =>
        _circumstances.Count == 0 ? Circumstances.None : _circumstances[index];

    /// <param name="transition">The next transition of the next configuration.</param>
    /// <param name="circumstances">Given for every transition, or for none.</param>
    public void Add(Transition transition, Circumstances? circumstances)
    {
        _transitions.Add(transition);
        if (circumstances is not null)
        {
            _circumstances.Add(circumstances);
        }
    }

    public void EndSource(ushort eligible)
    {
        _ends.Add(_transitions.Count);
        _eligible.Add(eligible);
    }

    /// <summary>
    /// A shortest way whose last step, and no other, is wanted; null if there is none.
    /// </summary>
    /// <param name="from">Where it starts.</param>
    /// <param name="follow">Where a transition leads from a point, or null if it may not be taken.</param>
    /// <param name="isWanted">Whether taking it from that point ends the way.</param>
    public List<Move>? FindWay(Point from, Func<Point, long, Point?> follow, Func<Point, long, bool> isWanted)
    {
        var reachedBy = new Dictionary<Point, (Point From, long Index)> { [from] = default };
        for (var queue = new Queue<Point>([from]); queue.TryDequeue(out var point);)
        {
            for (var index = Start(point.Configuration); index < End(point.Configuration); index++)
            {
                if (follow(point, index) is not { } next)
                {
                    continue;
                }

                if (isWanted(point, index))
                {
                    List<Move> way = [MoveOf(point, index)];
                    for (; point != from; point = reachedBy[point].From)
                    {
                        way.Add(MoveOf(reachedBy[point].From, reachedBy[point].Index));
                    }

                    way.Reverse();
                    return way;
                }

                if (reachedBy.TryAdd(next, (point, index)))
                {
                    queue.Enqueue(next);
                }
            }
        }

        return null;
    }

    public long IndexOf(Move move) => Start(move.From) + move.Choice;

    private Move MoveOf(Point point, long index) => new(point.Configuration, (int)(index - Start(point.Configuration)));
}

/// <summary>A configuration, and who has acted in the epoch under way if that is being followed.</summary>
internal readonly record struct Point(int Configuration, int Acted = 0);

/// <summary>The adversary's move: a configuration, and which of the choices that are listed for it.</summary>
internal readonly record struct Move(int From, int Choice);
