namespace Gathering.Coordinator;

/// <summary>
/// All that checkpoints ask of the place that holds their files: a <see cref="DiskFolder"/>, or a simulated one.
/// </summary>
/// <param name="location">Its path, as the user gave it.</param>
internal abstract class CheckpointFolder(string location)
{
    public string Location => location;

    public abstract bool Exists { get; }

    public string PathOf(string name) => Path.Combine(location, name);

    /// <summary>Makes the folder if it is missing, and keeps other runs out until the result is disposed of.</summary>
    /// <exception cref="Graphs.InputException">It cannot be written, or another run is using it.</exception>
    public abstract IDisposable Claim();

    public abstract IEnumerable<string> Names();

    public abstract bool Has(string name);

    public abstract Stream Open(string name);

    public abstract string ReadText(string name, int mostBytes);

    public abstract IDraft Create(string name);

    public abstract void Delete(string name);
}

/// <summary>A file that gets its name only once it is whole. Disposing of it drops what was not committed.</summary>
internal interface IDraft : IDisposable
{
    Stream Stream { get; }

    /// <summary>Whether it has its name. After a commit that failed, the disk may yet forget that.</summary>
    bool IsInPlace { get; }

    /// <summary>Puts the bytes on the disk for certain, and then the name.</summary>
    void Commit();
}
