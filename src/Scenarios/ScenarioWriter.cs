using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Graphs.Parts;
using Gathering.Observers;
using static Gathering.Scenarios.ScenarioText;

namespace Gathering.Scenarios;

/// <summary>Writes the JSON that replays a scenario, with one line for each node, agent and round.</summary>
internal static class ScenarioWriter
{
    /// <summary>Up to this size a file's graph is copied in, so that the scenario stands by itself.</summary>
    public const int MostCopiedEdges = 100_000;

    /// <param name="output">Where the text goes.</param>
    /// <param name="scenario">The scenario.</param>
    /// <param name="directory">The directory to which paths are relative; null for the current one.</param>
    /// <param name="origin">
    /// What the scenario was made from, which lets a large graph be written as the name of its file.
    /// </param>
    /// <param name="hasFullPaths">Whether the protocol's path is to hold wherever the text is put.</param>
    public static void Write(
        TextWriter output,
        Scenario scenario,
        string? directory,
        ScenarioRequest? origin = null,
        bool hasFullPaths = false)
    {
        var (rules, graph) = (scenario.Rules, scenario.Setting.Graph);
        output.Write($"{{\n  \"version\": {(AdversaryWriter.IsNeededFor(scenario) ? ScenarioFile.Version : 1)}");
        Member(output, "description", origin?.Description is { } description ? Text(description) : null);
        if (graph.Recipe is { } recipe)
        {
            WriteSource(output, Text(recipe.Spec), recipe.RandomPorts, recipe.Seed);
        }
        else if (graph is SplitGraph split)
        {
            var source = Inline(
                ("file", Text(Relative(split.Reference.Directory, directory))),
                ("fingerprint", Text(GraphRequest.FingerprintOf(graph))));
            WriteSource(output, source, false, GraphOptions.DefaultSeed);
        }
        else if (graph.EdgeCount > MostCopiedEdges
            && origin?.Graph is { IsInRegularFile: true, File: { } file } request)
        {
            var source = Inline(
                ("file", Text(Relative(file, directory))),
                ("format", request.Format is { } format ? Text(format) : null),
                ("largest-component", request.LargestComponent == true ? "true" : null),
                ("fingerprint", Text(GraphRequest.FingerprintOf(graph))));
            WriteSource(output, source, request.RandomPorts == true, origin.Seed ?? GraphOptions.DefaultSeed);
        }
        else
        {
            WriteAdjacency(output, graph);
        }

        output.Write(",\n  \"agents\": ");
        WriteLines(
            output,
            "  ",
            scenario.Setting.Agents.Select(
                agent => AgentText(agent, graph, byName: graph.Recipe is null && HasOwnName(graph, agent.Node))));
        Member(output, "protocol", Inline(
        [
            (
                "name",
                Text(rules.ProtocolFile is { } protocolFile
                    ? RulesRequest.AsFile(hasFullPaths ? protocolFile : Relative(protocolFile, directory))
                    : rules.Protocol.Name)),
            .. rules.Options.OrderBy(option => option.Key, StringComparer.Ordinal)
                .Select(option => (option.Key, (string?)OptionText(option.Value))),
        ]));
        Member(output, "goal", rules.Goal is { } goal ? Text(goal.Name) : null);
        Member(output, "oracle", rules.Oracle is { } oracle ? Text(oracle.Name) : null);
        Member(output, "dropped-in", rules.DroppedIn ? "true" : null);
        Member(output, "shared-starts", rules.SharedStarts ? "true" : null);
        Member(output, "max-rounds", Number(scenario.MaxRounds));
        AdversaryWriter.Write(output, scenario);
        output.Write("\n}\n");
    }

    /// <summary>Whether the graph calls a node anything but its number.</summary>
    public static bool HasOwnName(Graph graph, int node) => graph.NameOf(node) != $"{node}";

    public static bool HasNames(Graph graph) => graph is SplitGraph split
        ? split.HasNames
        : !graph.IsImplicit && Enumerable.Range(0, graph.NodeCount).Any(node => HasOwnName(graph, node));

    private static void WriteSource(TextWriter output, string source, bool randomPorts, ulong seed)
    {
        Member(output, "graph", source);
        Member(output, "ports", randomPorts ? Text("random") : null);
        Member(output, "seed", Number(seed));
    }

    private static void WriteAdjacency(TextWriter output, Graph graph)
    {
        var nodes = Enumerable.Range(0, graph.NodeCount);
        output.Write(",\n  \"graph\": {\n    \"adjacency\": ");
        IEnumerable<int> Neighbours(int node) =>
            Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port).Node);
        WriteLines(output, "    ", nodes.Select(node => List(Neighbours(node))));
        if (HasNames(graph))
        {
            output.Write(",\n    \"names\": ");
            WriteLines(output, "    ", nodes.Select(node => Text(graph.NameOf(node))));
        }

        output.Write("\n  }");
    }

    private static string AgentText(AgentSpec agent, Graph graph, bool byName) => Inline(
        ("label", Number(agent.Label)),
        byName ? ("node-name", Text(graph.NameOf(agent.Node))) : ("node", Number(agent.Node)),
        ("wake", Number(agent.Wake)),
        ("seed", Number(agent.Seed)),
        ("strategy", agent.Strategy is { } strategy ? Text(strategy) : null));

    private static string Relative(string file, string? directory) =>
        Path.GetRelativePath(string.IsNullOrEmpty(directory) ? "." : directory, file)
            .Replace(Path.DirectorySeparatorChar, '/');

    private static string OptionText(string value) =>
        long.TryParse(value, out var number) && $"{number}" == value ? Number(number)! : Text(value);
}
