using System.Globalization;
using System.Text;
using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Turns cells into nodes. Tables declare no nodes, so a name that is spelled in two ways would quietly split one.</summary>
internal sealed class CellNames(GraphBuilder builder, RowReader row)
{
    // Spreadsheets show a number of this size rounded, and save it as shown.
    private const double Rounded = 1e11;
    private const double LargestExact = 9e15;

    private long _firstWordLine;

    public static string[] SpreadsheetErrors => ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

    private static string[] MissingValues => ["NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "None", "\\N", .. SpreadsheetErrors];

    public int NodeOf(int column)
    {
        var cell = row[column];
        if (cell is [] or [>= 0x80, ..] or [.., >= 0x80])
        {
            cell = Encoding.UTF8.GetBytes(row.Text(column).Trim('\uFEFF', '\u200B').Trim());
        }

        // Lines copied from a program end in a semicolon, or are pairs in brackets.
        cell = cell is [_, .., (byte)';' or (byte)','] && column == row.Count - 1 && row.IsSplitAtBlanks ? cell[..^1] : cell;
        if (cell is [(byte)'[', ..] && !cell.Contains((byte)']'))
        {
            throw row.Error($"{Wording.Quote(cell)} opens a bracket; write each edge as two names alone");
        }

        // pandas writes 7 as "7.0" and R writes 100000 as "1e+05".
        if (cell is [>= (byte)'0' and <= (byte)'9', ..] && cell.IndexOfAny(".+"u8) >= 0 && Numbers.TryReal(cell, out double value) && double.IsInteger(value))
        {
            if (value >= Rounded && cell.IndexOf("E+"u8) is >= 0 and < 12)
            {
                throw row.Error($"{Wording.Quote(cell)} is a number that a spreadsheet has rounded, so different nodes may have merged; save the column as text");
            }

            // "1.000" may be a thousand.
            if (value < LargestExact && !(cell.EndsWith(".000"u8) && cell.Length <= 7))
            {
                return builder.Names.NodeOf(((long)value).ToString(CultureInfo.InvariantCulture));
            }
        }

        int node = builder.Names.NodeOf(cell.IsEmpty ? throw row.Error("a node's name is empty") : cell);
        if (_firstWordLine == 0 && builder.Names.Words.Count > 0)
        {
            _firstWordLine = row.Line;
        }

        return node;
    }

    /// <summary>Points out names that are probably mistakes. They stay nodes of their own.</summary>
    public void NoteOddities()
    {
        var words = builder.Names.Words;
        if (words.Count == 0)
        {
            return;
        }

        if (words.Count <= 2 && builder.NodeCount > 2 * words.Count && Numbers.Natural(words[0]) < 0)
        {
            builder.Note($"{Wording.Quote(words[0])} on line {_firstWordLine} is read as a node, though the others are numbers");
        }
        else if (Array.Find(MissingValues, builder.Names.HasWord) is { } missing)
        {
            builder.Note($"{Wording.Quote(missing)} is read as a node, though it may stand for a missing value");
        }

        var seen = new Dictionary<string, string>(words.Count, StringComparer.OrdinalIgnoreCase);
        bool hasLooseAccents = words.Any(word => word.AsSpan().ContainsAnyInRange('\u0300', '\u036F'));
        foreach (string word in words)
        {
            string key = (Ascii.IsValid(word) ? word : Folded(word, hasLooseAccents)).TrimEnd('.');
            string? twin = !seen.TryAdd(key, word) ? seen[key]
                : Numbers.Natural(key) is var number && builder.Names.HasNumber(number) ? $"{number}"
                : null;
            if (twin is not null)
            {
                builder.Note($"{Wording.Quote(twin)} and {Wording.Quote(word)} are read as two nodes, though their names are nearly the same");
                return;
            }
        }
    }

    // Makes "é" equal to "e" and a combining accent, and wide letters to plain ones. Unicode normalisation would need ICU.
    private static string Folded(string word, bool dropAccented)
    {
        var kept = new StringBuilder();
        foreach (char letter in word)
        {
            bool isAccent = letter is >= '\u0300' and <= '\u036F';
            kept.Length -= isAccent && kept.Length > 0 ? 1 : 0;
            kept.Append(letter switch
            {
                _ when isAccent => '?',
                >= '\u00C0' and <= '\u024F' when dropAccented => '?',
                >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
                '\u00A0' => ' ',
                '\u2019' => '\'',
                _ => letter,
            });
        }

        return kept.ToString();
    }
}
