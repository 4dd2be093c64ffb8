using System.Numerics;
using System.Text.Json;

namespace Gathering.Scenarios;

/// <summary>Spells the pieces of a scenario file, which is laid out for people to read and to edit.</summary>
internal static class ScenarioText
{
    /// <summary>Other readers of JSON hold a number in a double.</summary>
    public const long LargestExactNumber = 1L << 53;

    /// <summary>Writes a further member of the file's object, unless its value is null.</summary>
    public static void Member(TextWriter output, string key, string? json) =>
        output.Write(json is null ? null : $",\n  {Text(key)}: {json}");

    /// <summary>Writes a list with one item to a line.</summary>
    public static void WriteLines(TextWriter output, string indent, IEnumerable<string> items)
    {
        var separator = "";
        output.Write('[');
        foreach (var item in items)
        {
            output.Write($"{separator}\n{indent}  {item}");
            separator = ",";
        }

        output.Write($"\n{indent}]");
    }

    /// <summary>An object on one line, without the members whose value is null.</summary>
    public static string Inline(params IEnumerable<(string Key, string? Json)> members)
    {
        var present = members.Where(member => member.Json is not null);
        return $"{{ {string.Join(", ", present.Select(member => $"{Text(member.Key)}: {member.Json}"))} }}";
    }

    public static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";

    public static string? Number(BigInteger? number) =>
        number is not { } value ? null : BigInteger.Abs(value) <= LargestExactNumber ? $"{value}" : $"\"{value}\"";

    public static string Text(string text) => $"\"{JsonEncodedText.Encode(text, ResultJson.Encoder)}\"";
}
