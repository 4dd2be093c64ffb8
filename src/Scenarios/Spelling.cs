using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>Complains of a word that is not among the known ones.</summary>
internal static class Spelling
{
    /// <summary>Names the word, and the one that was probably meant or else all that there are.</summary>
    public static string Unknown(string what, string word, IEnumerable<string> known)
    {
        string[] choices = [.. known];
        return $"unknown {what} {Wording.Quote(word)}; "
            + (Nearest(word, choices) is { } meant ? $"did you mean '{meant}'?"
                : choices.Length == 0 ? "there are none"
                : $"expected one of {string.Join(", ", choices)}");
    }

    /// <summary>The known word that this one is, if need be in another case.</summary>
    /// <exception cref="InputException">There is none, or several.</exception>
    public static string Known(string what, string word, IReadOnlyList<string> known) =>
        known.Contains(word) ? word
        : known.Where(choice => choice.Equals(word.Trim(), StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
        : throw new InputException(Unknown(what, word, known));

    /// <summary>The known word that is within a slip of the finger of this one, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        var typed = word.ToLowerInvariant();
        var slips = Math.Clamp(typed.Trim('-').Length / 3, 1, 3);
        return known
            .Where(choice => Math.Abs(choice.Length - typed.Length) <= slips)
            .Select(choice => (Word: choice, Distance: Distance(typed, choice.ToLowerInvariant())))
            .Where(choice => choice.Distance <= slips && choice.Distance < choice.Word.Length)
            .OrderBy(choice => choice.Distance)
            .FirstOrDefault().Word;
    }

    // Insertions, deletions, replacements and swaps of neighbours.
    private static int Distance(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
