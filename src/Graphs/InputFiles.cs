namespace Gathering.Graphs;

/// <summary>
/// The files that a study reads, kept in memory so that another process can read the same ones without having them.
/// While it is in use, <see cref="TextFile"/> goes through it.
/// </summary>
internal sealed class InputFiles
{
    private static readonly AsyncLocal<InputFiles?> InUse = new();

    private readonly bool _takesFromDisk;

    /// <summary>Takes each file from the disk as it is first read.</summary>
    public InputFiles() => (Contents, _takesFromDisk) = ([], true);

    /// <summary>Knows these files, and no other.</summary>
    public InputFiles(Dictionary<string, byte[]> contents) => Contents = contents;

    public static InputFiles? Current => InUse.Value;

    /// <summary>Each file's bytes, by its path as it was spelt.</summary>
    public Dictionary<string, byte[]> Contents { get; }

    /// <summary>The paths that are read from this machine's disk and never kept, as those of protocols are.</summary>
    public HashSet<string> Unshared { get; } = [];

    /// <summary>Further paths at which the coordinator has a file, whose content does not travel.</summary>
    public IReadOnlyCollection<string> Named { get; init; } = [];

    /// <summary>Puts it in use for the rest of the calling async method and all that it starts.</summary>
    public void Use() => InUse.Value = this;

    public bool Has(string path) =>
        Contents.ContainsKey(path) || Named.Contains(path) || (_takesFromDisk && File.Exists(path));

    /// <exception cref="InputException">There is no such file, or the files together are too large.</exception>
    public Stream Open(string path, Func<Stream> openOnDisk)
    {
        if (Unshared.Contains(path))
        {
            return openOnDisk();
        }

        lock (Contents)
        {
            if (!Contents.TryGetValue(path, out var bytes))
            {
                using var source = _takesFromDisk
                    ? openOnDisk()
                    : throw new InputException($"{Wording.OneLine(path)}: this file did not come with the study");
                Contents[path] = bytes = ReadWhole(path, source);
            }

            return new MemoryStream(bytes, writable: false);
        }
    }

    private byte[] ReadWhole(string path, Stream source)
    {
        var room = GraphLimits.StudyFileBytes - Contents.Values.Sum(bytes => bytes.LongLength);
        using var whole = new MemoryStream();
        var chunk = new byte[64 << 10];
        for (int count; (count = source.Read(chunk)) > 0;)
        {
            if ((source.CanSeek ? source.Length : whole.Length + count) > room)
            {
                throw new InputException(
                    $"{Wording.OneLine(path)}: with workers or a checkpoint, the files of a study may have "
                    + $"{GraphLimits.StudyFileBytes >> 20:N0} MB in all; gzip them, or make several studies");
            }

            whole.Write(chunk, 0, count);
        }

        return whole.ToArray();
    }
}
