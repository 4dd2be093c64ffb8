using System.Runtime.CompilerServices;
using Gathering.Authoring;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>The <see cref="ProtocolResolver"/> that knows protocol files as well as the bundled protocols.</summary>
internal static class ProtocolFiles
{
    /// <summary>The resolver of a command, on whose standard error the compiler's warnings appear.</summary>
    public static ProtocolResolver ResolverFor(Invocation call) =>
        call.Protocols ?? ((nameOrFile, baseDirectory) => Resolve(nameOrFile, baseDirectory, call.Terminal.Error));

    public static ProtocolSource SourceOf(ProtocolFile file) =>
        new(file.Rules) { Oracles = file.Oracles, Goals = file.Goals };

    private static ProtocolSource Resolve(string nameOrFile, string? baseDirectory, TextWriter warnings)
    {
        var path = Path.Combine(baseDirectory ?? "", nameOrFile);
        if (RulesRequest.NamesFile(nameOrFile))
        {
            return Load(path, warnings);
        }

        return Protocols.BundledProtocols.Find(nameOrFile) is null && File.Exists($"{path}.cs")
            ? throw new Graphs.InputException(
                $"no bundled protocol is called '{nameOrFile}'; for the file, write {nameOrFile}.cs")
            : ProtocolSource.Bundled(nameOrFile, baseDirectory);
    }

    // Kept apart, so that a run of a bundled protocol never loads the assembly behind it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ProtocolSource Load(string path, TextWriter warnings)
    {
        var file = ProtocolFile.Load(path);
        foreach (var warning in file.Warnings)
        {
            warnings.WriteLine(warning);
        }

        return SourceOf(file);
    }
}
