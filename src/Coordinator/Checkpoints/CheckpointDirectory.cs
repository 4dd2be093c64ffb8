using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using Gathering.Graphs;
using Microsoft.Win32.SafeHandles;

namespace Gathering.Coordinator;

/// <summary>
/// A directory of which one run has the sole use. New data goes into files of new names, one rename of the manifest makes
/// them the checkpoint, and only then are the old ones removed. Whenever the process dies, a whole checkpoint is there.
/// </summary>
internal sealed partial class CheckpointDirectory : IDisposable
{
    private const string LockName = "lock";
    private const string DraftName = Manifest.FileName + ".part";

    private readonly Func<string, Stream> _create;
    private readonly FileStream _lock;
    private long _generation;

    /// <param name="path">The directory, which is made if it is missing.</param>
    /// <param name="create">Creates a file; tests give one whose disk fills up.</param>
    /// <exception cref="InputException">It cannot be written, or another run is using it.</exception>
    public CheckpointDirectory(string path, Func<string, Stream>? create = null)
    {
        Location = path;
        _create = create ?? (file => new FileStream(file, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0));
        try
        {
            Directory.CreateDirectory(path);
            _lock = new FileStream(PathOf(LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            _generation = DataFiles().Select(name => long.Parse(DataFileName().Match(name).Groups[1].ValueSpan)).DefaultIfEmpty().Max();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException(error.GetType() == typeof(IOException) && File.Exists(PathOf(LockName))
                ? $"{path}: another run is writing its checkpoints here"
                : $"{path}: cannot write checkpoints here: {Wording.OneLine(error.Message)}", error);
        }
    }

    public string Location { get; }

    public bool HasManifest => File.Exists(PathOf(Manifest.FileName));

    public static bool IsDataFile(string name) => DataFileName().IsMatch(name);

    public static void Sync(Stream stream) => (stream as FileStream)?.Flush(flushToDisk: true);

    /// <param name="role"><c>scenario</c> or <c>state</c>.</param>
    public BlockFile Create(string role)
    {
        var name = $"{role}-{++_generation:D6}.gathering";
        return new BlockFile(name, _create(PathOf(name)));
    }

    public void Commit(Manifest manifest)
    {
        using (var draft = _create(PathOf(DraftName)))
        {
            manifest.WriteTo(draft);
            Sync(draft);
        }

        // The new files' names must be on the disk before the manifest lists them, and its own before the old files go.
        SyncNames();
        File.Move(PathOf(DraftName), PathOf(Manifest.FileName), overwrite: true);
        SyncNames();
    }

    /// <summary>Removes the data files that a manifest does not list: those of earlier checkpoints, and of unfinished ones.</summary>
    public void Sweep(Manifest? kept)
    {
        foreach (var name in DataFiles().Where(name => name != kept?.Scenario.Name && name != kept?.State?.Name).Append(DraftName).ToList())
        {
            File.Delete(PathOf(name));
        }
    }

    public void Dispose() => _lock.Dispose();

    [GeneratedRegex(@"^(?:scenario|state)-([0-9]{6,15})\.gathering\z")]
    private static partial Regex DataFileName();

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Fsync(int descriptor);

    // .NET cannot open a directory. Some file systems cannot flush one, and there the order of the writes is all there is.
    private void SyncNames()
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes($"{Location}\0"), flags: 0) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            _ = Fsync(descriptor);
        }
    }

    private string PathOf(string name) => Path.Combine(Location, name);

    private IEnumerable<string> DataFiles() => Directory.EnumerateFiles(Location).Select(file => Path.GetFileName(file)).Where(IsDataFile);
}
