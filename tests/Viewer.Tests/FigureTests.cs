using System.Diagnostics;
using System.Xml.Linq;
using Gathering.Scenarios;
using Gathering.Viewer.Export;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Tests;

public sealed class FigureTests
{
    private static readonly RecordingOptions AtTheMeeting = new() { Round = 2, Agent = 0 };

    [Fact]
    public async Task An_SVG_is_well_formed_and_holds_names_as_text()
    {
        var run = await Runs.RecordAsync(Awkward.Names, AtTheMeeting);

        var svg = XElement.Parse(Figure.Of(run.Json, FigurePart.Above, FigureFormat.Svg));

        Assert.Equal(
            ["circle", "g", "path", "text", "title"],
            svg.Descendants().Select(element => element.Name.LocalName).Distinct().Order());
        Assert.Equal(
            Awkward.Markup, svg.Descendants().Single(element => (string?)element.Attribute("data-node") == "0").Value);
        Assert.Contains("round 2", svg.Value);
    }

    [Fact]
    public async Task TikZ_spells_out_what_TeX_would_obey()
    {
        var run = await Runs.RecordAsync(Awkward.Names, AtTheMeeting);

        var tikz = Figure.Of(run.Json, FigurePart.Meeting, FigureFormat.Tikz);

        Assert.Contains(
            @"\}\textbackslash{}end\{tikzpicture\}\textbackslash{}undefined "
                + @"$\$$\%\#\&\_\textasciicircum{}\textasciitilde{}",
            tikz);
        Assert.Contains("""Z\"{u}rich $\alpha$ \gatherchar{6771}""", tikz);
        Assert.True(System.Text.Ascii.IsValid(tikz));
    }

    [LatexFact]
    [Trait("Length", "Long")]
    public async Task Every_kind_of_figure_compiles_to_one_page_under_both_engines()
    {
        var names = await Runs.RecordAsync(Awkward.Names, AtTheMeeting);
        var hostile = await Runs.RecordAsync(Specimens.Hostile, new RecordingOptions { Round = 4, Agent = 0 });
        var lasso = await Runs.RecordAsync(Specimens.TrappedPatrol);
        (Recorded Run, FigurePart Part)[] figures =
        [
            .. Enum.GetValues<FigurePart>().Except([FigurePart.Code]).Select(part => (names, part)),
            (hostile, FigurePart.Above), (hostile, FigurePart.SpaceTime), (hostile, FigurePart.Code),
            (lasso, FigurePart.SpaceTime),
        ];
        var directory = Directory.CreateTempSubdirectory("gather-tex-");
        foreach (var (run, part) in figures)
        {
            await File.WriteAllTextAsync(
                Path.Combine(directory.FullName, "figure.tex"), Figure.Of(run.Json, part, FigureFormat.Tex));
            foreach (var engine in new[] { Programs.Latex!, Programs.Xelatex! })
            {
                using var latex = Process.Start(new ProcessStartInfo(
                    engine, ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "figure.tex"])
                {
                    WorkingDirectory = directory.FullName,
                    RedirectStandardOutput = true,
                })!;
                var log = await latex.StandardOutput.ReadToEndAsync();
                Assert.True(log.Contains("Output written on figure.pdf (1 page", StringComparison.Ordinal), log);
                Assert.DoesNotContain(
                    "Missing character", await File.ReadAllTextAsync(Path.Combine(directory.FullName, "figure.log")));
            }
        }

        directory.Delete(recursive: true);
    }

    [Fact]
    public async Task In_a_diagram_a_lone_agent_is_on_its_node_or_halfway_along_its_edge()
    {
        // The last agent enters the edge by which the ring leaves the picture.
        var run = await Runs.RecordAsync(ScenarioFile.Parse("""
            { "version": 2, "graph": "ring:8", "team": "1..5", "at": [0, 2, 4, 6, 7], "wake": "all", "max-rounds": 2,
              "protocol": "rotor-router", "goal": "none", "schedule": "async",
              "script": [{ "active": [4] }, { "active": [0] }] }
            """));

        var svg = XElement.Parse(Figure.Of(run.Json, FigurePart.SpaceTime, FigureFormat.Svg));

        double XOf(string data, string value) => svg.Descendants()
            .Single(group => (string?)group.Attribute(data) == value).Elements()
            .Select(shape => (double?)shape.Attribute("cx") ?? (double?)shape.Attribute("x"))
            .First(x => x is not null)!.Value;
        var (first, pitch) = (XOf("data-column", "0"), XOf("data-column", "1") - XOf("data-column", "0"));
        Assert.Equal(first, XOf("data-at", "1 0"), 0.1);
        Assert.Equal(first + (7 * pitch), XOf("data-at", "1 7"), 0.1);
        Assert.Equal(first + (7.5 * pitch), XOf("data-at", "2 7 0"), 0.1);
    }

    [Fact]
    public async Task A_figure_of_a_meeting_is_of_the_chosen_agents()
    {
        async Task<string> DrawAsync(int agent) => XElement.Parse(Figure.Of(
            (await Runs.RecordAsync(Specimens.TwoCrowds, new RecordingOptions { Round = 1, Agent = agent })).Json,
            FigurePart.Meeting,
            FigureFormat.Svg)).Value;

        Assert.Matches("(?s)report 1.*on node 0", await DrawAsync(agent: 6));
        Assert.Matches("(?s)report 9.*on node 2", await DrawAsync(agent: 9));
    }

    [Fact]
    public async Task A_figure_that_does_not_exist_is_refused_with_the_reason()
    {
        var late = await Runs.RecordAsync(Awkward.Names, new RecordingOptions { Round = 4 });
        var asleep = await Runs.RecordAsync(Awkward.Names, new RecordingOptions { Round = 1, Agent = 1 });

        Assert.Equal(
            "no figure: the run ends in round 3, before round 4",
            Assert.Throws<InputException>(() => Figure.Of(late.Json, FigurePart.Above, FigureFormat.Svg)).Message);
        Assert.Equal(
            "no figure: agent 1 is not awake in round 1",
            Assert.Throws<InputException>(() => Figure.Of(asleep.Json, FigurePart.Eyes, FigureFormat.Svg)).Message);
    }
}
