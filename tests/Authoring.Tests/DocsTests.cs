using System.Text.RegularExpressions;

namespace Gathering.Authoring.Tests;

/// <summary>Does what the pages tell their reader to do, and expects what they show.</summary>
public sealed partial class DocsTests : IDisposable
{
    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [InlineData("tutorial.md")]
    [InlineData("sequential.md", "mine.cs")]
    [InlineData("models.md", "mine.cs")]
    [InlineData("protocols.md")]
    [InlineData("library.md")]
    [InlineData("trace.md")]
    [InlineData("verify.md")]
    [InlineData("search.md")]
    [InlineData("sweeps.md")]
    [InlineData("hunting.md")]
    public async Task A_page_can_be_followed(string page, string file = "collector.cs")
    {
        var blocks = Blocks(page);
        Assert.Contains(blocks, block => block.Language == "console");
        foreach (var (language, lines) in blocks)
        {
            switch (language)
            {
                case "csharp":
                    file = lines[0].Split(' ') is ["//", [.., '.', 'c', 's'] name] ? name : file;
                    _bench.Write(string.Join('\n', lines), file);
                    break;
                case "json" when page == "search.md":
                    _bench.Write(string.Join('\n', lines), "rotors.json");
                    break;
                case "diff":
                    Apply(lines, file);
                    break;
                case "console":
                    await Type(lines);
                    break;
            }
        }
    }

    [Fact]
    public async Task The_observers_of_the_reference_work_beside_a_protocol()
    {
        var protocol = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Bundled", "StickingTogether.cs"));
        _bench.Write(protocol + string.Join('\n', Blocks("observers.md")[0].Lines));

        var result = (await _bench.Run("run --protocol p.cs --graph ring:7 --team 2..5 --json")).Exits(0).Json;

        Assert.Equal("goal-reached", result.GetProperty("outcome").GetString());
        Assert.NotEqual("0", result.GetProperty("counters").GetProperty("RoundsAlone").GetString());
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)\n```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fenced();

    private static List<(string Language, string[] Lines)> Blocks(string page) =>
    [
        .. Fenced().Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Docs", page)))
            .Select(block => (block.Groups[1].Value, block.Groups[2].Value.Split('\n'))),
    ];

    private void Apply(string[] diff, string file)
    {
        string Without(char sign) => string.Join('\n', diff.Where(line => line[0] != sign).Select(line => line[1..]));
        var source = File.ReadAllText(_bench.PathOf(file));
        Assert.Contains(Without('+'), source);
        _bench.Write(source.Replace(Without('+'), Without('-')), file);
    }

    /// <summary>
    /// Each command exits with 0 unless it says otherwise, and prints the lines below it, in which three dots stand for
    /// anything.
    /// </summary>
    private async Task Type(string[] session)
    {
        foreach (var entry in ("\n" + string.Join('\n', session))
            .Split("\n$ gather ", StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split('\n')))
        {
            var command = entry[0].Split("# exit status ");
            var answer = (await _bench.Run(command[0])).Exits(command.Length > 1 ? int.Parse(command[1]) : 0);
            Assert.Matches(
                new Regex(
                    string.Join(".*", entry[1..].SelectMany(line => line.Split("...")).Select(Regex.Escape)),
                    RegexOptions.Singleline),
                answer.Out);
        }
    }
}
