using Gathering.Graphs;

namespace Gathering.Authoring.Tests;

/// <summary>A scratch folder for protocol files, with a cache of its own.</summary>
internal sealed class Workbench : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("gathering-").FullName;

    public string Cache => PathOf("cache");

    /// <summary>A whole file around some statements of Act, which stand on line 2. The other parts stand on lines 3, 4 and 5.</summary>
    public static string Source(string act = "", string inAgent = "", string inProtocol = "", string beside = "") => $$"""
        class A : Agent { public override Decision Act(Perception here) {
        {{act}}
        return Decision.Stay; } {{inAgent}} }
        class P : Protocol { public override string Name => "p"; public override Agent CreateAgent(AgentStart start) => new A(); {{inProtocol}} }
        {{beside}}
        """;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string text, string name = "p.cs")
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string WriteLibrary(string source)
    {
        File.WriteAllBytes(PathOf("p.dll"), Compiler.Compile("p", [("p.cs", source)], allowUnsafe: source.Contains("unsafe")).Image);
        return PathOf("p.dll");
    }

    public ProtocolFile Load(string source) => ProtocolFile.Load(Write(source), Cache);

    /// <summary>Why a file is refused, without the name of the folder.</summary>
    public string Refusal(string path) =>
        Assert.Throws<InputException>(() => ProtocolFile.Load(path, Cache)).Message.Replace(Folder + Path.DirectorySeparatorChar, "");

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
