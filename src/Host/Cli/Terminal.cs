using System.Runtime.InteropServices;
using System.Text;

namespace Gathering.Host;

/// <summary>The program's streams. Tests give their own.</summary>
/// <param name="output">Standard output.</param>
/// <param name="error">Standard error.</param>
internal sealed class Terminal(Stream output, Stream error)
{
    private const short ErrorOrInvalid = 0x08 | 0x20;

    /// <summary>Standard output as text. It is buffered until the command ends, or flushes it.</summary>
    public TextWriter Out { get; } = TextWriter.Synchronized(new StreamWriter(new StandardOutput(output)) { NewLine = "\n" });

    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error) { NewLine = "\n", AutoFlush = true });

    /// <summary>Standard output as bytes, after all the text that was written so far.</summary>
    public Stream OutBytes
    {
        get
        {
            Out.Flush();
            return new StandardOutput(output);
        }
    }

    /// <summary>Whether a person watches standard error, so that a line there can be redrawn.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>Whether the process ends with the command, so that nothing needs to be shut down.</summary>
    public bool IsWholeProcess { get; init; }

    /// <summary>Tells whether nobody reads standard output any more.</summary>
    public Func<bool> IsOutputClosed { get; init; } = () => false;

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        var terminal = new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError())
        {
            IsInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            IsWholeProcess = true,
            IsOutputClosed = HasPipeLostItsReader,
        };

        // What a library prints by itself must not get among the results.
        Console.SetOut(terminal.Error);
        return terminal;
    }

    // .NET discards what is written to a closed pipe without a word, so a long run would go on for nobody.
    private static bool HasPipeLostItsReader()
    {
        var request = new PollRequest { Descriptor = 1 };
        return OperatingSystem.IsLinux() && Poll(ref request, 1, 0) > 0 && (request.Found & ErrorOrInvalid) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
