using System.Globalization;
using System.Numerics;

namespace Gathering.Protocols;

/// <summary>A setting that a protocol declares and a scenario may give. Keep each in a static readonly field.</summary>
public abstract class ProtocolOption
{
    /// <summary>The value of <see cref="Tz"/> that chooses <see cref="RestartingTz"/>.</summary>
    public const string Restarting = "restarting";

    private const int MostDigits = 100_000;

    private protected ProtocolOption(string name, string summary, string accepts)
    {
        Name = name;
        Summary = summary;
        Accepts = accepts;
    }

    /// <summary>
    /// A protocol that lists this option lets a scenario give the advice as a number, in place of the oracle.
    /// </summary>
    public static ProtocolOption<BigInteger?> Advice { get; } =
        Unbounded("advice", "the advice x, in place of the oracle's", least: 0, most: 12);

    /// <summary>The exponent β: EXPLO(N) makes N^β moves.</summary>
    public static ProtocolOption<int> Beta { get; } =
        Whole("beta", "EXPLO(N) makes N^beta moves", 2, least: 1, most: 16);

    /// <summary>Whether TZ's walk goes on from one walking half to the next, or starts afresh in each.</summary>
    public static ProtocolOption<string> Tz { get; } = Choice(
        "tz", "whether TZ's walk goes on, or restarts in each half, which has a proof", "continuing", Restarting);

    /// <summary>The option's name in scenarios and on the command line.</summary>
    public string Name { get; }

    /// <summary>What the option sets.</summary>
    public string Summary { get; }

    /// <summary>The values that it accepts, in words.</summary>
    public string Accepts { get; }

    /// <summary>The default as text, or null if the protocol works one out.</summary>
    public abstract string? DefaultText { get; }

    /// <summary>Declares an option whose value is a whole number.</summary>
    public static ProtocolOption<int> Whole(
        string name, string summary, int byDefault, int least = 0, int most = int.MaxValue) =>
        new(name, summary, $"a whole number from {least} to {most}", byDefault, text =>
            int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            && value >= least
            && value <= most
                ? value
                : null);

    /// <summary>Declares an option whose value is a whole number of any size, and null unless given.</summary>
    public static ProtocolOption<BigInteger?> Unbounded(
        string name, string summary, int least = 0, BigInteger? most = null) =>
        new(
            name,
            summary,
            $"a whole number from {least} {(most is null ? $"up, of at most {MostDigits} digits" : $"to {most}")}",
            null,
            text =>
                text.Length <= MostDigits
                && BigInteger.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
                && value >= least && !(value > most)
                    ? value
                    : null);

    /// <summary>Declares an option whose value is a real number.</summary>
    public static ProtocolOption<double> Real(
        string name, string summary, double byDefault, double least, double most) =>
        new(name, summary, $"a number from {least} to {most}", byDefault, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value >= least
            && value <= most
                ? value
                : null);

    /// <summary>Declares an option whose value is one of some words. The first is the default.</summary>
    public static ProtocolOption<string> Choice(string name, string summary, string byDefault, params string[] others)
    {
        string[] words = [byDefault, .. others];
        return new(
            name, summary, $"one of {string.Join(", ", words)}", byDefault, text => words.Contains(text) ? text : null);
    }

    internal abstract object? Parse(string text);
}

/// <summary>An option whose values have the type <typeparamref name="T"/>.</summary>
public sealed class ProtocolOption<T> : ProtocolOption
{
    private readonly Func<string, object?> _parse;

    internal ProtocolOption(string name, string summary, string accepts, T byDefault, Func<string, object?> parse)
        : base(name, summary, accepts)
    {
        Default = byDefault;
        _parse = parse;
    }

    /// <summary>The value when the scenario gives none.</summary>
    public T Default { get; }

    /// <inheritdoc/>
    public override string? DefaultText =>
        Default is null ? null : Convert.ToString(Default, CultureInfo.InvariantCulture);

    internal override object? Parse(string text) => _parse(text);
}
