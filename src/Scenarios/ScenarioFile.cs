using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>Reads and writes scenarios. What it reads has passed <see cref="Scenario.Validate"/>.</summary>
public static class ScenarioFile
{
    /// <summary>The latest version of the format. A scenario is written in the earliest that can hold it.</summary>
    internal const int Version = 2;

    /// <summary>Reads a file: HOCON if its name ends in <c>.hocon</c> or <c>.conf</c>, and else JSON.</summary>
    /// <param name="path">The file. The paths in it start from its directory.</param>
    /// <param name="protocols">Finds the protocol; by default among the bundled ones.</param>
    /// <exception cref="InputException">It is no scenario; the message names the place and the cause.</exception>
    public static Scenario Load(string path, ProtocolResolver? protocols = null) =>
        ScenarioReader.ReadFile(path).Load(protocols).Scenario;

    /// <summary>Reads JSON.</summary>
    /// <param name="json">The text.</param>
    /// <param name="baseDirectory">Where the paths in it start; by default the current directory.</param>
    /// <param name="protocols">Finds the protocol; by default among the bundled ones.</param>
    /// <exception cref="InputException">It is no scenario; the message names the place and the cause.</exception>
    public static Scenario Parse(string json, string? baseDirectory = null, ProtocolResolver? protocols = null) =>
        ScenarioReader.Read(Document.FromJson(json), baseDirectory).Load(protocols).Scenario;

    /// <summary>Reads HOCON.</summary>
    /// <param name="hocon">The text.</param>
    /// <param name="baseDirectory">Where the paths in it start; by default the current directory.</param>
    /// <param name="protocols">Finds the protocol; by default among the bundled ones.</param>
    /// <exception cref="InputException">It is no scenario; the message names the place and the cause.</exception>
    public static Scenario ParseHocon(string hocon, string? baseDirectory = null, ProtocolResolver? protocols = null) =>
        ScenarioReader.Read(Document.FromHocon(hocon), baseDirectory).Load(protocols).Scenario;

    /// <summary>The JSON that replays a scenario.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <param name="baseDirectory">
    /// Where the path of its protocol's file starts; by default the current directory.
    /// </param>
    public static string ToJson(Scenario scenario, string? baseDirectory = null)
    {
        using var text = new StringWriter();
        ScenarioWriter.Write(text, scenario, baseDirectory);
        return text.ToString();
    }

    /// <summary>Writes the JSON that replays a scenario. An earlier file stays whole until the new one is.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(Scenario scenario, string path) => Save(scenario, path, origin: null);

    internal static void Save(Scenario scenario, string path, ScenarioRequest? origin)
    {
        try
        {
            using var file = new OutputFile(path);
            file.WriteText(text => ScenarioWriter.Write(text, scenario, Path.GetDirectoryName(path), origin));
        }
        catch (OutputException error)
        {
            throw new InputException(error.Message, error);
        }
    }
}
