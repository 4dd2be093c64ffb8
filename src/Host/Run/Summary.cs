using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>Prints lines for people, with their headings in a column.</summary>
internal static class Summary
{
    public static void Write(TextWriter output, IReadOnlyList<SummaryLine> lines)
    {
        var width = lines.Max(line => line.Heading.Length) + 2;
        foreach (var (heading, text) in lines)
        {
            output.WriteLine(Wording.OneLine(heading.PadRight(width) + text));
        }
    }
}
