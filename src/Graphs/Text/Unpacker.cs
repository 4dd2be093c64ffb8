using System.IO.Compression;
using System.Text;

namespace Gathering.Graphs.Text;

/// <summary>Removes what wraps a text: gzip, a byte order mark, UTF-16 or UTF-32. It needs no seeking, so pipes work.</summary>
internal static class Unpacker
{
    private const int SniffedBytes = 512;
    private const int TarMagicOffset = 257;

    /// <exception cref="NotSupportedException">The bytes are of a kind that is not text.</exception>
    public static Stream Open(Stream stream)
    {
        byte[] head = ReadHead(stream);
        if (head is [0x1F, 0x8B, ..])
        {
            // Without this, an archive that is cut short just seems to end.
            AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
            stream = new GZipStream(new Rejoined(head, stream), CompressionMode.Decompress);
            head = ReadHead(stream);
        }

        if (ContainerOf(head) is { } container)
        {
            throw new NotSupportedException(container);
        }

        var (encoding, markLength) = EncodingOf(head);
        stream = new Rejoined(head.AsMemory(markLength), stream);
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    private static byte[] ReadHead(Stream stream)
    {
        var head = new byte[SniffedBytes];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    private static string? ContainerOf(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "this is a zip archive or a workbook; unpack it, or save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an Office document; save the sheet as CSV",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "this is packed with xz; unpack it with xzcat",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => "this is packed with bzip2; unpack it with bzcat",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "this is packed with zstd; unpack it with zstdcat",
        [0x1F, 0x8B, ..] => "this is packed with gzip twice; unpack it once",
        _ when head.Length > TarMagicOffset && head[TarMagicOffset..].StartsWith("ustar"u8) && head.Contains((byte)0) =>
            "this is a tar archive; unpack it and name the file inside",
        _ => null,
    };

    // Without a mark, UTF-16 shows by the zero half of its first ASCII characters.
    private static (Encoding? Encoding, int MarkLength) EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (null, 6),
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, false, true), 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, false, true), 4),
        [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
        [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
        [> 0, 0, > 0, 0, ..] => (Utf16(bigEndian: false), 0),
        [0, > 0, 0, > 0, ..] => (Utf16(bigEndian: true), 0),
        _ => (null, 0),
    };

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    /// <summary>A stream with the bytes that were already taken from it put back.</summary>
    private sealed class Rejoined(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty)
            {
                return rest.Read(buffer);
            }

            int count = Math.Min(buffer.Length, head.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            rest.Dispose();
            base.Dispose(disposing);
        }
    }
}
