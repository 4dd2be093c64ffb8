using System.Text.RegularExpressions;
using Gathering.Authoring;

namespace Gathering.Live;

/// <summary>The protocol's file as it was once saved.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Lines">Its text; none for a library.</param>
/// <param name="Source">What it defines, or null if it could not be loaded.</param>
/// <param name="Messages">The errors that kept it from loading, or else the compiler's warnings.</param>
internal sealed record ProtocolVersion(
    string Path, IReadOnlyList<string> Lines, ProtocolSource? Source, IReadOnlyList<string> Messages)
{
    private const int LargestQuotedFile = 1 << 20;
    private const int LongestQuote = 200;

    /// <summary>What a draft and the page call the file.</summary>
    public string Name => NameOf(Path);

    public static string NameOf(string path) => RulesRequest.AsFile(System.IO.Path.GetFileName(path));

    public static ProtocolVersion Load(string path)
    {
        var lines = LinesOf(path);
        try
        {
            var file = ProtocolFile.Load(path);
            var source = new ProtocolSource(file.Rules) { Oracles = file.Oracles, Goals = file.Goals };
            return new ProtocolVersion(path, lines, source, file.Warnings);
        }
        catch (Exception thrown)
        {
            // Loading runs the file's constructors, and nothing that they throw may end the server.
            return new ProtocolVersion(path, lines, Source: null, thrown.Message.Split('\n'));
        }
    }

    /// <summary>Finds the bundled protocols and this one. It never looks at the disk.</summary>
    public static ProtocolResolver ResolverWith(ProtocolVersion? version) => (name, _) =>
        !RulesRequest.NamesFile(name) ? ProtocolSource.Bundled(name, baseDirectory: null)
        : NameOf(name) == version?.Name ? version.Source!
        : throw new InputException(
            $"the page may not load the protocol {Wording.Quote(name)}; give it to `gather live --protocol`");

    /// <summary>A message with the line of this version that it points at.</summary>
    public Complaint Explain(string message)
    {
        var name = System.IO.Path.GetFileName(Path);
        var text = message.Replace(Path, name, StringComparison.Ordinal);
        return Regex.Match(text, $@"{Regex.Escape(name)}\((\d{{1,9}})") is { Success: true } place
            && int.Parse(place.Groups[1].Value) is var line && line >= 1 && line <= Lines.Count
            ? new Complaint(text, line, string.Concat(Lines[line - 1].Trim().Take(LongestQuote)))
            : new Complaint(text);
    }

    private static string[] LinesOf(string path)
    {
        try
        {
            return path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
                || new FileInfo(path).Length > LargestQuotedFile ? [] : File.ReadAllLines(path);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return [];
        }
    }
}

/// <summary>An error or a warning, and the line of the protocol's file that it is about.</summary>
internal sealed record Complaint(string Text, int? Line = null, string? Source = null);
