using System.CommandLine;
using System.Numerics;
using System.Text.RegularExpressions;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Viewer.Export;
using Gathering.Viewer.Recording;

namespace Gathering.Host;

/// <summary>Records a run, and writes the page that replays it or a figure of one of its rounds.</summary>
internal sealed partial class ViewerAttachment : RunAttachment
{
    private const int MostMegabytes = 200;

    private readonly Flag _page = new("--html", "FILE", "Write a page that replays the run in a browser");
    private readonly Flag _figure =
        new("--figure", "FILE", "Draw one round as .svg, as a .tikz picture or as a .tex document");
    private readonly Flag _part = new(
        "--figure-of", "PART", "What the figure shows: above (the default), space-time, eyes, map, meeting or code")
    {
        Choices = Names<FigurePart>,
    };
    private readonly Flag _round = new(
        "--show-round",
        "ROUND",
        "The round of the figure, and the one that the page opens at and keeps in full detail");
    private readonly Flag _agent =
        new("--show-agent", "N", "The agent, counted from 0, through whose eyes the page and the figure look");
    private readonly Flag _budget = new(
        "--html-budget",
        "MB",
        $"The size beyond which the recording is thinned; {RecordingOptions.DefaultMegabytes} unless given");

    public override IEnumerable<Option> Flags => [_page, _figure, _part, _round, _agent, _budget];

    public override IEnumerable<Flag> Outputs => [_page, _figure];

    public override void Check(Invocation call, bool json) => Read(call);

    public override AttachedRun? Attach(RunContext run)
    {
        var (page, figure) = (run.OutputPath(_page), run.OutputPath(_figure));
        var (options, wanted) = Read(run.Call);
        return page is null && figure is null
            ? null
            : new RecordedRun(
                run,
                new Recorder(
                    run.Scenario,
                    options with { Agent = run.Call.Get<int?>(_agent, text => AgentIndex.Parse(text, run)) }),
                page,
                wanted);
    }

    private static IEnumerable<string> Names<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(choice => Figure.NameOf(choice));

    private static T Choose<T>(string text, string rule)
        where T : struct, Enum => Names<T>().Contains(text, StringComparer.OrdinalIgnoreCase)
        ? Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true)
        : throw new InputException($"{rule} {string.Join(", ", Names<T>())}, not {Wording.Quote(text)}");

    // As the page and the summary print rounds: 1024, 1,024 or 2^44+3.
    private static BigInteger ParseRound(string text) => text.Contains('≈')
        ? throw new InputException($"{Wording.Quote(text)} is rounded; give the round in full, as --json prints it")
        : RoundBound.Parse(Grouped().Replace(text, digits => digits.Value.Replace(",", "")).Replace('−', '-')).Fixed
            ?? throw new InputException($"expected a round such as 1024 or 2^44+3, not {Wording.Quote(text)}");

    [GeneratedRegex(@"\b\d{1,3}(,\d{3})+\b")]
    private static partial Regex Grouped();

    private (RecordingOptions Options, WantedFigure? Figure) Read(Invocation call)
    {
        if (!call.IsGiven(_figure) && call.IsGiven(_part))
        {
            throw new InputException($"{_part.Name} needs {_figure.Name}");
        }

        if (!Outputs.Any(call.IsGiven) && Array.Find([_round, _agent, _budget], call.IsGiven) is { } idle)
        {
            throw new InputException($"{idle.Name} needs {_page.Name} or {_figure.Name}");
        }

        var options = new RecordingOptions
        {
            Budget = (call.GetWhole(_budget, 1, MostMegabytes) ?? RecordingOptions.DefaultMegabytes)
                * RecordingOptions.Megabyte,
            Round = call.Get<BigInteger?>(_round, text => ParseRound(text)),
        };
        var part = call.Get(_part, text => Choose<FigurePart>(text, "a figure shows one of"));
        return (
            options,
            call.Get(_figure, path => new WantedFigure(
                path,
                part,
                Choose<FigureFormat>(Path.GetExtension(path).TrimStart('.'), "the file's name must end in one of"))));
    }
}
