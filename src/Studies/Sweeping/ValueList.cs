using System.Numerics;
using System.Text.RegularExpressions;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Lists of values as a sweep writes them: <c>1,2,5</c>, <c>1..20</c>, <c>0..100+25</c>, <c>4..64*2</c>.</summary>
internal static partial class ValueList
{
    public const int MostValues = 1_000_000;

    private const long MostCharacters = 100_000_000;
    private const int MostBraces = 16;

    /// <exception cref="InputException">A value is empty, or a range is impossible.</exception>
    public static List<string> Parse(string text) => Bounded(text, text.Split(',', StringSplitOptions.TrimEntries).SelectMany(ValuesOf));

    /// <summary>Replaces each list in braces by each of its values, as in <c>grid:{2,4}x{2..5}</c>.</summary>
    public static List<string> Expand(string pattern) => Braces().Count(pattern) > MostBraces
        ? throw new InputException($"{Wording.Quote(pattern)} has more than {MostBraces} lists in braces")
        : Bounded(pattern, Expansions(pattern));

    private static IEnumerable<string> Expansions(string pattern) => Braces().Match(pattern) is { Success: true } braces
        ? from value in Parse(braces.Groups[1].Value)
          from rest in Expansions(pattern[(braces.Index + braces.Length)..])
          select pattern[..braces.Index] + value + rest
        : [pattern];

    private static List<string> Bounded(string text, IEnumerable<string> values)
    {
        var (list, characters) = (new List<string>(), 0L);
        foreach (var value in values)
        {
            list.Add(value);
            if (list.Count > MostValues || (characters += value.Length) > MostCharacters)
            {
                throw new InputException($"{Wording.Quote(text)} is more than the limit of {MostValues:N0} values or {MostCharacters:N0} characters");
            }
        }

        return list;
    }

    private static IEnumerable<string> ValuesOf(string item)
    {
        if (Range().Match(item) is not { Success: true } range)
        {
            yield return item.Length > 0 ? item : throw new InputException("a list has an empty value");
            yield break;
        }

        var (first, last) = (WholeNumber.Parse(range.Groups["first"].Value), WholeNumber.Parse(range.Groups["last"].Value));
        var step = range.Groups["step"].Success ? WholeNumber.Parse(range.Groups["step"].Value) : BigInteger.One;
        BigInteger After(BigInteger value) => range.Groups["by"].Value == "*" ? value * step : value + step;
        if (last < first || After(first) <= first)
        {
            throw new InputException($"the range {Wording.Quote(item)} does not run upwards");
        }

        for (var value = first; value <= last; value = After(value))
        {
            yield return value.ToString();
        }
    }

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex Braces();

    [GeneratedRegex(@"^(?<first>-?[0-9]+) *\.\. *(?<last>-?[0-9]+)( *(?<by>[+*]) *(?<step>[0-9]+))?$")]
    private static partial Regex Range();
}
