using System.Net;
using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>GML: nested lists of keys and values, such as <c>graph [ node [ id 1 label "a" ] edge [ source 1 target 2 ] ]</c>.</summary>
internal sealed class GmlReader(TextInput input)
{
    private readonly TokenBuffer _token = new(input);

    public static IEnumerable<GraphBuilder> Read(TextInput input)
    {
        var reader = new GmlReader(input);
        while (reader.NextPair(depth: 0) is var (key, value))
        {
            if (value is null && key.Equals("graph", StringComparison.OrdinalIgnoreCase))
            {
                yield return reader.ReadGraph();
            }
            else if (value is null)
            {
                reader.ReadList(1);
            }
        }
    }

    private GraphBuilder ReadGraph()
    {
        var builder = new GraphBuilder(input) { PrefersLabels = true, Line = input.NextLine };
        var nodes = new DeclaredNodes(builder, input);
        bool directed = false;
        while (NextPair(depth: 1) is var (key, value))
        {
            long line = input.NextLine;
            directed |= key == "directed" && value == "1";
            var list = value is null ? ReadList(2) : null;
            if (list is not null && key.Equals("node", StringComparison.OrdinalIgnoreCase))
            {
                builder.Label(nodes.Declare(Value(list, "id"), line), Value(list, "label") ?? Value(list, "name") ?? "");
            }
            else if (list is not null && key.Equals("edge", StringComparison.OrdinalIgnoreCase))
            {
                int from = nodes.Mention(Value(list, "source"), line), to = nodes.Mention(Value(list, "target"), line);
                builder.Edge(from, to, directed, Value(list, "sourceport"), Value(list, "targetport"), line);
            }
        }

        return nodes.Finish();
    }

    // An attribute "Source" may stand beside the key "source", so the exact spelling goes first.
    private static string? Value(List<(string Key, string Value)> list, string key) =>
        list.Find(pair => pair.Key == key).Value ?? list.Find(pair => pair.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    // Returns the plain values of a list, and passes over the lists within it.
    private List<(string Key, string Value)> ReadList(int depth)
    {
        var values = depth <= GraphLimits.Nesting ? new List<(string, string)>() : throw input.Error(input.NextLine, GraphLimits.TooDeep);
        while (NextPair(depth) is var (key, value))
        {
            if (value is not null)
            {
                values.Add((key, value));
            }
            else
            {
                // An unclosed node would otherwise swallow those after it.
                ReadList(depth == 2 && key is "node" or "edge" ? throw input.Error(input.NextLine, $"a ']' is missing before this {key}") : depth + 1);
            }
        }

        return values;
    }

    // The value is null where a list opens. There is no pair where the list, or at depth 0 the file, ends.
    private (string Key, string? Value)? NextPair(int depth)
    {
        int next = SkipSpace();
        if (next == (depth == 0 ? TextInput.End : ']'))
        {
            input.ReadByte();
            return null;
        }

        string key = next is '[' or ']' or '"' or (>= '0' and <= '9') ? throw input.Error(input.NextLine, $"expected a key, but found '{(char)next}'") : ReadWord();
        switch (SkipSpace())
        {
            case '[':
                input.ReadByte();
                return (key, null);
            case '"':
                return (key, ReadString());
            case ']':
                throw input.Error(input.NextLine, $"the key {Wording.Quote(key)} has no value");
        }

        // Gephi writes the names of columns as they are, spaces and all: Modularity Class 3.
        string value = ReadWord();
        while (input.Peek() == ' ')
        {
            input.ReadByte();
        }

        bool keyGoesOn = char.IsLetter(value[0]) && input.Peek() is '"' or '-' or (>= '0' and <= '9');
        return keyGoesOn ? ($"{key} {value}", input.Peek() == '"' ? ReadString() : ReadWord()) : (key, value);
    }

    private string ReadWord()
    {
        while (input.Peek() is > ' ' and not ('[' or ']' or '"'))
        {
            _token.Add(input.ReadByte());
        }

        return _token.Take() is { Length: > 0 } word ? word : throw input.Error(input.Line, "the file ends early: a value or a ']' is missing");
    }

    private string ReadString()
    {
        long line = input.NextLine;
        input.ReadByte();
        for (int previous = 0, next; (next = input.ReadByte()) != '"' || IsEscaped(previous); previous = next)
        {
            _token.Add(next != TextInput.End ? next : throw input.Error(line, "a quote is not closed"));
        }

        return WebUtility.HtmlDecode(_token.Take().Replace("\\\"", "\"", StringComparison.Ordinal));

        // GML has no escapes, yet some write \" for a quote; a path such as "C:\" ends its line.
        bool IsEscaped(int previous) => previous == '\\' && input.Peek() != '\n' && input.Head(256, out _) is var rest
            && rest.IndexOfAny("\"\n]"u8) is var at and >= 0 && rest[at] == '"';
    }

    private int SkipSpace()
    {
        for (bool inComment = false; input.Peek() is var next and not TextInput.End; input.ReadByte())
        {
            inComment = next == '#' || (inComment && next != '\n');
            if (next > ' ' && !inComment)
            {
                return next;
            }
        }

        return TextInput.End;
    }
}
