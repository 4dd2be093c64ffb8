using Gathering.Graphs.Formats;
using Gathering.Graphs.Tables;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Reading;

/// <summary>Reads the graphs of a file. If the format is not certain, the reader asks about content that suggests another.</summary>
internal delegate IEnumerable<GraphBuilder> FormatReader(TextInput input, bool isCertain);

/// <summary>A format that can be read: its name, its other names and file extensions, and its reader.</summary>
internal sealed record GraphFormat(string Name, string[] Aliases, FormatReader Read)
{
    public static readonly GraphFormat EdgeList = new("edgelist", ["edges", "edge-list", "el", "ncol", "snap", "konect"], (input, isCertain) =>
        [EdgeListReader.Read(input, isCertain, expectsHeader: false)]);

    public static readonly GraphFormat Csv = new("csv", ["tsv"], (input, isCertain) => [EdgeListReader.Read(input, isCertain, expectsHeader: true)]);
    public static readonly GraphFormat Counted = new("counted", [], (input, _) => [CountedListReader.Read(input)]);
    public static readonly GraphFormat AdjacencyList = new("adjlist", ["adj"], (input, _) => [NeighbourListReader.Read(input, firstNeighbour: 1)]);
    public static readonly GraphFormat Matrix = new("matrix", [], (input, _) => [MatrixReader.Read(input)]);
    public static readonly GraphFormat GraphML = new("graphml", ["gexf", "xgmml", "xml", "graphmlz"], (input, _) => XmlGraphReader.Read(input));
    public static readonly GraphFormat Gml = new("gml", [], (input, _) => GmlReader.Read(input));
    public static readonly GraphFormat Dot = new("dot", ["gv", "graphviz"], (input, _) => DotReader.Read(input));
    public static readonly GraphFormat Graph6 = new("graph6", ["sparse6", "digraph6", "g6", "s6", "d6"], (input, _) => Graph6Reader.Read(input));
    public static readonly GraphFormat Dimacs = new("dimacs", ["pace", "gr", "col", "clq"], (input, _) => [DimacsReader.Read(input)]);
    public static readonly GraphFormat Metis = new("metis", ["graph", "mgraph", "chaco"], (input, _) => [MetisReader.Read(input)]);
    public static readonly GraphFormat MatrixMarket = new("mtx", ["matrixmarket", "matrix-market", "mm"], (input, _) => [MatrixMarketReader.Read(input)]);
    public static readonly GraphFormat Pajek = new("pajek", ["net", "paj"], (input, _) => PajekReader.Read(input));
    public static readonly GraphFormat Json = new("json", ["node-link", "cyjs"], (input, _) => JsonGraphReader.Read(input));
    public static readonly GraphFormat Tgf = new("tgf", [], (input, _) => [TgfReader.Read(input)]);
    public static readonly GraphFormat Sif = new("sif", [], (input, _) => [NeighbourListReader.Read(input, firstNeighbour: 2)]);

    private static readonly GraphFormat[] All =
        [EdgeList, Csv, Counted, AdjacencyList, Matrix, GraphML, Gml, Dot, Graph6, Dimacs, Metis, MatrixMarket, Pajek, Json, Tgf, Sif];

    public static string[] Names => Array.ConvertAll(All, format => format.Name);

    public static GraphFormat Named(string name) =>
        Find(name.Trim()) ?? throw new InputException($"--format: there is no format {Wording.Quote(name)}; the formats are {string.Join(", ", Names)}");

    /// <summary>The format that a file's extension suggests, under any ".gz".</summary>
    public static GraphFormat? OfFile(string path) => Find(TextFile.ExtensionOf(path).TrimStart('.'));

    private static GraphFormat? Find(string name)
    {
        name = name.ToLowerInvariant();
        return Array.Find(All, format => format.Name == name || Array.IndexOf(format.Aliases, name) >= 0);
    }
}
