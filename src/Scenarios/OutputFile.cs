using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>
/// A file that appears whole or not at all. Making it shows at once whether the place can be written; an earlier file is
/// replaced only by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly string _target;
    private readonly string? _draft;
    private readonly FileStream _stream;

    /// <exception cref="InputException">The place cannot be written.</exception>
    public OutputFile(string path)
    {
        _path = path;
        try
        {
            var isDescriptor = path.StartsWith("/dev/std", StringComparison.Ordinal) || path.StartsWith("/dev/fd/", StringComparison.Ordinal);
            _target = isDescriptor ? path : RealPath(path);

            // Devices and pipes have no length, and must not be replaced. An empty file has nothing to lose.
            if (isDescriptor || new FileInfo(_target) is { Exists: true, Length: 0 } || Directory.Exists(_target))
            {
                _stream = new FileStream(_target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
                return;
            }

            _draft = Path.Combine(Path.GetDirectoryName(_target)!, $".{Path.GetRandomFileName()}.part");
            _stream = new FileStream(_draft, FileMode.CreateNew, FileAccess.Write);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw Refuse(error);
        }
    }

    public Stream Stream => _stream;

    /// <summary>The full path, with the symbolic links of the file and of each directory above it followed.</summary>
    public static string RealPath(string path)
    {
        var file = new FileInfo(path);
        var full = file.Directory is { } parent ? Path.Combine(RealPath(parent.FullName), file.Name) : file.FullName;
        return new FileInfo(full) is { LinkTarget: not null } link ? RealPath(link.ResolveLinkTarget(returnFinalTarget: true)!.FullName) : full;
    }

    /// <summary>Text that is equal for two names of one file.</summary>
    public static string Identity(string path)
    {
        try
        {
            return OperatingSystem.IsLinux() ? RealPath(path) : RealPath(path).ToUpperInvariant();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return path;
        }
    }

    /// <summary>Returns a path that a user gave for writing, unless it is <c>-</c>, by which nobody means a file.</summary>
    /// <exception cref="InputException">It is <c>-</c>.</exception>
    public static string RequireName(string path) =>
        path != TextFile.StandardInput ? path : throw new InputException("name a file, not '-'; standard output is for the result");

    /// <summary>The complaint about a file that could not be opened or written.</summary>
    public static string CannotWrite(string path, Exception error) =>
        $"cannot write {Wording.Quote(path)}: {TextFile.Explain(path, error, missing: "its directory does not exist")}";

    /// <summary>Writes the whole file as UTF-8, and commits it.</summary>
    public void WriteText(Action<TextWriter> write) => Guarded(() =>
    {
        using (var text = new StreamWriter(_stream, leaveOpen: true) { NewLine = "\n" })
        {
            write(text);
        }

        Commit();
    });

    /// <summary>Puts what was written to <see cref="Stream"/> in place.</summary>
    public void Commit() => Guarded(() =>
    {
        _stream.Flush(flushToDisk: _draft is not null);
        _stream.Dispose();
        if (_draft is not null)
        {
            File.Move(_draft, _target, overwrite: true);
        }
    });

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (IOException)
        {
            // What could not be flushed was not committed, and goes with the draft.
        }

        if (File.Exists(_draft))
        {
            File.Delete(_draft);
        }
    }

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Refuse(error);
        }
    }

    private InputException Refuse(Exception error) => new(CannotWrite(_path, error), error);
}
