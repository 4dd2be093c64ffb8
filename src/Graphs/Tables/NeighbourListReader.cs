using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Rows of a node and its neighbours, as networkx and Gephi write them. Cytoscape's SIF puts a kind of edge between the two.</summary>
internal static class NeighbourListReader
{
    /// <summary>Whether a line is like <c>1: 2, 3</c>.</summary>
    public static bool HasColon(string line) =>
        TextSample.Words(line) is [[.., ':'], ..] or [_, ":", ..] && line.AsSpan(0, line.IndexOf(':')).IndexOfAny(",;|{") < 0;

    public static GraphBuilder Read(TextInput input, int firstNeighbour)
    {
        var text = new TextSample(input);
        bool hasColons = text.Lines.TrueForAll(HasColon);
        var row = hasColons ? new RowReader(input, TextSample.CommentMarks) : new TableSample(text).Open(input);
        var builder = new GraphBuilder(input);
        while (row.Read())
        {
            string[] cells = row.Cells();
            if (Array.Exists(cells, cell => cell.StartsWith('{')) || (cells.Length == 2 && (firstNeighbour == 2 || cells[1] == "{}")))
            {
                throw row.Error(firstNeighbour == 2 ? "the line names a kind of edge, but no neighbour" : "expected only names of nodes, but found attributes");
            }

            if (hasColons)
            {
                cells = [cells[0].TrimEnd(':'), .. cells[1..].Where(cell => cell != ":").SelectMany(cell => cell.Split([',', ';', '[', ']']))];
            }

            int node = builder.Names.NodeOf(cells[0] != "" ? cells[0] : throw row.Error("the row does not start with a node"));
            foreach (string neighbour in cells.Skip(firstNeighbour).Where(cell => cell != ""))
            {
                builder.Edge(node, builder.Names.NodeOf(neighbour));
            }
        }

        return builder;
    }
}
