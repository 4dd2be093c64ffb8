using Gathering.Agents;
using Gathering.Authoring;
using Gathering.Cluster;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>Derives a study on a worker, by reading its coordinator's command line as the coordinator has.</summary>
/// <param name="protocolFiles">The protocol files that the worker's operator gave it.</param>
internal sealed class StudyOpener(IEnumerable<ProtocolFile> protocolFiles)
{
    private readonly ProtocolFile[] _protocols = [.. protocolFiles];

    public static string Build { get; } = Cluster.Build.Describe(typeof(StudyOpener).Assembly);

    /// <summary>The study's files and its timeout stay in force on this thread, and on those that it starts.</summary>
    /// <exception cref="InputException">This worker cannot play it.</exception>
    public IJobPlayer Open(StudyDescription study)
    {
        if (study.Build != Build)
        {
            throw new InputException(
                $"its program is build {Build} and the coordinator's {study.Build}; copy one build to every machine");
        }

        var command = Commands.Create().Single(each => each.Name == study.Words[0]);
        var parsed = command.Parse(study.Words[1..], CommandLine.Parsing);
        if (parsed.Errors is [var error, ..])
        {
            throw new InputException(error.Message);
        }

        var files = new InputFiles(study.Files) { Named = study.Protocols.Keys };
        files.Unshared.UnionWith(_protocols.Select(protocol => protocol.Rules.ProtocolFile!));
        files.Use();
        CallWatch.Allow(BudgetFlags.TimeoutIn(parsed), CancellationToken.None);
        var silence = new Terminal(Stream.Null, Stream.Null);
        var call = new Invocation(parsed, silence, new Logs(Logs.Off, null, silence.Error), new Interrupt())
        {
            Protocols = (name, directory) => Resolve(study, name, directory),
        };
        return ((IStudyCommand)command).OpenJobs(call);
    }

    private ProtocolSource Resolve(StudyDescription study, string name, string? directory)
    {
        var path = Path.Combine(directory ?? "", name);
        if (!study.Protocols.TryGetValue(path, out var hash))
        {
            return ProtocolSource.Bundled(name, directory);
        }

        return Array.Find(_protocols, protocol => protocol.Hash == hash) is { } file
            ? ProtocolFiles.SourceOf(file)
            : throw new InputException(
                $"it has no protocol file with the content of {path}; code never travels, so copy the file to it and "
                + "start it with --protocol");
    }
}
