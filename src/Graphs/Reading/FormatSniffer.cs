using System.Text.RegularExpressions;
using Gathering.Graphs.Formats;
using Gathering.Graphs.Tables;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Reading;

/// <summary>Tells a file's format: first by a signature in its content, then by its name, then by the shape of its rows.</summary>
internal static partial class FormatSniffer
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
    private const int LinesOfTitle = 30;
    private const string DotSpace = @"(?>(?:\s+|/\*.*?\*/|//[^\n]*)*)";

    // Text that would pass for an edge list with a title, or fail in a puzzling way.
    private static readonly (string Start, string What)[] Foreign =
    [
        ("version https://git-lfs", "a Git LFS pointer; fetch the file itself with git lfs pull"),
        ("<!doctype html", "a web page; download the raw file"),
        ("<html", "a web page; download the raw file"),
        ("nodedef>", "a GDF file; export it as GraphML"),
        ("dl n=", "a UCINET DL file; export it as GraphML or Pajek"),
        ("dl n =", "a UCINET DL file; export it as GraphML or Pajek"),
        ("format=", "a UCINET DL file; export it as GraphML or Pajek"),
        ("format =", "a UCINET DL file; export it as GraphML or Pajek"),
        ("*node data", "a VNA file; export it as GraphML or Pajek"),
        ("(tlp", "a Tulip file; export it as GML"),
        ("LEDA.GRAPH", "a LEDA file; export it as GML"),
        ("33D32945", "a SteinLib file; keep only the two nodes of each E line"),
        ("SECTION Graph", "a SteinLib file; keep only the two nodes of each E line"),
        ("NODE_COORD_SECTION", "a TSPLIB file of points, not of edges"),
    ];

    public static (GraphFormat Format, bool IsCertain) Sniff(TextInput input)
    {
        var sample = new TextSample(input);
        if (sample.Lines.Count == 0 && sample.IsAll)
        {
            throw input.Error("the file is empty, or holds only comments");
        }

        if (BySignature(sample, input) is { } signed)
        {
            return (signed, true);
        }

        var named = GraphFormat.OfFile(input.Name);
        var (format, isCertain) = named is null || named == GraphFormat.Csv || named == GraphFormat.EdgeList || named == GraphFormat.Metis
            ? TableSniffer.Sniff(sample, named, input)
            : (named, false);
        if (format != GraphFormat.EdgeList && format != GraphFormat.Csv)
        {
            input.Hint = $" (read as {format.Name}; --format names another format)";
        }

        return (format, isCertain);
    }

    private static GraphFormat? BySignature(TextSample sample, TextInput input)
    {
        var lines = sample.Lines.ConvertAll(line => line.Trim());
        var top = lines.GetRange(0, Math.Min(lines.Count, LinesOfTitle));
        if (sample.Comments.Exists(comment => comment.After == 0 && MatrixMarketReader.IsBanner(comment.Text)))
        {
            return GraphFormat.MatrixMarket;
        }

        // No other signature starts with a digit, so a large list of numbers is spared the rest.
        if (top.TrueForAll(line => char.IsAsciiDigit(line[0]) && !line.Contains('D')))
        {
            return null;
        }

        string text = string.Join('\n', lines);
        return Graph6Reader.Recognises(lines, sample.IsAll) ? GraphFormat.Graph6
            : DotStart().IsMatch(text) ? GraphFormat.Dot
            : text[0] is '{' or '[' && JsonStart().IsMatch(text) ? GraphFormat.Json
            : text[0] != '<' && GmlStart().IsMatch(text) ? GraphFormat.Gml
            : ForeignKind(top) is { } what ? throw input.Error(sample.FirstLine, $"this is {what}")
            : text[0] == '<' ? GraphFormat.GraphML
            : top.Exists(line => line.StartsWith("*vertices", AnyCase) || line.StartsWith("*network", AnyCase)) ? GraphFormat.Pajek
            : IsDimacs(sample) ? GraphFormat.Dimacs
            : null;
    }

    private static string? ForeignKind(List<string> lines) =>
        Array.Find(Foreign, foreign => lines.Exists(line => line.StartsWith(foreign.Start, AnyCase))).What;

    // The comments before the problem line can be longer than the lines of the sample.
    private static bool IsDimacs(TextSample sample)
    {
        using var text = sample.Reopen();
        while (text.TryReadLine(out var bytes))
        {
            string line = System.Text.Encoding.UTF8.GetString(bytes).Trim();
            if (line is not ([] or ['c' or 'C' or '#' or '%', ..]))
            {
                return ProblemLine().IsMatch(line);
            }
        }

        return false;
    }

    [GeneratedRegex($$"""\A{{DotSpace}}(strict\s+)?(di)?graph\b{{DotSpace}}(?>"[^"]*"|[\w.\-]+)?{{DotSpace}}\{""", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex DotStart();

    [GeneratedRegex("""\A(\{\s*["'}/]|\[\s*[\[{\]])""")]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"(^|""\s|\d\s)[ \t]*graph\s*\[", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex GmlStart();

    [GeneratedRegex(@"\Ap\s+([a-z]{2,}\s+)\d+\s+\d+", RegexOptions.IgnoreCase)]
    private static partial Regex ProblemLine();
}
