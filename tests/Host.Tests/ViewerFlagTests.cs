using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Gathering.Host.Tests;

public sealed partial class ViewerFlagTests : IDisposable
{
    private const string Small = "run --graph ring:4 --team 1,2 --at 0,2 --protocol gossip --max-rounds 5";

    private static readonly string Examples = Path.Combine(AppContext.BaseDirectory, "examples");

    private readonly Scratch _files = new();

    public static TheoryData<string> ExampleFiles =>
        [.. Directory.GetFiles(Examples, "*.json").Select(path => Path.GetFileName(path))];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(ExampleFiles))]
    public async Task An_example_ends_as_its_table_says_and_gives_a_page(string name)
    {
        var answer = await Gather.RunAsync("run --json --html", _files["run.html"], Path.Combine(Examples, name));

        var outcome = answer.Json.GetProperty("outcome").GetString();
        Assert.Contains(
            $"| `{name}` | `{outcome}` |", await File.ReadAllTextAsync(Path.Combine(Examples, "README.md")));
        Assert.Equal(outcome, Recording("run.html").GetProperty("run").GetProperty("outcome").GetString());
        Assert.Equal(
            answer.Json.GetProperty("round").GetString(),
            Recording("run.html").GetProperty("run").GetProperty("round").GetString());
    }

    [Fact]
    public async Task The_ring_with_too_little_advice_gathers_with_enough()
    {
        var answer = await Gather.RunAsync("run --json --advice 2", Path.Combine(Examples, "too-little-advice.json"));

        Assert.Equal("gathered", answer.Json.GetProperty("outcome").GetString());
    }

    [Theory]
    [InlineData("demo impossible --team 1x4,2x2")]
    [InlineData("demo advice")]
    [InlineData("verify --protocol hg --max-nodes 4 --sample 2000 --repeats 1 --wait-factor 0")]
    public async Task A_study_writes_the_page_of_its_false_declaration(string study)
    {
        string[] saving =
            study.StartsWith("verify", StringComparison.Ordinal) ? ["--save-scenario", _files["found.json"]] : [];

        _ = await Gather.RunAsync($"{study} --html-budget 1", [.. saving, "--html", _files["study.html"]]);

        Assert.Equal(
            "false-declaration", Recording("study.html").GetProperty("run").GetProperty("outcome").GetString());
    }

    [Theory]
    [InlineData("demo impossible --team 1,1 --max-rounds 50", "on a ring where twins cannot meet")]
    [InlineData("demo advice", "with the advice meant for W1")]
    [InlineData("demo crash --protocol hg --team 1,2", "hg with the team 1,2, against one crash")]
    public async Task A_demonstration_heads_its_page_with_what_it_shows(string demo, string heading)
    {
        (await Gather.RunAsync($"{demo} --html-budget 1 --html", _files["demo.html"])).Exits(0);

        var title = Recording("demo.html").GetProperty("run").GetProperty("title").GetString();
        Assert.EndsWith(heading, title, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_figure_shows_the_round_that_is_asked_for_and_else_the_last()
    {
        _ = (await Gather.RunAsync($"{Small} --show-round 3 --figure", _files["third.svg"])).Exits(ExitStatus.Success);
        _ = (await Gather.RunAsync($"{Small} --figure", _files["last.TikZ"])).Exits(ExitStatus.Success);

        Assert.EndsWith("round 3", XElement.Load(_files["third.svg"]).Value.Trim());
        Assert.Contains("{round 5};", await File.ReadAllTextAsync(_files["last.TikZ"]));
    }

    [Theory]
    [InlineData("2^44+3", "17592186044419")]
    [InlineData("1,024", "1024")]
    public async Task A_round_is_read_as_the_page_prints_it_and_is_said_to_be_out_of_range(string text, string round)
    {
        var answer = await Gather.RunAsync($"{Small} --show-round {text} --html", _files["run.html"]);

        Assert.Contains(
            $"there is no round {round} to show: the run has rounds 1 to 5", answer.Exits(ExitStatus.Success).Error);
        Assert.Equal(round, Recording("run.html").GetProperty("opening").GetProperty("round").GetString());
    }

    [Fact]
    public async Task A_figure_that_does_not_exist_costs_neither_the_result_nor_the_page()
    {
        var answer = await Gather.RunAsync(
            $"{Small} --json --show-round 6 --figure", _files["late.svg"], "--html", _files["run.html"]);

        Assert.Contains("the run ends in round 5, before round 6", answer.Exits(ExitStatus.BadInput).Error);
        Assert.Equal("round-limit", answer.Json.GetProperty("outcome").GetString());
        Assert.Equal([_files["run.html"]], Directory.GetFiles(_files.Root));
    }

    [Fact]
    public async Task A_run_that_fails_leaves_the_page_with_its_error()
    {
        var protocol = _files.Write("Stumble.cs", """
            using Gathering.Protocols;

            public sealed class Stumble : Protocol
            {
                public override string Name => "stumble";

                public override Agent CreateAgent(AgentStart start) => new Walker();

                private sealed class Walker : Agent
                {
                    public override Decision Act(Perception here) => Decision.Move(here.Clock < 3 ? 0 : 9);
                }
            }
            """);

        var answer = await Gather.RunAsync(
            "run --graph ring:4 --team 1,2 --wake all --protocol", protocol, "--html", _files["run.html"]);

        Assert.Contains("replays the run up to the failure", answer.Exits(ExitStatus.Failed).Error);
        Assert.Contains("port 9", Recording("run.html").GetProperty("run").GetProperty("reason").GetString());
        Assert.Equal(4, Recording("run.html").GetProperty("steps").GetArrayLength());
    }

    [Theory]
    [InlineData("--figure", "run.png", "", "--figure: the file's name must end in one of svg, tikz, tex")]
    [InlineData("--figure", "run.svg", "--figure-of below", "--figure-of: a figure shows one of above, space-time,")]
    [InlineData("--figure", "missing/run.svg", "", "its directory does not exist")]
    [InlineData("--html", "run.html", "--figure-of eyes", "--figure-of needs --figure")]
    [InlineData("--html", "run.html", "--show-agent 2", "from 0 to 1")]
    [InlineData("--html", "run.html", "--show-round 0", "--show-round: rounds start at 1")]
    [InlineData("--html", "run.html", "--show-round ≈2^70", "is rounded; give the round in full")]
    [InlineData("--html", "run.html", "--show-round 2*n", "expected a round such as 1024 or 2^44+3")]
    [InlineData("--html", "run.html", "--html-budget 0", "--html-budget: expected a whole number from 1 to 200")]
    [InlineData("--save-scenario", "run.json", "--show-round 2", "--show-round needs --html or --figure")]
    public async Task A_wrong_flag_is_refused_before_the_run(string flag, string file, string more, string complaint)
    {
        (await Gather.RunAsync($"{Small} {more} {flag}", _files[file])).IsRefusal(complaint);

        Assert.Empty(Directory.GetFiles(_files.Root));
    }

    [GeneratedRegex("""id="recording">(.*?)</script>""")]
    private static partial Regex RecordingElement();

    private JsonElement Recording(string page) =>
        JsonElement.Parse(RecordingElement().Match(File.ReadAllText(_files[page])).Groups[1].Value);
}
