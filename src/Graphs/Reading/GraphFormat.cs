using Gathering.Graphs.Formats;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Reading;

/// <summary>The formats that can be read: their names, the file extensions that suggest them, and their readers.</summary>
internal static class GraphFormat
{
    public const string Dimacs = "dimacs";

    public static IEnumerable<GraphBuilder> Read(TextInput input) => [DimacsReader.Read(input)];
}
