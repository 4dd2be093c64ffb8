using System.Text;
using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>Names of nodes between commas. A name that holds a comma stands in double quotes, as in CSV.</summary>
internal static class NodeList
{
    public static IReadOnlyList<string> Parse(string text)
    {
        var names = new List<string>();
        var name = new StringBuilder();
        var quoted = false;
        for (var at = 0; at <= text.Length; at++)
        {
            if (at == text.Length || (text[at] == ',' && !quoted))
            {
                names.Add(name.ToString().Trim());
                name.Clear();
            }
            else if (text[at] != '"' || (quoted && text.AsSpan(at).StartsWith("\"\"") && ++at > 0))
            {
                name.Append(text[at]);
            }
            else
            {
                quoted = !quoted;
            }
        }

        return quoted ? throw new InputException($"the quotes in {Wording.Quote(text)} never close") : names;
    }

    /// <summary>A name as <see cref="Parse"/> reads it.</summary>
    public static string Quote(string name) =>
        name.AsSpan().ContainsAny(',', '"') ? $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : name;
}
