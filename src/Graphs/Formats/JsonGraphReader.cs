using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>Node-link JSON in its dialects (networkx, D3, Cytoscape, vis, graphology, JSON Graph), and the graph of a scenario.</summary>
internal sealed class JsonGraphReader(TextInput input, JsonText json)
{
    private readonly GraphBuilder builder = new(input);

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        using var json = new JsonText(input);
        foreach (var graph in Field(json.Root, "graphs") is { ValueKind: JsonValueKind.Array } graphs ? [.. graphs.EnumerateArray()] : new[] { json.Root })
        {
            yield return new JsonGraphReader(input, json).ReadGraph(graph);
        }
    }

    // The first of some keys that an object has, spelled exactly or else in any case.
    private static JsonElement? Field(JsonElement value, params ReadOnlySpan<string> keys)
    {
        if (value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        foreach (string key in keys)
        {
            if (value.TryGetProperty(key, out var exact))
            {
                return exact;
            }

            foreach (var property in value.EnumerateObject())
            {
                if (Ascii.EqualsIgnoreCase(JsonMarshal.GetRawUtf8PropertyName(property), key))
                {
                    return property.Value;
                }
            }
        }

        return null;
    }

    // Cytoscape keeps the fields of each node and edge under "data".
    private static JsonElement? Own(JsonElement item, params ReadOnlySpan<string> keys) => Field(item, keys) ?? (Field(item, "data") is { } data ? Field(data, keys) : null);

    // networkx writes a tuple as an array, and D3 may write a link's end as the whole node.
    private static string? NameOf(JsonElement? value) => value switch
    {
        { ValueKind: JsonValueKind.String } text => text.GetString(),
        { ValueKind: JsonValueKind.Number } number => number.TryGetDecimal(out decimal exact) && decimal.IsInteger(exact) ? $"{exact:F0}" : number.GetRawText(),
        { ValueKind: JsonValueKind.Array } tuple => $"({string.Join(", ", tuple.EnumerateArray().Select(part => NameOf(part)))})",
        { ValueKind: JsonValueKind.Object } node => NameOf(Own(node, "id", "key", "name", "label")),
        _ => null,
    };

    private GraphBuilder ReadGraph(JsonElement graph)
    {
        try
        {
            while (Field(graph, "nodes", "vertices", "links", "edges", "adjacency") is null && Field(graph, "graph", "elements") is { ValueKind: JsonValueKind.Object or JsonValueKind.Array } inner)
            {
                graph = inner;
            }

            builder.Line = json.LineOf(graph);
            ReadDialect(graph);
            return builder;
        }
        catch (InvalidOperationException error)
        {
            throw input.Error(builder.Line, "a string holds an escape that is not a character", error);
        }
    }

    private void ReadDialect(JsonElement graph)
    {
        var (nodes, edges, adjacency) = (Field(graph, "nodes", "vertices"), Field(graph, "links", "edges"), Field(graph, "adjacency"));
        bool directed = Field(graph, "directed") is { ValueKind: JsonValueKind.True };
        if (edges is { } list)
        {
            ReadNodeLink(nodes, Items(list), directed);
        }
        else if (adjacency is { } rows && nodes is { } named)
        {
            ReadNeighbours(Items(named).Count == Items(rows).Count ? Items(named).Select(node => NameOf(node)).Zip(Items(rows)) : throw json.Error(rows, "\"adjacency\" needs one list for each node"));
        }
        else if (adjacency is { } table)
        {
            ReadPortTable(Items(table), Field(graph, "names"));
        }
        else if (graph.ValueKind == JsonValueKind.Array && Items(graph) is var items && items.Exists(item => End(item, 0) is not null && item.ValueKind == JsonValueKind.Object))
        {
            var loose = items.ToLookup(item => End(item, 0) is null && End(item, 1) is null);
            ReadLinks([.. loose[true].Select(node => (NameOf(node), node))], [.. loose[false]], directed, hasIds: true);
        }
        else if (graph.ValueKind == JsonValueKind.Object && nodes is null && graph.EnumerateObject().All(node => node.Value.ValueKind is JsonValueKind.Array or JsonValueKind.Object))
        {
            ReadNeighbours(graph.EnumerateObject().Select(node => ((string?)node.Name, node.Value)));
        }
        else
        {
            throw json.Error(graph, "this JSON holds no graph: it needs \"links\" or \"edges\", or else \"adjacency\"");
        }
    }

    private static JsonElement? End(JsonElement edge, int end) =>
        edge.ValueKind == JsonValueKind.Array ? end < edge.GetArrayLength() ? edge[end] : null
        : end == 0 ? Own(edge, "source", "from", "src", "u", "v") : Own(edge, "target", "to", "dst", Own(edge, "u") is null ? "w" : "v");

    private void ReadNodeLink(JsonElement? nodes, List<JsonElement> edges, bool directed)
    {
        List<(string? Id, JsonElement Node)> named = nodes switch
        {
            null => [],
            { ValueKind: JsonValueKind.Object } map => [.. map.EnumerateObject().Select(node => ((string?)node.Name, node.Value))],
            { } list => Items(list).ConvertAll(node => (NameOf(node), node)),
        };
        bool hasIds = nodes?.ValueKind != JsonValueKind.Array || named.Exists(node => node.Node.ValueKind is JsonValueKind.Number or JsonValueKind.Array || Own(node.Node, "id", "key") is not null);
        ReadLinks(named, edges, directed, hasIds);
    }

    private void ReadLinks(List<(string? Id, JsonElement Node)> nodes, List<JsonElement> edges, bool directed, bool hasIds)
    {
        // D3 and old networkx refer to a node by its position in the list.
        var ends = edges.SelectMany(edge => new[] { End(edge, 0), End(edge, 1) });
        var ids = nodes.Select(node => node.Id).ToHashSet();
        bool areNumbers = ends.All(end => end?.ValueKind == JsonValueKind.Number), areIds = ends.All(end => ids.Contains(NameOf(end)));
        bool byPosition = nodes.Count > 0 && (hasIds ? areNumbers && !areIds : areNumbers || !areIds)
            && ends.All(end => (ulong)Numbers.Natural(NameOf(end) ?? "") < (ulong)nodes.Count);
        if (byPosition && hasIds)
        {
            builder.Note("the links do not match the nodes' ids, so they are read as positions in the list of nodes");
        }

        var declared = new DeclaredNodes(builder, input);
        bool namesServe = !byPosition || (ids.Count == nodes.Count && !ids.Contains(null));
        foreach (var (id, node) in nodes)
        {
            builder.Label(declared.Declare(namesServe ? id : $"{builder.NodeCount}", json.LineOf(node)), NameOf(Own(node, "label", "name")) ?? "");
        }

        foreach (var edge in edges)
        {
            long line = json.LineOf(edge);
            builder.Edge(Node(0), Node(1), directed, NameOf(Own(edge, "sourceport")), NameOf(Own(edge, "targetport")), line);

            int Node(int end) => byPosition ? (int)Numbers.Natural(NameOf(End(edge, end))!) : declared.Mention(NameOf(End(edge, end)), line);
        }

        declared.Finish();
    }

    // Each node with a list of its neighbours, or with an object whose keys they are.
    private void ReadNeighbours(IEnumerable<(string? Id, JsonElement Neighbours)> rows)
    {
        var declared = new DeclaredNodes(builder, input);
        foreach (var (node, neighbours) in rows.Select(row => (declared.Declare(row.Id, json.LineOf(row.Neighbours)), row.Neighbours)).ToList())
        {
            var names = neighbours.ValueKind == JsonValueKind.Object ? neighbours.EnumerateObject().Select(other => (string?)other.Name) : Items(neighbours).Select(other => NameOf(other));
            foreach (string? name in names)
            {
                builder.Edge(node, declared.Mention(name, json.LineOf(neighbours)));
            }
        }

        declared.Finish();
    }

    private void ReadPortTable(List<JsonElement> rows, JsonElement? names)
    {
        var declared = new DeclaredNodes(builder, input);
        foreach (string? name in names is { } list ? Items(list).Select(name => NameOf(name)) : Enumerable.Range(0, rows.Count).Select(node => $"{node}"))
        {
            declared.Declare(name, builder.Line);
        }

        if (builder.NodeCount != rows.Count)
        {
            throw input.Error(builder.Line, $"there are {builder.NodeCount} names for {rows.Count} nodes");
        }

        (builder.Ports, builder.ListsEdgesTwice) = (new PortClaims(areGiven: true), true);
        for (int node = 0; node < rows.Count; node++)
        {
            var listed = new HashSet<int>();
            foreach (var entry in Items(rows[node]))
            {
                int other = entry.ValueKind == JsonValueKind.Number && entry.TryGetInt32(out int number) && number >= 0 && number < rows.Count && number != node && listed.Add(number)
                    ? number
                    : throw json.Error(entry, $"adjacency[{node}][{listed.Count}] must be another node from 0 to {rows.Count - 1}, listed once, not {Wording.Quote(entry.GetRawText())}");
                builder.Edge(node, other);
                builder.Ports.Add(node, listed.Count - 1, other, json.LineOf(entry));
            }
        }
    }

    private List<JsonElement> Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()] : throw json.Error(list, $"expected a list, but found {Wording.Quote(list.GetRawText())}");
}
