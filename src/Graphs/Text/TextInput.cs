using System.Runtime.CompilerServices;
using System.Text;

namespace Gathering.Graphs.Text;

/// <summary>A file as UTF-8 with LF line ends, to be read by line, by byte or as a stream. It knows its place, for messages.</summary>
internal sealed class TextInput(string name, Stream source, long mostBytes = GraphLimits.GraphFileBytes) : ForwardStream
{
    public const int End = -1;

    private readonly TextDecoder decoder = new(source);
    private byte[] buffer = GC.AllocateUninitializedArray<byte>(2 * TextDecoder.MostBytes);
    private int start;
    private int end;
    private long total;
    private long linesPassed;
    private bool ended;

    public string Name => name;

    /// <summary>The line that <see cref="TryReadLine"/> gave last, counted from 1.</summary>
    public long Line => Math.Max(linesPassed, 1);

    /// <summary>The line of the next byte.</summary>
    public long NextLine => linesPassed + 1;

    public bool SawWindows1252 => decoder.SawWindows1252;

    /// <summary>Words that end every message, such as which format was guessed.</summary>
    public string Hint { get; set; } = "";

    public InputException Error(string cause) => Error(Line, cause);

    public InputException Error(long line, string cause, Exception? inner = null) => new($"{name}:{line}: {cause}{Hint}", inner);

    /// <summary>What comes next, without taking it: at least so many bytes, or else all that is left.</summary>
    public ReadOnlySpan<byte> Head(int bytes, out bool isAll)
    {
        while (end - start < bytes && Fill())
        {
        }

        isAll = ended;
        return buffer.AsSpan(start, end - start);
    }

    /// <summary>Takes a line, without its end. It is valid until the next read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadLine(out ArraySegment<byte> line)
    {
        int length = buffer.AsSpan(start, end - start).IndexOf((byte)'\n');
        if (length < 0 && (length = FillLine()) < 0)
        {
            line = default;
            return false;
        }

        line = new ArraySegment<byte>(buffer, start, length);
        start = Math.Min(start + length + 1, end);
        linesPassed++;
        return true;
    }

    /// <summary>Puts back the line that was just read.</summary>
    public void Unread(ArraySegment<byte> line) => (start, linesPassed) = (line.Offset, linesPassed - 1);

    /// <summary>The next byte, or <see cref="End"/>, without taking it.</summary>
    public int Peek() => start < end || Fill() ? buffer[start] : End;

    public override int ReadByte()
    {
        int next = Peek();
        start += next == End ? 0 : 1;
        linesPassed += next == '\n' ? 1 : 0;
        return next;
    }

    public override int Read(Span<byte> destination)
    {
        var head = Head(1, out _);
        head = head[..Math.Min(head.Length, destination.Length)];
        head.CopyTo(destination);
        start += head.Length;
        linesPassed += head.Count((byte)'\n');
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

        start = end;
        return buffer.AsMemory(end - length, length);
    }

    /// <summary>The rest as characters, for a library to parse.</summary>
    public TextReader AsReader() => new StreamReader(this, Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 16 << 10, leaveOpen: true);

    protected override void Dispose(bool disposing)
    {
        decoder.Dispose();
        base.Dispose(disposing);
    }

    // Returns the length of the next line once all of it is in the buffer, or -1 if there is none.
    private int FillLine()
    {
        for (int searched = end - start; Fill(); searched = end - start)
        {
            if (buffer.AsSpan(start + searched, end - start - searched).IndexOf((byte)'\n') is var found and >= 0)
            {
                return searched + found;
            }

            if (end - start > GraphLimits.LineBytes)
            {
                throw Error(NextLine, $"the line is longer than the limit of {GraphLimits.LineBytes >> 20} MB");
            }
        }

        return end > start ? end - start : -1;
    }

    private bool Fill()
    {
        if (ended)
        {
            return false;
        }

        if (buffer.Length - end < TextDecoder.MostBytes)
        {
            byte[] target = end - start > buffer.Length / 2 ? GC.AllocateUninitializedArray<byte>(2 * buffer.Length) : buffer;
            Array.Copy(buffer, start, target, 0, end - start);
            (buffer, start, end) = (target, 0, end - start);
        }

        int count = Decode();
        if (buffer.AsSpan(end, count).IndexOf((byte)0) is var zero and >= 0)
        {
            throw Error(LineAt(end + zero), "this is not text: it holds a zero byte");
        }

        (end, total, ended) = (end + count, total + count, count == 0);
        return total > mostBytes ? throw TooLarge(mostBytes) : !ended;
    }

    private int Decode()
    {
        try
        {
            return decoder.Read(buffer.AsSpan(end));
        }
        catch (Exception error) when (error is InvalidDataException or DecoderFallbackException or NotSupportedException or IOException)
        {
            string cause = error switch
            {
                InvalidDataException => "the gzip data is damaged or ends early",
                DecoderFallbackException => "the UTF-16 or UTF-32 text is damaged or ends early",
                _ => Wording.OneLine(error.Message),
            };
            throw Error(LineAt(end), cause, error);
        }
    }

    private long LineAt(int offset) => NextLine + buffer.AsSpan(start, offset - start).Count((byte)'\n');

    private InputException TooLarge(long limit) => Error(LineAt(end), $"the text is longer than the limit of {limit >> 20:N0} MB");
}
