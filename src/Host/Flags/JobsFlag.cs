using System.CommandLine;

namespace Gathering.Host;

/// <summary>How many runs a study has under way at a time.</summary>
internal sealed class JobsFlag : FlagGroup
{
    private const int MostJobs = 4096;

    private readonly Flag _jobs =
        new("--jobs", "N", "Runs under way at a time, here or on each worker; one for each core unless given");

    public override IEnumerable<Option> Flags => [_jobs];

    public int Read(Invocation call) => ReadIfGiven(call) ?? Environment.ProcessorCount;

    public int? ReadIfGiven(Invocation call) => (int?)call.GetWhole(_jobs, 1, MostJobs);
}
