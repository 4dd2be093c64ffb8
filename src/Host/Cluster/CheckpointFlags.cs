using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>Where and how often a run is saved.</summary>
internal sealed class CheckpointFlags : FlagGroup
{
    private readonly Flag _directory =
        new("--checkpoint", "DIR", "Save the run in DIR from time to time and on Ctrl+C, for 'gather resume'");
    private readonly Flag _every =
        new("--checkpoint-every", "TIME", "The time between two checkpoints; 30s by default");

    /// <summary>The flags of a study, which the same command takes up again.</summary>
    public static CheckpointFlags OfStudy()
    {
        var flags = new CheckpointFlags();
        flags._directory.Description = "Save the progress in DIR from time to time and on Ctrl+C, and go on from there";
        return flags;
    }

    public override IEnumerable<Option> Flags => [_directory, _every];

    /// <param name="call">The command line.</param>
    /// <param name="scenarios">How many scenarios the command runs.</param>
    /// <param name="byDefault">The directory if the flag is not given.</param>
    public CheckpointOptions? Read(Invocation call, int scenarios = 1, string? byDefault = null)
    {
        var every = call.Get<TimeSpan?>(_every, text => Duration.Parse(text));
        if ((call.Get(_directory) ?? byDefault) is not { } directory)
        {
            return every is null ? null : throw new InputException("--checkpoint-every needs --checkpoint DIR");
        }

        foreach (var name in new[] { "", Manifest.FileName, CheckpointDirectory.LockName })
        {
            Place.Within(_directory.Name, () => call.Outputs.Reserve(_directory.Name, Path.Combine(directory, name)));
        }

        var options = new CheckpointOptions(scenarios == 1
            ? directory
            : throw new InputException("--checkpoint: one directory cannot hold several runs; give one scenario"))
        {
            Saved = round => call.Logs.Log.Information("Saved a checkpoint of round {Round}", round),
            Failed = call.Warn,
        };
        return options with { Every = every ?? options.Every };
    }
}
