using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>Finds the result of a run in its stored row, which R, pandas or a spreadsheet may have saved.</summary>
internal static partial class StoredResult
{
    // What a spreadsheet keeps of a number.
    private const int SafeDigits = 15;

    private static readonly HashSet<string> Missing =
        new(["", "NA", "NaN", "N/A", "#N/A", "<NA>", "null", "None", "missing"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Outcomes =
        new(
            [Trial.Error, Row.Excluded, .. Enum.GetValues<Outcome>().Select(outcome => outcome.Name())],
            StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The row that the run wrote; null if a part of it is missing or rounded, so that it must be run again.
    /// </summary>
    /// <param name="name">The file's name, for messages.</param>
    /// <param name="stored">The row in the file.</param>
    /// <param name="cell">The run that its id names.</param>
    /// <param name="columns">The sweep's columns.</param>
    /// <exception cref="InputException">
    /// A cell holds something that neither a sweep nor a spreadsheet puts there.
    /// </exception>
    public static Row? Read(string name, StoredRow stored, Cell cell, IReadOnlyList<string> columns)
    {
        var (expected, row, isWhole) = (Row.Of(cell), new Row(), !stored.IsTorn);
        foreach (var column in columns)
        {
            var text = stored[column];
            var value = column switch
            {
                Row.Id => text.ToLowerInvariant(),
                _ when Missing.Contains(text) => expected[column],

                // The id does not depend on how a file's path is spelt.
                "graph" or "protocol" => text,
                _ when expected.Has(column) => Spelling(text, expected[column], isOption: !Row.IsFixed(column)),
                Row.Outcome => Outcomes.TryGetValue(text, out var outcome) ? outcome : null,
                _ when Row.IsCount(column) => Count(text, stored.IsAsWritten),
                Row.Seconds => text.Replace(',', '.') is var pointed && Scale.IsNumber(pointed) ? pointed : text,
                _ => text,
            };
            if (value is null && !stored.IsTorn && (column == Row.Outcome || !NumberOrDate().IsMatch(text)))
            {
                throw NotUnderstood(column);
            }

            row[column] = value ?? "";
            isWhole &= value is not null;
        }

        // The row may be from a sweep without the adversary's columns. In such a run each round is an epoch.
        string[] added = cell.Sweep.Adversary.Count > 0 ? Row.UnderAdversary : [];
        if (added.Length > 0 && cell.Adversary.Flags.Count == 0 && row["round"] != "")
        {
            (row[Row.Epochs], row[Row.BlockedMoves]) = (row["round"], "0");
        }

        string[] needed = row[Row.Outcome] is Trial.Error or Row.Excluded
            ? []
            : [Row.Outcome, "round", "moves", .. added, Row.Command];
        if (isWhole && needed.All(column => row[column] != ""))
        {
            return row;
        }

        // If cells have slipped to the left, one of the user's may stand here.
        return stored.IsTorn || row[Row.Command] == "" || row[Row.Command].Contains("gather", StringComparison.Ordinal)
            ? null
            : throw NotUnderstood(Row.Command);

        InputException NotUnderstood(string column) => TableReader.Refusal(
            name, stored.Line, $"{Wording.Quote(stored[column])} is not what this run has in the column {column}");
    }

    // An option keeps its stored spelling, from which the id of the row may have been made.
    private static string? Spelling(string text, string expected, bool isOption)
    {
        var pointed = text.Replace(',', '.');
        return text.Equals(expected, StringComparison.OrdinalIgnoreCase) ? expected
            : isOption ? (SweptRules.IsSameNumber(pointed, expected) ? pointed : null)
            : Count(text, isAsWritten: true) == expected ? expected
            : null;
    }

    private static string? Count(string text, bool isAsWritten)
    {
        if (bool.TryParse(text, out var truth))
        {
            return truth ? "1" : "0";
        }

        // pandas writes 3 as 3.0 in a column that has gaps.
        var digits = text is [.. var whole, '.' or ',', '0'] && whole.Length is > 0 and <= SafeDigits ? whole : text;
        return digits.All(char.IsAsciiDigit) && (isAsWritten || !MayBeRounded(digits)) ? digits : null;
    }

    // A spreadsheet fills a long number with zeros, and R prints the nearest double in full.
    private static bool MayBeRounded(string digits) =>
        digits.Length > SafeDigits
        && (!digits.AsSpan(SafeDigits).ContainsAnyExcept('0')
            || (double.Parse(digits, CultureInfo.InvariantCulture) is > (1L << 53) and var near
                && double.IsFinite(near) && new BigInteger(near).ToString() == digits));

    // What a spreadsheet makes of numbers and teams: 1,18E+21, 1 234, 01-Feb, 2002-01-01T00:00, Inf, ####.
    [GeneratedRegex(
        """
        ^(?: [#]+ | inf | [-+\d\s.,:/'’%]+ | [\d.,]+e[-+]?\d+ | [-\d]+T[\d:.]+
           | (?:\d+[-./ ]+)?\p{L}{3,4}[-./]\d+ | \d+[-./][ ]?\p{L}{3,4}\.? )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NumberOrDate();
}
