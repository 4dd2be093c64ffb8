using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>Graphviz's DOT. An edge to a subgraph or a <c>{set}</c> is an edge to each of its nodes.</summary>
internal sealed class DotReader(TextInput input, DotLexer tokens)
{
    private readonly GraphBuilder _builder = new(input) { Line = tokens.Line };
    private readonly Dictionary<string, Group> _subgraphs = [];

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        var tokens = new DotLexer(input);
        tokens.Advance();
        while (tokens.Kind != DotLexer.Kinds.End)
        {
            yield return new DotReader(input, tokens).ReadGraph();
            tokens.Take(";");
        }
    }

    private GraphBuilder ReadGraph()
    {
        tokens.Take("strict");
        if (!tokens.Take("graph") && !tokens.Take("digraph"))
        {
            throw tokens.Unexpected("'graph' or 'digraph'");
        }

        if (tokens.IsName)
        {
            tokens.Advance();
        }

        ReadBody(null, depth: 1);
        return _builder;
    }

    private void ReadBody(Group? group, int depth)
    {
        tokens.Expect(depth <= GraphLimits.Nesting ? "{" : throw input.Error(tokens.Line, GraphLimits.TooDeep));
        while (!tokens.Take("}"))
        {
            if (tokens.Take("graph") || tokens.Take("node") || tokens.Take("edge"))
            {
                ReadAttributes(tokens.Is("[") ? null : throw tokens.Unexpected("'['"));
            }
            else if (!tokens.Take(";") && !tokens.Take(","))
            {
                ReadStatement(group, depth);
            }
        }
    }

    private void ReadStatement(Group? group, int depth)
    {
        long line = tokens.Line;
        if (ReadEnd(group, depth, mayBeSetting: true) is not { } first)
        {
            return;
        }

        var chain = new List<(Group End, bool Directed)> { (first, false) };
        while (tokens.Is("--") || tokens.Is("->"))
        {
            bool directed = tokens.Is("->");
            tokens.Advance();
            chain.Add((ReadEnd(group, depth, mayBeSetting: false)!, directed));
        }

        var attributes = new Dictionary<string, string>();
        ReadAttributes(attributes);
        if (chain.Count == 1 && first.Nodes is [int node] && attributes.TryGetValue("label", out string? label))
        {
            _builder.Label(node, label);
        }

        for (int i = 1; i < chain.Count; i++)
        {
            Join(chain[i - 1].End.Nodes, chain[i].End.Nodes, chain[i].Directed, attributes, line);
        }
    }

    private void Join(List<int> sources, List<int> targets, bool directed, Dictionary<string, string> attributes, long line)
    {
        if (GraphLimits.RefuseTable(_builder.NodeCount, _builder.EdgesGiven + ((long)sources.Count * targets.Count)) is { } refusal)
        {
            throw input.Error(line, refusal);
        }

        var (sourcePort, targetPort) = (attributes.GetValueOrDefault("sourceport"), attributes.GetValueOrDefault("targetport"));
        sources.ForEach(from => targets.ForEach(to => _builder.Edge(from, to, directed, sourcePort, targetPort, line)));
    }

    // Reads one end of an edge: a subgraph, or nodes with commas between them. Null for a setting such as rank=same.
    private Group? ReadEnd(Group? parent, int depth, bool mayBeSetting)
    {
        var end = new Group();
        if (tokens.Take("subgraph") || tokens.Is("{"))
        {
            if (tokens.IsName && tokens.TakeName() is var name && !_subgraphs.TryAdd(name, end))
            {
                end = _subgraphs[name];
            }

            if (tokens.Is("{"))
            {
                ReadBody(end, depth + 1);
            }
        }
        else
        {
            do
            {
                string name = tokens.IsName ? tokens.TakeName() : throw tokens.Unexpected(mayBeSetting ? "a statement or '}'" : "a node");
                if (tokens.Take("="))
                {
                    tokens.TakeName();
                    return mayBeSetting && end.Nodes.Count == 0 ? null : throw input.Error(tokens.Line, "attributes belong in brackets");
                }

                end.Add(_builder.Names.NodeOf(name));

                // Where on its shape an edge meets the node is only for drawing.
                while (tokens.Take(":"))
                {
                    tokens.TakeName();
                }
            }
            while (tokens.Take(",") && tokens.IsName);
        }

        if (parent is not null && parent != end)
        {
            end.Nodes.ForEach(parent.Add);
        }

        return end;
    }

    private void ReadAttributes(Dictionary<string, string>? attributes)
    {
        while (tokens.Take("["))
        {
            while (!tokens.Take("]"))
            {
                if (!tokens.Take(",") && !tokens.Take(";"))
                {
                    string key = tokens.TakeName(), value = tokens.Take("=") ? tokens.TakeName() : "true";
                    attributes?[key] = value;
                }
            }
        }
    }

    /// <summary>Distinct nodes, in the order of their first mention.</summary>
    private sealed class Group
    {
        private HashSet<int>? _members;

        public List<int> Nodes { get; } = [];

        public void Add(int node)
        {
            // Most groups are one node, and need no set.
            if (Nodes.Count == 0 || (_members ??= [.. Nodes]).Add(node))
            {
                Nodes.Add(node);
            }
        }
    }
}
