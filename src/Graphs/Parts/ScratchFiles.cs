using Microsoft.Win32.SafeHandles;

namespace Gathering.Graphs.Parts;

/// <summary>Files in which edges wait while a graph is split. They last no longer than this object.</summary>
/// <param name="directory">Where they are made.</param>
internal sealed class ScratchFiles(string directory) : IDisposable
{
    private readonly List<SafeFileHandle> _files = [];

    /// <summary>About how many ports are in memory at a time.</summary>
    public int PortsInMemory { get; init; } = 1 << 21;

    /// <summary>A file of one bucket, which may grow without end.</summary>
    public BucketFile<T> Sequence<T>()
        where T : unmanaged => Buckets<T>([long.MaxValue]);

    /// <summary>A file with a bucket for each of these numbers of items.</summary>
    public BucketFile<T> Buckets<T>(long[] sizes)
        where T : unmanaged
    {
        string path = Path.Combine(directory, $"scratch-{_files.Count}");
        _files.Add(File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete));

        // A file without a name goes with its process, however that ends.
        File.Delete(path);
        return new BucketFile<T>(_files[^1], sizes, PortsInMemory);
    }

    public void Dispose() => _files.ForEach(file => file.Dispose());
}
