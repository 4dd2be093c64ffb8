using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>Prints lines for people, with their headings in a column.</summary>
internal static class Summary
{
    /// <param name="output">Where they go.</param>
    /// <param name="lines">The lines.</param>
    /// <param name="above">Lines that were printed before, and whose column these keep.</param>
    public static void Write(
        TextWriter output, IReadOnlyList<SummaryLine> lines, IEnumerable<SummaryLine>? above = null)
    {
        var width = lines.Concat(above ?? []).Max(line => line.Heading.Length) + 2;
        foreach (var (heading, text) in lines)
        {
            output.WriteLine(heading + text == "" ? "" : Wording.OneLine(heading.PadRight(width) + text));
        }
    }
}

/// <summary>One line of a summary: a short heading, or none to go on under the last, and its text.</summary>
internal sealed record SummaryLine(string Heading, string Text);
