using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Gathering.Graphs.Text;

/// <summary>Turns a file's bytes into valid UTF-8 whose lines end in LF. A byte that is not UTF-8 is taken as Windows-1252.</summary>
internal sealed class TextDecoder(Stream source) : IDisposable
{
    /// <summary>The room that <see cref="Read"/> needs: one byte of Windows-1252 can take three of UTF-8.</summary>
    public const int MostBytes = 3 * ChunkBytes;

    private const int ChunkBytes = 64 << 10;

    private readonly byte[] _chunk = new byte[ChunkBytes];
    private Stream? _unpacked;
    private int _carried;
    private bool _afterReturn;

    public bool SawWindows1252 { get; private set; }

    /// <summary>Decodes some more, and returns the number of bytes written: 0 only at the end.</summary>
    public int Read(Span<byte> text)
    {
        _unpacked ??= Unpacker.Open(source);
        while (true)
        {
            int read = _unpacked.Read(_chunk.AsSpan(_carried));
            int written = EndLinesWithLineFeeds(text[..Transcode(_chunk.AsSpan(0, _carried + read), text, isLast: read == 0)]);
            if (written > 0 || read == 0)
            {
                return written;
            }
        }
    }

    public void Dispose() => (_unpacked ?? source).Dispose();

    private int Transcode(Span<byte> bytes, Span<byte> text, bool isLast)
    {
        _carried = 0;
        if (Utf8.IsValid(bytes))
        {
            bytes.CopyTo(text);
            return bytes.Length;
        }

        int written = 0;
        while (!bytes.IsEmpty)
        {
            var status = Rune.DecodeFromUtf8(bytes, out var rune, out int length);
            if (status == OperationStatus.NeedMoreData && !isLast)
            {
                bytes.CopyTo(_chunk);
                _carried = bytes.Length;
                break;
            }

            if (status != OperationStatus.Done)
            {
                (rune, length, SawWindows1252) = (new Rune(Windows1252.Characters[bytes[0]]), 1, true);
            }

            written += rune.EncodeToUtf8(text[written..]);
            bytes = bytes[length..];
        }

        return written;
    }

    private int EndLinesWithLineFeeds(Span<byte> text) => _afterReturn || text.Contains((byte)'\r') ? ReplaceReturns(text) : text.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReplaceReturns(Span<byte> text)
    {
        int length = 0;
        foreach (byte character in text)
        {
            if (character != '\n' || !_afterReturn)
            {
                text[length++] = character == '\r' ? (byte)'\n' : character;
            }

            _afterReturn = character == '\r';
        }

        return length;
    }

    private static class Windows1252
    {
        public static readonly string Characters =
            CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
    }
}
