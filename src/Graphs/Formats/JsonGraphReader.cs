using System.Text.Json;
using NamedValue = (string? Name, System.Text.Json.JsonElement Value);

namespace Gathering.Graphs.Formats;

/// <summary>Node-link JSON (networkx, D3, Cytoscape, vis, graphology, JSON Graph), and a scenario's graph.</summary>
internal sealed class JsonGraphReader(TextInput input, JsonText json, GraphBuilder builder)
{
    private readonly DeclaredNodes _declared = new(builder, input);

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        using var json = new JsonText(input);
        var several = json.Reading(json.Root, () => json.Root.Field("graphs"));
        foreach (var graph in several is { ValueKind: JsonValueKind.Array } list ? json.Items(list) : [json.Root])
        {
            var reader = new JsonGraphReader(input, json, new GraphBuilder(input));
            yield return json.Reading(graph, () => reader.ReadGraph(graph));
        }
    }

    private GraphBuilder ReadGraph(JsonElement graph)
    {
        while (graph.Field("nodes", "vertices", "links", "edges", "adjacency") is null
            && graph.Field("graph", "elements") is { } inner && inner.IsContainer())
        {
            graph = inner;
        }

        builder.Line = json.LineOf(graph);
        ReadDialect(graph);
        return _declared.Finish();
    }

    private void ReadDialect(JsonElement graph)
    {
        var nodes = graph.Field("nodes", "vertices");
        if (graph.Field("links", "edges") is { } edges)
        {
            bool directed = graph.Field("directed")?.ValueKind == JsonValueKind.True;
            ReadLinks(nodes is { } list ? Named(list) : [], json.Items(edges), directed, HasIds(nodes));
        }
        else if (graph.Field("adjacency") is { } adjacency)
        {
            var rows = json.Items(adjacency);
            var names = (nodes ?? graph.Field("names")) is { } list
                ? Named(list).ConvertAll(node => node.Name)
                : [.. rows.Select((_, node) => $"{node}")];
            Action<List<NamedValue>> read = nodes is null ? ReadPortTable : ReadNeighbours;
            read(names.Count == rows.Count ? [.. names.Zip(rows)]
                : throw json.Error(adjacency, $"there are {names.Count} names for {rows.Count} lists"));
        }
        else if (graph.ValueKind == JsonValueKind.Array && json.Items(graph).ToLookup(IsEdgeObject) is var items
            && items[true].Any())
        {
            ReadLinks(
                [.. items[false].Select(node => (node.AsName(), node))],
                [.. items[true]],
                directed: false,
                hasIds: true);
        }
        else if (graph.ValueKind == JsonValueKind.Object
            && nodes is null
            && graph.EnumerateObject().All(node => node.Value.IsContainer()))
        {
            ReadNeighbours(Named(graph));
        }
        else
        {
            throw json.Error(graph, "this JSON holds no graph: it needs \"links\" or \"edges\", or else \"adjacency\"");
        }

        static bool IsEdgeObject(JsonElement item) =>
            item.ValueKind == JsonValueKind.Object && (item.Source() ?? item.Target()) is not null;
    }

    private static bool HasIds(JsonElement? nodes) => nodes is not { ValueKind: JsonValueKind.Array } list
        || list.EnumerateArray().Any(
            node => node.ValueKind is JsonValueKind.Number or JsonValueKind.Array || node.Own("id", "key") is not null);

    // The members of an object by their keys, or the items of a list by the names that they give themselves.
    private List<NamedValue> Named(JsonElement container) => container.ValueKind == JsonValueKind.Object
        ? [.. container.EnumerateObject().Select(member => (member.Name, member.Value))]
        : json.Items(container).ConvertAll(item => (item.AsName(), item));

    // A name stands for the node with that very id, or else for one whose id is the same number, as 1 does for "1.0".
    private static Func<string?, string?> IdFinder(List<NamedValue> nodes)
    {
        var ids = nodes.Select(node => node.Name).OfType<string>().ToLookup(Numbers.PlainName);
        return name => name is null ? null
            : ids[Numbers.PlainName(name)].Contains(name) ? name
            : ids[Numbers.PlainName(name)].FirstOrDefault(Numbers.PlainName(name));
    }

    private void ReadLinks(List<NamedValue> nodes, List<JsonElement> edges, bool directed, bool hasIds)
    {
        var (ids, idOf) = (nodes.Select(node => node.Name).ToHashSet(), IdFinder(nodes));

        // D3 and old networkx refer to a node by its position in the list.
        var ends = edges.SelectMany(edge => new[] { edge.Source(), edge.Target() });
        bool areNumbers = ends.All(end => end?.ValueKind == JsonValueKind.Number);
        bool areIds = ends.All(end => ids.Contains(idOf(end?.AsName())));
        bool byPosition = nodes.Count > 0 && (hasIds ? areNumbers && !areIds : areNumbers || !areIds)
            && ends.All(end => (ulong)Position(end) < (ulong)nodes.Count);
        builder.NoteIf(byPosition && hasIds, "the links do not match the nodes' ids, so they are read as positions");
        bool namesServe = !byPosition || (ids.Count == nodes.Count && !ids.Contains(null));
        foreach (var (id, node) in nodes)
        {
            int declared = _declared.Declare(namesServe ? id : $"{builder.NodeCount}", json.LineOf(node));
            builder.Label(declared, node.Own("label", "name")?.AsName() ?? "");
        }

        foreach (var edge in edges)
        {
            long line = json.LineOf(edge);
            var (fromPort, toPort) = (edge.Own("sourceport")?.AsName(), edge.Own("targetport")?.AsName());
            builder.Edge(Node(edge.Source()), Node(edge.Target()), directed, fromPort, toPort, line);

            int Node(JsonElement? end) =>
                byPosition ? (int)Position(end) : _declared.Mention(idOf(end?.AsName()), line);
        }

        static long Position(JsonElement? end) => Numbers.Natural(end?.AsName() ?? "");
    }

    private void ReadNeighbours(List<NamedValue> rows)
    {
        rows.ForEach(row => _declared.Declare(row.Name, json.LineOf(row.Value)));
        var idOf = IdFinder(rows);
        for (int node = 0; node < rows.Count; node++)
        {
            foreach (var (name, value) in Named(rows[node].Value))
            {
                builder.Edge(node, _declared.Mention(idOf(name), json.LineOf(value)));
            }
        }
    }

    private void ReadPortTable(List<NamedValue> rows)
    {
        rows.ForEach(row => _declared.Declare(row.Name, json.LineOf(row.Value)));
        (builder.Ports, builder.ListsEdgesTwice) = (new PortClaims(input, areGiven: true), true);
        for (int node = 0; node < rows.Count; node++)
        {
            var listed = new HashSet<long>();
            foreach (var entry in json.Items(rows[node].Value))
            {
                long other = entry.ValueKind == JsonValueKind.Number ? Numbers.Natural(entry.GetRawText()) : -1;
                if (other < 0 || other >= rows.Count || other == node || !listed.Add(other))
                {
                    throw json.Error(entry, $"adjacency[{node}][{listed.Count}] must be another node from 0 to "
                        + $"{rows.Count - 1}, listed once, not {Wording.Quote(entry.GetRawText())}");
                }

                builder.Edge(node, (int)other);
                builder.Ports.Add(node, listed.Count - 1, (int)other, json.LineOf(entry));
            }
        }
    }
}
