using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Gathering.Observers;

/// <summary>Writes one JSON object a line, and holds no more than a buffer of them.</summary>
internal sealed class JsonLines : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly Stream _output;
    private readonly ArrayBufferWriter<byte> _buffer = new(2 * BufferBytes);
    private readonly Utf8JsonWriter _json;

    public JsonLines(Stream output)
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        (_output, _json) = (output, new Utf8JsonWriter(_buffer, options));
    }

    public Stream Output => _output;

    public Utf8JsonWriter Begin()
    {
        _json.Reset();
        _json.WriteStartObject();
        return _json;
    }

    public void End()
    {
        _json.WriteEndObject();
        _json.Flush();
        _buffer.Write("\n"u8);
        if (_buffer.WrittenCount >= BufferBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        // Emptied first, so that a failed write is not tried again on disposal.
        var lines = _buffer.WrittenMemory;
        _buffer.ResetWrittenCount();
        if (!lines.IsEmpty)
        {
            _output.Write(lines.Span);
            _output.Flush();
        }
    }

    public void Dispose()
    {
        Flush();
        _json.Dispose();
    }
}
