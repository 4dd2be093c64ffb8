using System.Runtime.CompilerServices;
using Gathering.Authoring;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>The <see cref="ProtocolResolver"/> that knows protocol files as well as the bundled protocols.</summary>
internal static class ProtocolFiles
{
    public static ProtocolSource Resolve(string nameOrFile, string? baseDirectory)
    {
        // No bundled protocol has a dot or a slash in its name.
        var path = Path.Combine(baseDirectory ?? "", nameOrFile);
        if (nameOrFile.AsSpan().ContainsAny("./\\"))
        {
            return Load(path);
        }

        return Protocols.BundledProtocols.Find(nameOrFile) is null && File.Exists($"{path}.cs")
            ? throw new Graphs.InputException($"no bundled protocol is called '{nameOrFile}'; for the file, write {nameOrFile}.cs")
            : ProtocolSource.Bundled(nameOrFile, baseDirectory);
    }

    // Kept apart, so that a run of a bundled protocol never loads the assembly behind it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ProtocolSource Load(string path)
    {
        var file = ProtocolFile.Load(path);
        foreach (var warning in file.Warnings)
        {
            Console.Error.WriteLine(warning);
        }

        return new ProtocolSource(file.Rules) { Oracles = file.Oracles, Goals = file.Goals };
    }
}
