using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Viewer.Counterexamples;
using Gathering.Viewer.Export;
using Gathering.Viewer.Layout;
using Gathering.Viewer.Recording;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Host;

/// <summary>The figure that the command line asks for.</summary>
internal sealed record WantedFigure(string Path, FigurePart Part, FigureFormat Format);

/// <summary>One run that is recorded, and the page and the figure that are written from it.</summary>
internal sealed class RecordedRun : AttachedRun
{
    private readonly RunContext _run;
    private readonly Recorder _recorder;
    private readonly (string Path, OutputFile File)? _page;
    private readonly (WantedFigure Wanted, OutputFile File)? _figure;
    private Task<Point[]?>? _layout;

    public RecordedRun(RunContext run, Recorder recorder, string? page, WantedFigure? figure)
    {
        (_run, _recorder) = (run, recorder);
        try
        {
            _page = page is null ? null : (page, new OutputFile(page));
            _figure = figure is null ? null : (figure, new OutputFile(figure.Path));
        }
        catch (OutputException)
        {
            _page?.File.Dispose();
            throw;
        }
    }

    public override Observer Observer => _recorder;

    private string Title
    {
        get
        {
            var (request, protocol) = (_run.Loaded.Request, _run.Scenario.Rules.Protocol.Name);
            var name = Path.GetFileName(request.Name ?? request.Graph.Source) ?? "";
            return request.Description
                ?? (name.StartsWith($"{protocol} ", StringComparison.Ordinal) ? name : $"{protocol}: {name}");
        }
    }

    // An observed run keeps one core busy, so what does not depend on it takes another.
    public override void Start() => _layout = Task.Run(() =>
    {
        Pool.WarmUp();
        return GraphLayout.Of(_run.Scenario.Setting.Graph);
    });

    public override IReadOnlyList<SummaryLine> Finish(RunResult result)
    {
        if (_recorder.Store.Frames.Count > 0)
        {
            return Write(RunSummary.Of(Title, _run.Options.Pace, result), result.Outcome);
        }

        _run.Call.Warn("the run was stopped before its first round, so there is no page or figure");
        return [];
    }

    // The rounds up to a failure are what its protocol's author needs most. The failure itself remains the error.
    public override void Fail(RunFailedException failure)
    {
        if (_recorder.Store.Frames.Count == 0)
        {
            return;
        }

        try
        {
            _ = Write(RunSummary.OfFailure(Title, _run.Options.Pace, failure.Message), outcome: null);
        }
        catch (Exception unwritten) when (unwritten is InputException or OutputException)
        {
            _run.Call.Warn(unwritten.Message);
        }
    }

    public override void Dispose()
    {
        _page?.File.Dispose();
        _figure?.File.Dispose();
        base.Dispose();
    }

    private List<SummaryLine> Write(RunSummary summary, Outcome? outcome)
    {
        var lastRound = _recorder.LastRound;

        // Ctrl+C is a usual way to end a run that loops, so it does not cancel the short search for that loop.
        var diagnosis = Task.Run(() => Diagnosis.OfAsync(_run.Scenario, outcome, lastRound)).GetAwaiter().GetResult();
        var recording = RecordingJson.Of(_recorder, summary, diagnosis, _layout);
        var lines = new List<SummaryLine>();
        if (_page is var (path, page))
        {
            page.WriteText(text => Array.ForEach(HtmlPage.PartsOf(recording), text.Write));
            var thinning = _recorder.Store.IsThinned
                ? $", thinned to stay under {_recorder.Options.Budget / RecordingOptions.Megabyte} MB"
                : "";
            lines.Add(new("page", path + thinning));
            if (outcome is null)
            {
                _run.Call.Note($"{path} replays the run up to the failure");
            }

            if (_recorder.Options.Round > lastRound && _figure is null)
            {
                _run.Call.Warn(
                    $"there is no round {_recorder.Options.Round} to show: the run has rounds 1 to {lastRound}");
            }
        }

        if (_figure is var (wanted, figure))
        {
            var drawn = Figure.Of(recording, wanted.Part, wanted.Format);
            figure.WriteText(text => text.Write(drawn));
            lines.Add(new("figure", wanted.Path));
        }

        return lines;
    }
}
