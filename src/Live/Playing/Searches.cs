using System.Diagnostics;
using System.Text.Json.Serialization;

namespace Gathering.Live;

/// <summary>
/// Lets the exhaustive search go on from a round, and makes the run that it finds the session's. A search lasts for as
/// long as its status is the session's, so any change to the draft ends it, and a closed tab does not.
/// </summary>
internal sealed class Searches(Session session, CancellationToken stop)
{
    private const string Counterexample = "counterexample";

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(500);

    private static readonly Dictionary<string, Func<SearchResult, Maximum?>> Maxima = new()
    {
        [Counterexample] = _ => null,
        ["rounds"] = result => result.MostRounds,
        ["epochs"] = result => result.MostEpochs,
        ["moves"] = result => result.MostMoves,
    };

    /// <exception cref="InputException">The request is wrong, or the draft is not legal.</exception>
    public async Task<SessionState> StartAsync(Members request, CancellationToken cancellation)
    {
        var (state, round) = (session.State, Choices.RoundOf(request));
        var wanted = Spelling.Known("search", request.Required("wanted").Typed(), [.. Maxima.Keys]);
        var played = await Cuts.EntriesAsync(state.Scenario, round - 1, cancellation);
        var running = new SearchStatus(new object(), "Searching…") { IsRunning = true };
        var started = session.Change(now => now.Appraisal == state.Appraisal
            ? now with { Search = running }
            : throw new InputException("the setting has changed meanwhile; try again"));
        _ = Task.Run(() => SearchAsync(state.Scenario with { Script = new(played) }, wanted, round, running), stop);
        return started;
    }

    private static (string Text, Script? Script) Tell(SearchResult result, string wanted, Scenario scenario, int round)
    {
        var scope = $"from round {round:N0} on ({Wording.Count(result.States, "configuration")})";
        if (result.Counterexample is { } failing)
        {
            var script = failing.Scenario.Script ?? new Script([]);
            var how = failing.MissedNode is { } node ? $"never comes back to node {scenario.Setting.Graph.NameOf(node)}"
                : failing.IsLasso ? $"repeats rounds {script.LoopFrom:N0} to {script.Entries.Count:N0} for ever"
                : failing.Result is { } end ? $"ends as {end.Outcome.Name().Replace('-', ' ')} in round {end.Round:N0}"
                : $"fails: {failing.Error}";
            return ($"A counterexample: this run {how}.", script);
        }

        var unused = result.Invariants.Where(invariant => !invariant.Value).Select(invariant => invariant.Key).ToList();
        var caveat = (unused.Count == 0 ? "" : $" But no round put {string.Join(", ", unused)} to the test.")
            + (scenario.Rules.Rights.Byzantine == 0 ? "" : " That holds for the Byzantine strategies that you chose.");
        return Maxima[wanted](result) switch
        {
            _ when result.Verdict == SearchVerdict.CutOff =>
                ($"The search {scope} was cut off because {result.CutOffBecause}. That is no pass.", null),
            { Value: { } most, Scenario: { } worst } =>
                ($"The worst continuation {scope} has {most:N0} {wanted} in all.", worst.Script ?? new Script([])),
            { } => ($"Every fair run {scope} reaches the goal, but its {wanted} have no bound.{caveat}", null),
            null when wanted == Counterexample => ($"There is no counterexample {scope}.{caveat}", null),
            null => ($"No fair run {scope} fails. None ends under this goal, so none is the worst.{caveat}", null),
        };
    }

    private async Task SearchAsync(Scenario scenario, string wanted, int round, SearchStatus running)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var sinceReport = Stopwatch.StartNew();
        void Update(Func<SessionState, SessionState> next) =>
            session.Change(now => now.Search?.Job == running.Job ? next(now) : now);
        void Report(SearchProgress progress)
        {
            if (sinceReport.Elapsed > ReportInterval)
            {
                sinceReport.Restart();
                var text = $"Searching: {Wording.Count(progress.States, "configuration")} so far…";
                Update(now => now with { Search = running with { Text = text } });
            }
        }

        var options = new SearchOptions
        {
            MaxStates = LiveLimits.SearchStates,
            DecisionTimeout = LiveLimits.Call,
            Progress = Report,
        };
        var search = ModelChecker.SearchAsync(scenario, options, cancellation.Token);
        for (var now = session.State; now.Search?.Job == running.Job && !search.IsCompleted; now = session.State)
        {
            _ = await Task.WhenAny(search, session.AfterAsync(now.Revision, stop));
            stop.ThrowIfCancellationRequested();
        }

        await cancellation.CancelAsync();
        var (text, script) = await search.ContinueWith(
            done => done.Exception is { InnerException: { } failure }
                ? ($"The search cannot be made: {failure.Message}.", null)
                : Tell(done.Result, wanted, scenario, round),
            TaskScheduler.Default);
        var status = new SearchStatus(running.Job, text) { WatchFrom = script is null ? null : $"{round}" };
        Update(now => script is null
            ? now with { Search = status }
            : now.With(now.Draft with { Script = script, Adversary = AdversaryNames.None, MaxRounds = null }) with
            {
                Search = status,
            });
    }
}

/// <summary>How a search stands.</summary>
/// <param name="Job">Tells one search from another.</param>
/// <param name="Text">What the page says of it.</param>
internal sealed record SearchStatus([property: JsonIgnore] object Job, string Text)
{
    public bool IsRunning { get; init; }

    /// <summary>If it has replaced the script: the first round that it has chosen, as digits.</summary>
    public string? WatchFrom { get; init; }
}
