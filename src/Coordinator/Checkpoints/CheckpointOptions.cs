using System.Numerics;

namespace Gathering.Coordinator;

/// <summary>Where and how often a run is saved. It is also saved when it is cancelled or a budget stops it.</summary>
/// <param name="Directory">The directory, which is made if it is missing. It holds one checkpoint, the latest.</param>
public sealed record CheckpointOptions(string Directory)
{
    /// <summary>The time that the run plays between two checkpoints.</summary>
    public TimeSpan Every { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Called with the round of each checkpoint, once that is safely on the disk.</summary>
    public Action<BigInteger>? Saved { get; init; }

    /// <summary>
    /// Called with one line when a checkpoint cannot be written. The last one stays whole, and the run goes on.
    /// </summary>
    public Action<string>? Failed { get; init; }

    /// <summary>Creates a file; tests give one whose disk fills up.</summary>
    internal Func<string, FileStream>? CreateFile { get; init; }

    /// <summary>Stands in for the directory, in a simulation.</summary>
    internal CheckpointFolder? SimulatedFolder { get; init; }

    internal CheckpointFolder OpenFolder() => SimulatedFolder ?? new DiskFolder(Directory, CreateFile);
}
