namespace Gathering.Studies;

/// <summary>A graph, and a start from which the walk needs many moves to visit every node.</summary>
/// <param name="Moves">The moves that it needs.</param>
/// <param name="Adjacency">The neighbours of each node, in the order of its ports.</param>
/// <param name="Start">The start.</param>
internal sealed record SlowCover(int Moves, int[][] Adjacency, int Start)
{
    /// <summary>Runs the parts of a search, and takes the first of the slowest whichever ends first.</summary>
    /// <param name="parts">The parts. One that finds no graph gives null.</param>
    /// <param name="jobs">How many are under way at a time.</param>
    /// <param name="progress">Hears the parts that are done, their total, and the most moves so far.</param>
    public static SlowCover Slowest(IReadOnlyList<Func<SlowCover?>> parts, int jobs, Action<int, int, int>? progress)
    {
        var (found, done, most) = (new SlowCover?[parts.Count], 0, 0);
        _ = Parallel.For(0, parts.Count, new ParallelOptions { MaxDegreeOfParallelism = jobs }, index =>
        {
            found[index] = parts[index]();
            lock (found)
            {
                most = Math.Max(most, found[index]?.Moves ?? 0);
                progress?.Invoke(++done, parts.Count, most);
            }
        });
        return found.First(cover => cover?.Moves == most)!;
    }
}
