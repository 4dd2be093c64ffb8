using System.CommandLine;
using Gathering.Authoring;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary><c>gather resume</c>: goes on from a checkpoint.</summary>
internal sealed class ResumeCommand : GatherCommand
{
    private readonly Argument<string> _directory = new("DIR")
    {
        Description =
            "The directory that --checkpoint named. Further checkpoints go there too, "
            + "unless --checkpoint names another",
    };
    private readonly Switch _json = new("--json", "Print the result as one line of JSON, and nothing else");
    private readonly Flag _protocol =
        new("--protocol", "FILE", "Where the run's protocol file is now, if it has moved");
    private readonly Flag _regions = new EngineFlags().Regions;
    private readonly BudgetFlags _budgets = new();
    private readonly RunAttachment[] _attachments;
    private readonly ClusterFlags _cluster;
    private readonly CheckpointFlags _checkpoints;

    public ResumeCommand()
        : base(
            "resume", "Go on from a checkpoint, with any number of workers, to the result that the run would have had")
    {
        Arguments.Add(_directory);
        Array.ForEach<Option>([_json, _protocol, _regions, _budgets.MaxPlayed, _budgets.Timeout], Options.Add);
        _attachments = [.. RunAttachment.CreateAll().Select(Include)];
        _cluster = Include(new ClusterFlags());
        _checkpoints = Include(new CheckpointFlags());
    }

    public override IReadOnlyList<string> Examples => ["gather resume saved", "gather resume saved --workers 4 --json"];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var directory = call.Parsed.GetRequiredValue(_directory);
        if (File.Exists(Path.Combine(directory, VerifyCheckpoint.FileName))
            && !File.Exists(Path.Combine(directory, Manifest.FileName)))
        {
            throw new InputException(
                $"{directory} holds a verification; give its 'gather verify' again, with the same --checkpoint");
        }

        var options = _budgets.Limit(call, new RunOptions
        {
            Regions = (int?)call.GetWhole(_regions, 1, RunOptions.MostRegions),
            Checkpoints = _checkpoints.Read(call, byDefault: directory),
        });
        await using var executor = _cluster.OpenExecutor(call);
        var checkpoint = Checkpoint.Open(directory, saved => Find(saved, directory, call.Get(_protocol)));
        var loaded = new LoadedScenario(checkpoint.Scenario, new ScenarioRequest { Name = directory }, []);
        var run = new RunContext(call, loaded, options with { Pace = checkpoint.Fit(options).Pace })
        {
            Json = call.Has(_json),
            Checkpoint = checkpoint,
        };
        return ScenarioRunner.StatusOf((await new ScenarioRunner(executor, _attachments).RunAsync(run)).Result);
    }

    private static Rules Find(ProtocolIdentity saved, string directory, string? given) => (given ?? saved.File) switch
    {
        null => Checkpoint.Bundled(directory, saved),
        var file when given is not null || File.Exists(file) => ProtocolFile.Load(file).Rules,
        var file => throw new InputException(
            $"{directory}: its protocol file {file} is missing; say with --protocol where it is now"),
    };
}
