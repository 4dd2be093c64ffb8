using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;

namespace Gathering.Graphs;

/// <summary>Writes a graph with its names and ports, so that reading the file gives the same graph.</summary>
internal static class GraphWriter
{
    private const string GraphMLNamespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Checks that a file's extension names a format that can be written.</summary>
    /// <exception cref="InputException">It does not.</exception>
    public static Action<Graph, Stream> For(string path) =>
        TextFile.ExtensionOf(path) switch
        {
            ".graphml" or ".xml" => WriteGraphML,
            ".dot" or ".gv" => WriteDot,
            ".json" => WriteJson,
            _ => throw new InputException($"{Wording.OneLine(path)}: a graph is written as .graphml, .dot or .json, each with .gz if wanted"),
        };

    public static void WriteGraphML(Graph graph, Stream stream)
    {
        using var xml = XmlWriter.Create(stream, new XmlWriterSettings { Indent = true, Encoding = Utf8, NewLineChars = "\n", CheckCharacters = false });
        xml.WriteStartElement("graphml", GraphMLNamespace);
        Start("graph", ("edgedefault", "undirected"));
        for (int node = 0; node < graph.NodeCount; node++)
        {
            Start("node", ("id", graph.NameOf(node)));
            for (int port = 0; port < graph.Degree(node); port++)
            {
                Start("port", ("name", $"{port}"));
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }

        foreach (var (node, port, link) in Edges(graph))
        {
            Start("edge", ("source", graph.NameOf(node)), ("target", graph.NameOf(link.Node)), ("sourceport", $"{port}"), ("targetport", $"{link.Port}"));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");

        void Start(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
        {
            xml.WriteStartElement(element, GraphMLNamespace);
            foreach (var (name, value) in attributes)
            {
                xml.WriteAttributeString(name, value);
            }
        }
    }

    /// <summary>The ports are also the labels at an edge's ends, so that Graphviz draws them.</summary>
    public static void WriteDot(Graph graph, Stream stream)
    {
        using var text = new StreamWriter(stream, Utf8, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine("graph {");
        for (int node = 0; node < graph.NodeCount; node++)
        {
            text.WriteLine($"  {Quoted(node)};");
        }

        foreach (var (node, port, link) in Edges(graph))
        {
            text.WriteLine($"  {Quoted(node)} -- {Quoted(link.Node)} [sourceport={port}, targetport={link.Port}, taillabel={port}, headlabel={link.Port}];");
        }

        text.WriteLine("}");

        string Quoted(int node) => $"\"{graph.NameOf(node).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>The <c>graph</c> of a scenario, one node a line. Names are left out when they are the nodes' numbers.</summary>
    public static void WriteJson(Graph graph, Stream stream)
    {
        using var text = new StreamWriter(stream, Utf8, leaveOpen: true);
        text.Write("{\n  \"graph\": {\n");
        WriteList("adjacency", node => $"[{string.Join(", ", Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port).Node))}]");
        if (Enumerable.Range(0, graph.NodeCount).Any(node => graph.NameOf(node) != $"{node}"))
        {
            text.Write(",\n");
            WriteList("names", node => $"\"{JsonEncodedText.Encode(graph.NameOf(node), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"");
        }

        text.Write("\n  }\n}\n");

        void WriteList(string key, Func<int, string> item)
        {
            text.Write($"    \"{key}\": [");
            for (int node = 0; node < graph.NodeCount; node++)
            {
                text.Write($"{(node == 0 ? "" : ",")}\n      {item(node)}");
            }

            text.Write("\n    ]");
        }
    }

    private static IEnumerable<(int Node, int Port, Link Link)> Edges(Graph graph) =>
        from node in Enumerable.Range(0, graph.NodeCount)
        from port in Enumerable.Range(0, graph.Degree(node))
        let link = graph.Follow(node, port)
        where node < link.Node
        select (node, port, link);
}
