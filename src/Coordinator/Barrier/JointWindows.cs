namespace Gathering.Coordinator;

/// <summary>
/// Chooses how many rounds all regions may play together without asking. The length doubles while most regions stay
/// busy, up to what lets a run still notice Ctrl+C, its timeout and its checkpoints promptly.
/// </summary>
internal sealed class JointWindows(int regions, TimeProvider time)
{
    private const int MostRounds = 64;

    private static readonly TimeSpan Longest = TimeSpan.FromMilliseconds(250);

    private long _busyRounds;
    private long _roundsSinceAsked;
    private long _lastAsked = time.GetTimestamp();

    /// <summary>Takes note of a round, and of how many regions had something to do in it.</summary>
    public void Note(int busyRegions)
    {
        _busyRounds = busyRegions >= Math.Max(2, regions / 2) ? _busyRounds + 1 : 0;
        _roundsSinceAsked++;
    }

    /// <summary>The length of the next window. Below 2 a joint one gains nothing.</summary>
    /// <param name="checkpointInterval">The time between two checkpoints, if there are any.</param>
    public long NextLength(TimeSpan? checkpointInterval)
    {
        var longest = checkpointInterval < Longest ? checkpointInterval.Value : Longest;
        var affordable = Math.Min(
            MostRounds, _roundsSinceAsked * (longest / (time.GetElapsedTime(_lastAsked) + TimeSpan.FromTicks(1))));
        (_roundsSinceAsked, _lastAsked) = (0, time.GetTimestamp());
        return Math.Min(_busyRounds, (long)affordable);
    }
}
