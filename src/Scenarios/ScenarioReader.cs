using Gathering.Graphs;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>Reads the keys of a scenario file.</summary>
internal static class ScenarioReader
{
    private static readonly string[] Keys =
        [
            "version", "description", "graph", "ports", "seed", "agents", "team", "at", "wake", "protocol", "goal",
            "oracle", "dropped-in", "shared-starts", "max-rounds", .. AdversaryReader.Keys,
        ];

    private static readonly string[] AgentKeys = ["label", "node", "node-name", "wake", "seed", "strategy"];

    public static ScenarioRequest ReadFile(string path) =>
        Document.Read(path, root => Read(root, Path.GetDirectoryName(path))) with
        {
            Name = Document.NameOf(path),
            File = path,
        };

    public static ScenarioRequest Read(Field root, string? baseDirectory)
    {
        Document.RequireVersion(root, ScenarioFile.Version);
        var keys = root.Members(Keys);
        if (keys["agents"] is not null && (keys["team"] ?? keys["at"] ?? keys["wake"]) is { } shorthand)
        {
            throw shorthand.Refuse("give either 'agents', or 'team' with 'at' and 'wake'");
        }

        return new ScenarioRequest
        {
            Description = keys["description"]?.Text(),
            Graph = ReadGraph(keys["graph"]) with
            {
                BaseDirectory = baseDirectory,
                RandomPorts = keys["ports"]?.As(GraphRequest.IsRandomOrder),
            },
            Starts = new StartRequest
            {
                Agents = keys["agents"]?.Items().Select(ReadAgent).ToList(),
                Team = Joined(keys["team"], TeamPattern.Parse),
                At = keys["at"] is { IsList: true } nodes
                    ? [.. nodes.Items().Select(node => node.Text())]
                    : keys["at"]?.As(NodeList.Parse),
                Wake = Joined(keys["wake"], WakePlan.Parse),
            },
            Rules = ReadProtocol(keys["protocol"]) with
            {
                BaseDirectory = baseDirectory,
                Goal = keys["goal"]?.Text(),
                Oracle = keys["oracle"]?.Text(),
                DroppedIn = keys["dropped-in"]?.Flag(),
                SharedStarts = keys["shared-starts"]?.Flag(),
            },
            Adversary = AdversaryReader.Read(keys),
            Seed = keys["seed"]?.As(WholeNumber.Seed),
            MaxRounds = keys["max-rounds"]?.As(RoundBound.Parse),
        };
    }

    /// <summary>A protocol's name or file, alone or with its options beside it.</summary>
    public static RulesRequest ReadProtocol(Field? protocol)
    {
        if (protocol is not { IsObject: true })
        {
            return new RulesRequest { Protocol = protocol?.Text() };
        }

        var keys = protocol.Members();
        return new RulesRequest
        {
            Protocol = keys["name"]?.Text(),
            Options = keys.All.Where(option => option.Key != "name")
                .ToDictionary(option => option.Key!, option => option.Text()),
        };
    }

    private static T? Joined<T>(Field? list, Func<string, T> parse)
        where T : class =>
        list?.OneOrMany().Select(item => item.IsNull ? "never" : item.Text()).ToArray() is { } items
            ? Place.Within(list.Path, () => parse(string.Join(',', items)))
            : null;

    private static GraphRequest ReadGraph(Field? graph)
    {
        if (graph is not { IsObject: true })
        {
            return graph is { IsList: true }
                ? throw graph.Refuse("put the lists of neighbours under the key 'adjacency'")
                : new GraphRequest { Source = graph?.Text() };
        }

        var keys = graph.Members("adjacency", "names", "file", "format", "largest-component", "fingerprint");
        if (keys["file"] is { } file)
        {
            _ = graph.Members("file", "format", "largest-component", "fingerprint");
            return new GraphRequest
            {
                Source = file.Text(),
                Format = keys["format"]?.Text(),
                LargestComponent = keys["largest-component"]?.Flag(),
                Fingerprint = keys["fingerprint"]?.Text(),
            };
        }

        int[][] adjacency =
            [.. keys.Required("adjacency").Items().Select(row => row.Items().Select(node => node.Int32()).ToArray())];
        var names = graph.Members("adjacency", "names")["names"]?.Items().Select(name => name.Text()).ToList();
        return new GraphRequest { Given = Place.Within("graph", () => PortGraph.FromAdjacency(adjacency, names)) };
    }

    private static ListedAgent ReadAgent(Field agent)
    {
        var keys = agent.Members(AgentKeys);
        var node = keys["node-name"] is not { } name ? NodeReference.Read(keys.Required("node"))
            : keys["node"] is null ? NodeReference.Named(name.Text())
            : throw agent.Refuse("give either 'node' or 'node-name'");
        return new ListedAgent(
            keys.Required("label").Whole(),
            node.Number,
            node.Name,
            keys["wake"]?.As(WakePlan.RoundOrNever),
            keys["seed"]?.As(WholeNumber.Seed))
        {
            Strategy = keys["strategy"]?.Text(),
        };
    }
}
