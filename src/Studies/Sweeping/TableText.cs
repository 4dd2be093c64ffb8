using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Gathering.Studies;

/// <summary>Turns rows into CSV and back. It reads a table also as a spreadsheet saves it, and as shards joined by <c>cat</c>.</summary>
internal static partial class TableText
{
    private const char Escape = '\'';

    // A spreadsheet may be set to split at any of these.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n ");

    // A field that starts like a formula gets an apostrophe in front, which makes a spreadsheet take it as text.
    private static readonly CsvConfiguration Writing = new(CultureInfo.InvariantCulture)
    {
        NewLine = "\n",
        InjectionOptions = InjectionOptions.Escape,
        InjectionEscapeCharacter = Escape,
        ShouldQuote = field => field.Field.AsSpan().ContainsAny(NeedQuotes),
    };

    public static string Line(IEnumerable<string> fields)
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, Writing))
        {
            foreach (var field in fields)
            {
                csv.WriteField(field);
            }

            csv.NextRecord();
        }

        return text.ToString();
    }

    /// <summary>The columns and the rows that have them all; null if the text has no header of a sweep's table.</summary>
    /// <param name="text">Whole lines.</param>
    /// <param name="known">Columns whose spelling wins over that of the text.</param>
    public static (List<string> Columns, List<Row> Rows)? Read(string text, IReadOnlyList<string> known)
    {
        if (Header().Match(text) is not { Success: true } header)
        {
            return null;
        }

        var reading = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = header.Groups["delimiter"].Value, BadDataFound = null };
        using var csv = new CsvParser(new StringReader(text[header.Index..]), reading);
        var (columns, rows, names) = (new List<string>(), new List<Row>(), Array.Empty<string>());
        while (csv.Read())
        {
            var fields = Array.ConvertAll(csv.Record!, Unescaped);
            if (fields.Contains(Row.Id, StringComparer.OrdinalIgnoreCase) && fields.Contains(Row.Outcome, StringComparer.OrdinalIgnoreCase))
            {
                names = Array.ConvertAll(fields, name => known.FirstOrDefault(column => column.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name);
                columns = [.. columns.Union(names).Where(name => name.Length > 0)];
            }
            else if (fields.Length >= Array.FindLastIndex(names, known.Contains) + 1 && fields.Skip(names.Length).All(field => field.Length == 0))
            {
                var row = new Row();
                foreach (var (name, field) in names.Zip(fields))
                {
                    row[name] = field;
                }

                rows.Add(row);
            }
        }

        return (columns, rows);
    }

    private static string Unescaped(string field) =>
        field.Trim() is [Escape, var first, ..] escaped && Writing.InjectionCharacters.Contains(first) ? escaped[1..] : field.Trim();

    [GeneratedRegex("""^(?=.*\brun\b)(?=.*\bcommand\b)(?:"?outcome"? *(?<delimiter>[,;\t|])|.*?(?<delimiter>[,;\t|]) *"?outcome\b)""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Header();
}
