using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Finds what parts the fields of a table.</summary>
internal static class Separators
{
    // In order of trust: a comma is often a decimal mark, or part of a name, where the others are not.
    private const string Candidates = "\t;,|";

    /// <summary>The separator that a spreadsheet's first line <c>sep=;</c> declares.</summary>
    public static char? Declared(List<string> lines) =>
        lines is [var first, ..] && first.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, ..] ? separator : null;

    public static char Choose(List<string> lines)
    {
        if (Declared(lines) is { } declared)
        {
            return declared;
        }

        var bare = lines.ConvertAll(WithoutEnclosed);
        char best = RowReader.Blanks;
        int bestCount = 0;
        foreach (char candidate in Candidates)
        {
            if (bare.FindAll(line => line.AsSpan().TrimEnd(" \t;,|").Contains(candidate)).Count is var count && count > bestCount)
            {
                (best, bestCount) = (candidate, count);
            }
        }

        // A title may be as long as a short table, so the last line has a vote of its own.
        bool isUsual = 2 * bestCount > bare.Count || (bestCount > 1 && bare[^1].Contains(best));
        return isUsual && !BlanksDoBetter(bare, best) ? best : RowReader.Blanks;
    }

    private static bool BlanksDoBetter(List<string> lines, char separator)
    {
        if (separator == '\t')
        {
            // Some lines may use spaces, or the tab may only set a weight apart from "1 2".
            return lines.Exists(line => line.Split('\t') is var cells && IsPairOfNumbers(cells[0]) && (cells.Length == 1 || !IsPairOfNumbers(cells[1])))
                || (lines.TrueForAll(line => TextSample.Words(line).Length == 2) && !lines.TrueForAll(line => line.Contains('\t')));
        }

        // "1 2 0,5" has a decimal comma, and "0,0 0,1" joins two points.
        var data = lines.Count > 1 ? lines[1..] : lines;
        return data.TrueForAll(IsPairOfNumbers) || data.TrueForAll(line => TextSample.Words(line) is [var from, var to] && IsPoint(from) && IsPoint(to));

        bool IsPoint(string word) => word.Contains(separator) && Array.TrueForAll(word.Split(separator), Numbers.IsReal);
    }

    private static bool IsPairOfNumbers(string text) => TextSample.Words(text) is [var from, var to, ..] && Numbers.Natural(from) >= 0 && Numbers.Natural(to) >= 0;

    // Drops the inside of quotes and brackets, and a comment at the end.
    private static string WithoutEnclosed(string line)
    {
        var kept = new System.Text.StringBuilder();
        for (int i = 0; i < line.Length && !line.AsSpan(i).StartsWith(" # "); i++)
        {
            kept.Append(line[i]);
            int close = line[i] switch { '"' => line.IndexOf('"', i + 1), '(' => line.IndexOf(')', i), '{' => line.LastIndexOf('}'), _ => -1 };
            i = Math.Max(i, close);
        }

        return kept.ToString();
    }
}
