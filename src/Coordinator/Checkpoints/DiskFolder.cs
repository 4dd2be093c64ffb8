using Gathering.Files;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>A directory of the file system, as the place of a checkpoint.</summary>
/// <param name="location">Its path.</param>
/// <param name="create">Creates a file; tests give one whose disk fills up.</param>
internal sealed class DiskFolder(string location, Func<string, FileStream>? create = null) : CheckpointFolder(location)
{
    public override bool Exists => Directory.Exists(Location);

    public override IDisposable Claim()
    {
        var path = PathOf(CheckpointDirectory.LockName);
        try
        {
            Directory.CreateDirectory(Location);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (error.GetType() == typeof(IOException) && File.Exists(path))
        {
            throw new InputException($"{Location}: another run is writing its checkpoints here", error);
        }
    }

    public override IEnumerable<string> Names() =>
        Directory.EnumerateFiles(Location).Select(file => Path.GetFileName(file));

    public override bool Has(string name) => File.Exists(PathOf(name));

    public override Stream Open(string name) =>
        new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);

    public override string ReadText(string name, int mostBytes) => TextFile.ReadAllText(PathOf(name), mostBytes);

    // A data file has a new name each time, and so no mode of its own to keep.
    public override IDraft Create(string name) => new Draft(new OutputFile(PathOf(name), new OutputOptions
    {
        CreateDraft = create,
        Mode = Has(Manifest.FileName) && !OperatingSystem.IsWindows()
            ? File.GetUnixFileMode(PathOf(Manifest.FileName))
            : null,
    }));

    public override void Delete(string name) => File.Delete(PathOf(name));

    private sealed class Draft(OutputFile file) : IDraft
    {
        public Stream Stream => file.Stream;

        public bool IsInPlace => file.IsInPlace;

        public void Commit() => file.Commit();

        public void Dispose() => file.Dispose();
    }
}
