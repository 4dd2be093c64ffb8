namespace Gathering.Graphs.Text;

/// <summary>A file as UTF-8 with LF line ends, read by line, by byte or as a stream. It knows its line.</summary>
internal sealed class TextInput(string name, Stream source, long mostBytes = GraphLimits.GraphFileBytes)
    : ForwardStream
{
    private const int ChunkBytes = 64 << 10;

    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(2 * ChunkBytes);
    private Stream? _text;
    private int _start;
    private int _end;
    private long _total;
    private long _linesPassed;
    private bool _ended;
    private bool _isGzip;
    private bool _afterReturn;

    public string Name => name;

    /// <summary>The line that <see cref="TryReadLine"/> gave last, counted from 1.</summary>
    public long Line => Math.Max(_linesPassed, 1);

    /// <summary>The line of the next byte.</summary>
    public long NextLine => _linesPassed + 1;

    /// <summary>Where the edges of its graphs go, if they are to be split and not held in memory.</summary>
    public Parts.ScratchFiles? Scratch { get; set; }

    public bool SawWindows1252 { get; private set; }

    /// <summary>Words that end every message, such as which format was guessed.</summary>
    public string Hint { get; set; } = "";

    public InputException Error(string cause) => Error(Line, cause);

    public InputException Error(long line, string cause, Exception? inner = null) =>
        new($"{name}:{line}: {cause}{Hint}", inner);

    /// <summary>What comes next, without taking it: at least so many bytes, or else all that is left.</summary>
    public ReadOnlySpan<byte> Head(int bytes, out bool isAll)
    {
        while (_end - _start < bytes && Fill())
        {
        }

        isAll = _ended;
        return _buffer.AsSpan(_start, _end - _start);
    }

    /// <summary>Takes a line, without its end. It is valid until the next read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadLine(out ArraySegment<byte> line)
    {
        int length = _buffer.AsSpan(_start, _end - _start).IndexOf((byte)'\n');
        if (length < 0 && (length = FillLine()) < 0)
        {
            line = default;
            return false;
        }

        line = new ArraySegment<byte>(_buffer, _start, length);
        _start = Math.Min(_start + length + 1, _end);
        _linesPassed++;
        return true;
    }

    /// <summary>Puts back the line that was just read.</summary>
    public void Unread(ArraySegment<byte> line) => (_start, _linesPassed) = (line.Offset, _linesPassed - 1);

    public override int Read(Span<byte> destination)
    {
        var head = Head(1, out _);
        head = head[..Math.Min(head.Length, destination.Length)];
        head.CopyTo(destination);
        _start += head.Length;
        _linesPassed += head.Count((byte)'\n');
        return head.Length;
    }

    /// <summary>Takes all that is left.</summary>
    public Memory<byte> ReadToEnd()
    {
        int length = Head(GraphLimits.TextFileBytes + 1, out _).Length;
        if (length > GraphLimits.TextFileBytes)
        {
            throw TooLarge(GraphLimits.TextFileBytes);
        }

        _start = _end;
        return _buffer.AsMemory(_end - length, length);
    }

    /// <summary>Passes over the rest of a gzip stream, since only its end shows that it is whole.</summary>
    public void CheckRest() => (_isGzip ? this : Null).CopyTo(Null);

    /// <summary>The rest as characters, for a library to parse.</summary>
    public TextReader AsReader() => new StreamReader(this, Encoding.UTF8, false, 16 << 10, leaveOpen: true);

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    // Returns the length of the next line once all of it is in the buffer, or -1 if there is none.
    private int FillLine()
    {
        for (int searched = _end - _start; Fill(); searched = _end - _start)
        {
            if (_buffer.AsSpan((_start + searched).._end).IndexOf((byte)'\n') is var found and >= 0)
            {
                return searched + found;
            }

            if (_end - _start > GraphLimits.LineBytes)
            {
                throw Error(NextLine, $"the line is longer than the limit of {GraphLimits.LineBytes >> 20} MB");
            }
        }

        return _end > _start ? _end - _start : -1;
    }

    private bool Fill()
    {
        if (_ended)
        {
            return false;
        }

        if (_buffer.Length - _end < ChunkBytes)
        {
            byte[] target = _end - _start > _buffer.Length / 2 ? new byte[2 * _buffer.Length] : _buffer;
            Array.Copy(_buffer, _start, target, 0, _end - _start);
            (_buffer, _start, _end) = (target, 0, _end - _start);
        }

        int read = Decode(), count = EndLinesWithLineFeeds(_buffer.AsSpan(_end, read));
        if (_buffer.AsSpan(_end, count).IndexOf((byte)0) is var zero and >= 0)
        {
            throw Error(LineAt(_end + zero), "this is not text: it holds a zero byte");
        }

        (_end, _total, _ended) = (_end + count, _total + count, read == 0);
        return _total > mostBytes ? throw TooLarge(mostBytes) : !_ended;
    }

    private int Decode()
    {
        try
        {
            _text ??= TextDecoder.ToUtf8(Unpacker.Open(source, out _isGzip), () => SawWindows1252 = true);

            // A whole chunk, so that a cut in gzip data shows before the broken row that it leaves.
            return _text.ReadAtLeast(_buffer.AsSpan(_end, ChunkBytes), ChunkBytes, throwOnEndOfStream: false);
        }
        catch (Exception error)
            when (error is InvalidDataException or DecoderFallbackException or NotSupportedException or IOException)
        {
            string cause = error switch
            {
                InvalidDataException => "the gzip data is damaged or ends early",
                DecoderFallbackException => "the UTF-16 or UTF-32 text is damaged or ends early",
                _ => Wording.OneLine(error.Message),
            };
            throw Error(LineAt(_end), cause, error);
        }
    }

    // Returns the length that is left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EndLinesWithLineFeeds(Span<byte> text)
    {
        int length = _afterReturn || text.Contains((byte)'\r') ? 0 : text.Length;
        foreach (byte character in text[length..])
        {
            text[length] = character == '\r' ? (byte)'\n' : character;
            length += character == '\n' && _afterReturn ? 0 : 1;
            _afterReturn = character == '\r';
        }

        return length;
    }

    private long LineAt(int offset) => NextLine + _buffer.AsSpan(_start, offset - _start).Count((byte)'\n');

    private InputException TooLarge(long limit) =>
        Error(LineAt(_end), $"the text is longer than the limit of {limit >> 20:N0} MB");
}
