using System.Text.Json;
using Gathering.Graphs;

namespace Gathering.Scenarios.Documents;

/// <summary>Reads JSON and HOCON into one kind of tree.</summary>
internal static class Document
{
    public const int MostNesting = 64;

    public static bool IsHocon(string path) => TextFile.ExtensionOf(path) is ".hocon" or ".conf";

    /// <summary>
    /// Reads a file as its name says. Every complaint, also of <paramref name="read"/>, starts with that name.
    /// </summary>
    public static T Read<T>(string path, Func<Field, T> read)
    {
        var text = TextFile.ReadAllText(path);
        return Place.Within(NameOf(path), () => read(IsHocon(path) ? FromHocon(text) : FromJson(text)));
    }

    public static string NameOf(string path) => path == TextFile.StandardInput ? "stdin" : Wording.OneLine(path);

    public static Field FromHocon(string text) => FromJson(Hocon.ToJson(WithContent(text)));

    public static Field FromJson(string text)
    {
        try
        {
            var options = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = MostNesting,
            };
            return new Field(JsonElement.Parse(WithContent(text), options));
        }
        catch (JsonException broken)
        {
            throw new InputException(
                $"line {broken.LineNumber + 1}, column {broken.BytePositionInLine + 1}: this is not JSON: "
                    + $"{CauseOf(broken)}",
                broken);
        }
    }

    /// <summary>
    /// Call it before the keys are checked: a later format may have new ones, so its version is the better complaint.
    /// </summary>
    public static void RequireVersion(Field root, int latest)
    {
        if (root.Members()["version"] is { } version && (version.Whole() < 1 || version.Whole() > latest))
        {
            throw version.Refuse(
                $"this release reads version {string.Join(" or ", Enumerable.Range(1, latest))} of the format, "
                + $"not {Wording.Quote(version.Text())}");
        }
    }

    private static string WithContent(string text) =>
        text.TrimStart('\uFEFF') is var rest && !string.IsNullOrWhiteSpace(rest)
            ? rest
            : throw new InputException("the file is empty");

    // The parser's first sentence is the cause; the rest is advice to programmers.
    private static string CauseOf(JsonException broken) => broken.Message.Split(". ")[0] switch
    {
        var cause when cause.Contains("depth to be zero", StringComparison.Ordinal)
            || cause.Contains("end of data", StringComparison.Ordinal) =>
            "it ends early",
        var cause when cause.Contains("maximum configured depth", StringComparison.Ordinal) =>
            $"it is nested deeper than the limit of {MostNesting}",
        var cause => Wording.OneLine(cause.Length > 120 ? cause[..120] + "..." : cause),
    };
}
