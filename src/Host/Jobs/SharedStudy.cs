using System.CommandLine;
using System.CommandLine.Parsing;
using System.Security.Cryptography;
using Gathering.Authoring;
using Gathering.Cluster;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>
/// A study that others will derive from the same command line. From its making to the end of the async method that
/// made it, it notes each file that is read and each protocol file that is loaded.
/// </summary>
internal sealed class SharedStudy
{
    private readonly Invocation _call;
    private readonly InputFiles _files = new();
    private readonly Dictionary<string, (string File, string Hash)> _protocols = [];

    public SharedStudy(Invocation call)
    {
        var resolve = ProtocolFiles.ResolverFor(call);
        (_call, call.Protocols) = (call, Note);
        _files.Use();

        ProtocolSource Note(string name, string? directory)
        {
            var source = resolve(name, directory);
            if (source.Rules is { ProtocolFile: { } file, ProtocolHash: { } hash })
            {
                _protocols[Path.Combine(directory ?? "", name)] = (file, hash);
                _files.Unshared.Add(file);
            }

            return source;
        }
    }

    public IEnumerable<string> ProtocolPaths => _protocols.Values.Select(protocol => protocol.File).Distinct();

    /// <summary>Reads a file at once that the study would read only as it goes.</summary>
    public static void Include(string path) => TextFile.Open(path, GraphLimits.GraphFileBytes).Dispose();

    /// <summary>The command and those of these flags that are given, in one order and one spelling.</summary>
    public string[] Words(IEnumerable<Option> flags)
    {
        var command = _call.Parsed.CommandResult;
        var options = flags.Where(_call.IsGiven).OrderBy(flag => flag.Name, StringComparer.Ordinal)
            .SelectMany(flag => Spell(flag.Name, _call.Parsed.GetResult(flag)!.Tokens));
        string[] arguments =
            [.. command.Children.OfType<ArgumentResult>().SelectMany(each => each.Tokens, (_, token) => token.Value)];
        return [command.Command.Name, .. options, .. arguments.Length > 0 ? ["--", .. arguments] : arguments];
    }

    /// <summary>The SHA-256 of each file and protocol, by its path.</summary>
    public Dictionary<string, string> Digests() => _files.Contents
        .Select(file => (file.Key, Convert.ToHexStringLower(SHA256.HashData(file.Value))))
        .Concat(_protocols.Select(protocol => (protocol.Key, protocol.Value.Hash)))
        .ToDictionary();

    public StudyDescription Describe() => new(
        StudyOpener.Build,
        Words(_call.Parsed.CommandResult.Command.Options),
        _files.Contents,
        _protocols.ToDictionary(protocol => protocol.Key, protocol => protocol.Value.Hash));

    /// <summary>A pool that plays the jobs in this process.</summary>
    public IJobPool PlayHere(int jobs)
    {
        var (opener, study) = (new StudyOpener(ProtocolPaths.Select(file => ProtocolFile.Load(file))), Describe());
        return new LocalJobPool(() => opener.Open(study), jobs);
    }

    // A value that is joined to its flag cannot be taken for another flag.
    private static IEnumerable<string> Spell(string flag, IReadOnlyList<Token> values) => values.Count == 0
        ? [flag]
        : values.SelectMany(token => token.Value.Length == 0 ? [flag, ""] : new[] { $"{flag}={token.Value}" });
}
