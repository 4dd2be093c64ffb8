using System.CommandLine;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>One call of a command: what was typed, and where to answer.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, Logs logs, Interrupt interrupt)
{
    public ParseResult Parsed => parsed;

    public Terminal Terminal => terminal;

    /// <summary>Standard output, which is for results alone.</summary>
    public TextWriter Out => terminal.Out;

    public Logs Logs => logs;

    /// <summary>What finds protocols, in a study that several processes share.</summary>
    public ProtocolResolver? Protocols { get; set; }

    public OutputPaths Outputs { get; init; } = new(terminal);

    /// <summary>
    /// Cancelled by Ctrl+C, SIGTERM and SIGHUP. Until a command asks for it, they end the process at once.
    /// </summary>
    public CancellationToken Cancellation => interrupt.Listen();

    /// <summary>Lets the process outlast those signals.</summary>
    public void OutlastSignals() => interrupt.Ignore();

    public bool Has(Switch flag) => parsed.GetValue(flag);

    /// <summary>Whether a flag of any kind was typed.</summary>
    public bool IsGiven(Option flag) => parsed.GetResult(flag) is { Implicit: false };

    public string? Get(Flag flag) => parsed.GetValue(flag);

    /// <summary>
    /// A flag's value, or the default of its type if it is not given. A complaint of the parser gets the flag's name.
    /// </summary>
    public T? Get<T>(Flag flag, Func<string, T> parse) =>
        Get(flag) is { } text ? Place.Within(flag.Name, () => parse(text)) : default;

    /// <summary>A flag's whole number, or null if it is not given.</summary>
    public long? GetWhole(Flag flag, long least, long most = long.MaxValue) =>
        Get<long?>(flag, text => (long)WholeNumber.Between(text, least, most));

    /// <summary>Tells the user, on stderr, what was assumed or dropped.</summary>
    public void Note(string line) => terminal.Error.WriteLine($"note: {Wording.OneLine(line)}");

    public void Warn(string line) => terminal.Error.WriteLine($"warning: {Wording.OneLine(line)}");
}
