using Gathering.Files;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Host;

/// <summary>
/// The trace of a run that is saved. It grows in the checkpoint's directory, where it outlasts the process, and a run
/// that resumes cuts it back to its checkpoint. Nothing is touched before the run has that directory to itself.
/// </summary>
/// <param name="directory">The directory of the run's checkpoints.</param>
/// <param name="from">The directory of the checkpoint that it goes on from, if any.</param>
internal sealed class KeptTrace(string directory, string? from) : WriteOnlyStream, IRewindable
{
    private const string Name = "trace.jsonl";

    private readonly string _path = Path.Combine(directory, Name);
    private AppendedFile? _file;
    private long _length;

    /// <summary>Why it could not be written, if it could not.</summary>
    public IOException? Failure { get; private set; }

    /// <summary>Whether the run has come as far as to write to it or take it up.</summary>
    public bool IsOpen => _file is not null;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            (_file ??= Open(length: 0)).Write(buffer);
            _length += buffer.Length;
        }
        catch (IOException failure)
        {
            Failure = failure;
            throw;
        }
    }

    public override void Flush()
    {
    }

    public long Secure()
    {
        _file?.Sync();
        return _length;
    }

    public void RewindTo(long length)
    {
        var saved = Path.Combine(from!, Name);
        if (new FileInfo(saved) is not { Exists: true } found || found.Length < length)
        {
            throw new InputException($"{saved}: the trace up to the checkpoint is missing or cut short");
        }

        if (FilePath.Real(saved) != FilePath.Real(_path))
        {
            File.Delete(_path);
            OutputFile.Copy(saved, _path);
        }

        (_file, _length) = (Open(length), length);
    }

    public void CopyAllTo(Stream output)
    {
        using var input = File.Open(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        input.CopyTo(output);
    }

    protected override void Dispose(bool disposing)
    {
        _file?.Dispose();
        base.Dispose(disposing);
    }

    private AppendedFile Open(long length)
    {
        var file = new AppendedFile(_path);
        using var handle = File.OpenHandle(_path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        RandomAccess.SetLength(handle, length);
        return file;
    }
}
