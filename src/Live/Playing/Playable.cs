using Gathering.Viewer.Counterexamples;
using Gathering.Viewer.Export;
using Gathering.Viewer.Recording;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Live;

/// <summary>A legal scenario, as the page shows it.</summary>
/// <param name="Scenario">The scenario.</param>
/// <param name="Sketch">Its graph, with the places that the user has given the nodes.</param>
/// <param name="Description">What it shows, if somebody has said so.</param>
internal sealed record Playable(Scenario Scenario, Sketch Sketch, string? Description)
{
    private const long LeastBudget = 2 * RecordingOptions.Megabyte;
    private const int BudgetPerAgent = 8000;
    private const int AgentRoundsAhead = 20_000;
    private const int BriefAgentRoundsAhead = 200;
    private const int MostRoundsAhead = 4000;

    private int TeamSize => Scenario.Setting.Agents.Count;

    private string Title => Description
        ?? $"{Scenario.Rules.Protocol.Name} on "
            + (Sketch.Graph.Recipe?.Spec ?? $"a graph of {Sketch.Graph.NodeCount:N0} nodes");

    /// <summary>
    /// Records a round with those around it, so that the page can step through them without asking again.
    /// </summary>
    /// <param name="round">The round.</param>
    /// <param name="isBrief">Whether the rounds after it will soon be outdated by a choice.</param>
    /// <param name="cancellation">Tells that nobody waits for the answer any more.</param>
    public Task<Stretch> RecordAroundAsync(BigInteger round, bool isBrief, CancellationToken cancellation)
    {
        var agentRounds = isBrief ? BriefAgentRoundsAhead : AgentRoundsAhead;
        var ahead = Math.Clamp(agentRounds / TeamSize, Horizon.Near, MostRoundsAhead);
        var options = new RecordingOptions { Round = round, Budget = Math.Max(LeastBudget, BudgetPerAgent * TeamSize) };

        // A loop is shown whole, and one pass more.
        var loops = Scenario.Script is { LoopFrom: not null } script ? 2 * script.Entries.Count : 0;
        return RecordAsync(Scenario, options, new Horizon(BigInteger.Max(round, loops), ahead), cancellation);
    }

    /// <summary>
    /// The page that <c>gather run --html</c> would write, with the nodes where the user has put them.
    /// </summary>
    public async Task<string> ToPageAsync(BigInteger round, BigInteger? until, CancellationToken cancellation)
    {
        var cut = await Cuts.UntilAsync(Scenario, until, cancellation);
        return HtmlPage.Of((await RecordAsync(cut, new() { Round = round }, horizon: null, cancellation)).Recording);
    }

    /// <summary>
    /// The scenario's file. The browser decides where it goes, so a protocol's path is written in full.
    /// </summary>
    public async Task<string> ToScenarioFileAsync(BigInteger? until, CancellationToken cancellation)
    {
        var cut = await Cuts.UntilAsync(Scenario, until, cancellation);
        using var text = new StringWriter();
        ScenarioWriter.Write(text, cut, directory: null, new() { Description = Description }, hasFullPaths: true);
        return text.ToString();
    }

    private async Task<Stretch> RecordAsync(
        Scenario scenario, RecordingOptions options, Horizon? horizon, CancellationToken cancellation)
    {
        var recorder = new Recorder(scenario, options);
        async Task<string> WriteAsync(RunSummary summary, Outcome? outcome)
        {
            // A diagnosis plays the run many times. Between two clicks that is worth it only for a loop.
            var last = recorder.Store.Frames[^1].Moment;
            var diagnosis = horizon is null || scenario.Script?.LoopFrom is not null
                ? await Diagnosis.OfAsync(scenario, outcome, last.Round + last.Rounds - 1)
                : null;
            return RecordingJson.Of(recorder, summary, diagnosis, Task.FromResult<Point[]?>(Sketch.Places));
        }

        try
        {
            var watched = new RunOptions { Observers = horizon is null ? [recorder] : [recorder, horizon] };
            var result = await Runs.PlayAsync(scenario, watched, cancellation);
            var goesOn = result.Outcome == Outcome.Unfinished && horizon is { IsReached: true };
            return recorder.Store.Frames.Count == 0
                ? throw new RunFailedException($"the run was stopped before its first round: {result.Reason}")
                : new Stretch(await WriteAsync(RunSummary.Of(Title, Pace.Shortcuts, result), result.Outcome), goesOn);
        }
        catch (Exception failure) when (failure is InputException or RunFailedException
            && recorder.Store.Frames.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var summary = RunSummary.OfFailure(Title, Pace.Shortcuts, failure.Message);
            return new Stretch(await WriteAsync(summary, outcome: null), GoesOn: false, failure.Message);
        }
    }
}

/// <summary>A recording from the first round on.</summary>
/// <param name="Recording">Its JSON.</param>
/// <param name="GoesOn">Whether the run has more rounds.</param>
/// <param name="Failure">Why the run fails in the last of these, if it does.</param>
internal sealed record Stretch(string Recording, bool GoesOn, string? Failure = null);
