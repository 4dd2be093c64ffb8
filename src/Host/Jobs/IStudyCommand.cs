using Gathering.Coordinator;

namespace Gathering.Host;

/// <summary>A command whose runs workers can play. See <see cref="SharedStudy"/> for the coordinator's side.</summary>
internal interface IStudyCommand
{
    /// <summary>
    /// Derives the study on a worker, from the coordinator's flags and files. It must write no file, and what it prints
    /// is dropped.
    /// </summary>
    IJobPlayer OpenJobs(Invocation call);
}
