namespace Gathering.Files;

/// <summary>A new or empty directory whose files belong together, so that they stay only if it is committed.</summary>
public sealed class OutputDirectory : IDisposable
{
    private readonly string _path;
    private readonly List<string> _files = [];
    private readonly Leftover _unfinished;

    /// <exception cref="OutputException">It holds something already, or cannot be written.</exception>
    public OutputDirectory(string path)
    {
        _path = path;
        var isNew = !Directory.Exists(path);
        if (isNew ? File.Exists(path)
            : OutputException.Guard(path, () => Directory.GetFileSystemEntries(path) is not []))
        {
            throw new OutputException(path, isNew ? "this is a file, not a directory" : "the directory is not empty");
        }

        _unfinished = OutputException.Guard(path, () => new Leftover(() => Directory.CreateDirectory(path), Remove));

        void Remove()
        {
            _files.ToList().ForEach(File.Delete);
            if (isNew)
            {
                Directory.Delete(path);
            }
        }
    }

    /// <summary>Makes one file, with what an action writes to its stream.</summary>
    /// <exception cref="OutputException">It cannot be written.</exception>
    public void Write(string name, Action<Stream> write)
    {
        var path = Path.Combine(_path, name);
        using var file = new OutputFile(path, new OutputOptions { MustBeNew = true });
        write(file.Stream);
        _files.Add(path);
        file.Commit();
    }

    /// <summary>Keeps the files.</summary>
    public void Commit() => _unfinished.Keep(() => { });

    /// <summary>Removes the files, unless they were committed.</summary>
    public void Dispose() => _unfinished.Dispose();
}
