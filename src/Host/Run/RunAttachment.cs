using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Observers;

namespace Gathering.Host;

/// <summary>Flags that add something to a run, such as a check or a recording.</summary>
internal abstract class RunAttachment : FlagGroup
{
    /// <summary>Those of its flags that name a file to write.</summary>
    public virtual IEnumerable<Flag> Outputs => [];

    /// <summary>All of them, in the order of the help and of the summary.</summary>
    public static RunAttachment[] CreateAll() =>
    [
        new SaveScenarioAttachment(),
        new CheckAttachment(),
        new ViewerAttachment(),
        new TraceAttachment(),
        new ExplainAttachment(),
    ];

    /// <summary>Its flags as they are given, but for the names of files, which a run that resumes may change.</summary>
    public string AsGiven(Invocation call) => string.Join(' ', Flags.Where(call.IsGiven).Select(option =>
        option is not Flag flag ? option.Name : $"{flag.Name} {(Outputs.Contains(flag) ? "FILE" : call.Get(flag))}"));

    /// <summary>
    /// Refuses what is wrong with its flags whatever the scenario, for a command that works long before it has one.
    /// </summary>
    /// <param name="call">The command line.</param>
    /// <param name="json">Whether standard output is for JSON alone.</param>
    public virtual void Check(Invocation call, bool json)
    {
    }

    /// <summary>
    /// Called before each run. It opens its files here, so that a place that cannot be written costs no run.
    /// </summary>
    /// <returns>Null if its flags are not given.</returns>
    public abstract AttachedRun? Attach(RunContext run);
}

/// <summary>What one attachment does in one run. It is disposed of afterwards, also when the run fails.</summary>
internal abstract class AttachedRun : IDisposable
{
    public virtual Observer? Observer => null;

    /// <summary>Whether standard output is for this alone, so that the summary goes to standard error.</summary>
    public virtual bool TakesStandardOutput => false;

    /// <summary>Whether it reads <see cref="RunResult.Script"/>.</summary>
    public virtual bool NeedsScript => false;

    /// <summary>Why the file that its observer writes during the run has failed, if it has.</summary>
    public virtual IOException? WriteFailure => null;

    /// <summary>Called when every attachment is ready, just before the run.</summary>
    public virtual void Start()
    {
    }

    /// <summary>Called if the run is refused as bad input, which must replace no file of an earlier run.</summary>
    public virtual void Abandon()
    {
    }

    /// <summary>Called in place of <see cref="Finish"/> if the run fails.</summary>
    public virtual void Fail(RunFailedException failure)
    {
    }

    /// <summary>Called with the result, before that is printed.</summary>
    /// <returns>Lines for the summary.</returns>
    public virtual IReadOnlyList<SummaryLine> Finish(RunResult result) => [];

    /// <summary>Adds members to the result's JSON, after <see cref="Finish"/>.</summary>
    public virtual void WriteJson(Utf8JsonWriter json)
    {
    }

    public virtual void Dispose()
    {
    }
}
