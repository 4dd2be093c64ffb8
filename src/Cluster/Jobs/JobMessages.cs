using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>What a coordinator and a worker say to each other about a study.</summary>
internal abstract record JobMessage;

/// <summary>All from which a worker derives a study's runs.</summary>
/// <param name="Build">The fingerprint of the whole program, of which a run needs only a part.</param>
/// <param name="Words">The command and its flags.</param>
/// <param name="Files">The content of each file that those name, by its path as it is spelt there.</param>
/// <param name="Protocols">The hash of each protocol file, by its path. Code never travels.</param>
internal sealed record StudyDescription(
    string Build, string[] Words, Dictionary<string, byte[]> Files, Dictionary<string, string> Protocols) : JobMessage;

/// <summary>A worker has derived the study, and takes jobs.</summary>
internal sealed record StudyOpened : JobMessage;

/// <summary>A worker cannot derive the study, though another may.</summary>
internal sealed record StudyRefused(string Reason) : JobMessage;

internal sealed record Job(long Number, string Text) : JobMessage;

internal sealed record JobAnswer(long Number, string Text) : JobMessage;

/// <summary>A job has thrown, as it would on any other worker.</summary>
internal sealed record JobFailed(string Reason, bool IsBadInput) : JobMessage
{
    public Exception ToException() => IsBadInput ? new InputException(Reason) : new RunFailedException(Reason);
}
