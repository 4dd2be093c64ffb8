using System.CommandLine;
using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>
/// Plays the scenarios that a study builds, as <c>gather run</c> would: with progress, Ctrl+C and attachments.
/// </summary>
internal sealed class Stage(Invocation call, RunOptions options, bool json) : IAsyncDisposable
{
    private readonly LocalExecutor _executor = new(call);

    public RunOptions Options => options;

    /// <summary>What the attachments had to say about the runs so far.</summary>
    public List<SummaryLine> Lines { get; } = [];

    /// <param name="name">What results call the scenario.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="observer">The study's own observer.</param>
    /// <param name="attachments">The attachments that apply to this run.</param>
    /// <param name="members">
    /// Adds to the result's JSON. If this is null, or the answer is for people, nothing is printed.
    /// </param>
    /// <param name="description">Heads the run's page, and goes into its saved scenario.</param>
    public async Task<RunResult> RunAsync(
        string name,
        Scenario scenario,
        Observer? observer = null,
        IEnumerable<RunAttachment>? attachments = null,
        Action<Utf8JsonWriter>? members = null,
        string? description = null)
    {
        var request = new ScenarioRequest { Name = name, Description = description };
        var run = new RunContext(call, new LoadedScenario(scenario, request, []), options) { Json = json };
        var (result, lines) = await new ScenarioRunner(_executor, [new Own(observer, members), .. attachments ?? []])
            .RunAsync(run, print: json && members is not null);
        Lines.AddRange(lines);
        return result;
    }

    public ValueTask DisposeAsync() => _executor.DisposeAsync();

    private sealed class Own(Observer? observer, Action<Utf8JsonWriter>? members) : RunAttachment
    {
        public override IEnumerable<Option> Flags => [];

        public override AttachedRun Attach(RunContext run) => new OwnRun(observer, members);
    }

    private sealed class OwnRun(Observer? observer, Action<Utf8JsonWriter>? members) : AttachedRun
    {
        public override Observer? Observer => observer;

        public override void WriteJson(Utf8JsonWriter json) => members?.Invoke(json);
    }
}
