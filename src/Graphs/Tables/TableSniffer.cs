using Gathering.Graphs.Formats;
using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>Tells apart the formats that are only rows of names or numbers.</summary>
internal static class TableSniffer
{
    private const string MetisOrEdges = "this is both a METIS file and an edge list; say which with --format metis or --format edgelist";

    public static (GraphFormat Format, bool IsCertain) Sniff(TextSample text, GraphFormat? named, TextInput input)
    {
        if (text.Comments.Exists(comment => comment.After == 0 && ListPreamble.Announces(comment.Text)))
        {
            return (GraphFormat.EdgeList, true);
        }

        var table = new TableSample(text);
        var list = named == GraphFormat.Csv || table.Separator is not (RowReader.Blanks or '\t') ? GraphFormat.Csv : GraphFormat.EdgeList;
        var format = table.Rows.Count == 0 ? list
            : named == GraphFormat.EdgeList ? named
            : named == GraphFormat.Metis && TableSample.AreNaturals(TextSample.Words(text.Lines[0])) ? GraphFormat.Metis
            : MatrixLayout.Find(table) is not null ? GraphFormat.Matrix
            : IsTgf(text) ? GraphFormat.Tgf
            : IsNeighbourList(text, table) ? GraphFormat.AdjacencyList
            : list == GraphFormat.EdgeList && IsMetis(text, table, input) ? GraphFormat.Metis
            : IsCounted(table.Rows, table.IsAll) ? GraphFormat.Counted
            : IsSymmetricList(table) ? throw input.Error(text.FirstLine, EdgeListReader.ListOrNeighbours)
            : list;
        if ((format == list || format == GraphFormat.EdgeList) && EndsMayLieElsewhere(table))
        {
            throw input.Error(text.FirstLine, "the first two columns may not be the ends of edges; put quotes around names with spaces, "
                + "or add a header with 'source' and 'target', or say --format edgelist if they are, or --format sif for rows like 'a knows b'");
        }

        // A name settles what rows of numbers mean, but not whether words above them are a header.
        return (format, named == GraphFormat.EdgeList && table.Rows is [var first, ..] && TableSample.AreNaturals(first));
    }

    // In "Ada King Paris", "ada,knows,bob" and "e 1 2", more follows two columns that have no name in common.
    private static bool EndsMayLieElsewhere(TableSample table)
    {
        var rows = table.Rows;
        if (rows.Count < 3 || !rows[^3..].TrueForAll(row => row is [not "", not "", [not ('{' or '#'), ..], ..]) || EdgeColumns.IsArrow(rows[^1][1]))
        {
            return false;
        }

        bool areWords = rows[^3..].TrueForAll(row => !Numbers.IsReal(row[1]) && !Numbers.IsReal(row[2]));
        bool isTagged = rows[^1][0] is [var tag] && char.IsLetter(tag) && rows[^3..].TrueForAll(row => row[0] == rows[^1][0]) && Share(1, 2);
        return (isTagged || (areWords && (table.Separator == RowReader.Blanks || Share(0, 2) || Share(1, 2))))
            && !Share(0, 1) && new TableHeading(table, ifInDoubt: null).HeaderRow < 0;

        bool Share(int one, int other) =>
            rows.Select(row => TableSample.Cell(row, one)).Intersect(rows.Select(row => TableSample.Cell(row, other))).Any(name => name != "");
    }

    // A lone "#" parts a list of nodes from edges between them.
    private static bool IsTgf(TextSample text)
    {
        int nodes = text.Comments.Find(comment => comment is ("#", > 0)).After;
        if (nodes == 0 || nodes == text.Lines.Count)
        {
            return false;
        }

        var rows = text.Lines.ConvertAll(TextSample.Words);
        var ids = rows[..nodes].Select(row => row[0]).ToHashSet();
        return ids.Count == nodes && rows[nodes..].TrueForAll(row => row is [var from, var to, ..] && ids.Contains(from) && ids.Contains(to))
            && !rows[..nodes].TrueForAll(row => row is [var id, var label] && label != id && ids.Contains(label));
    }

    // networkx stamps its adjacency lists with the time, and people write "1: 2 3".
    private static bool IsNeighbourList(TextSample text, TableSample table) =>
        text.Comments.Exists(comment => comment.After == 0 && comment.Text.StartsWith("# GMT ", StringComparison.Ordinal))
        || (table.Rows.Count > 1 && text.Lines.TrueForAll(NeighbourListReader.HasColon));

    private static bool IsMetis(TextSample text, TableSample table, TextInput input)
    {
        var rows = table.Rows;
        if (rows is not [{ Length: >= 2 and <= 4 }, _, ..] || !rows.TrueForAll(TableSample.AreNaturals))
        {
            return false;
        }

        // An edge list has two numbers in a row, or three with a weight.
        bool isRagged = rows.Exists(row => row.Length != rows[0].Length);
        bool couldBeEdges = !isRagged || rows.TrueForAll(row => row.Length is 2 or 3);
        if (!text.IsAll)
        {
            return isRagged && StartsLikeMetis(rows);
        }

        if (!ParsesAsMetis(text))
        {
            return !couldBeEdges && StartsLikeMetis(rows);
        }

        return isRagged ? true : throw input.Error(text.FirstLine, MetisOrEdges);
    }

    private static bool StartsLikeMetis(List<string[]> rows) =>
        Numbers.Natural(rows[0][0]) >= rows.Count && rows[1..].Exists(row => row.Length != rows[1].Length || row.Length > 3);

    private static bool ParsesAsMetis(TextSample text)
    {
        try
        {
            using var input = text.Reopen();
            return MetisReader.Read(input).Build(ignorePorts: false) is { Notes: [], Loops: 0, ParallelEdges: 0, Graph.EdgeCount: > 0 };
        }
        catch (InputException)
        {
            return false;
        }
    }

    // A first line that cannot be an edge like the others, since it is shorter or its second number is no node.
    private static bool IsCounted(List<string[]> rows, bool isAll)
    {
        if (rows.Count < 2 || !TableSample.AreNaturals(rows[0]))
        {
            return false;
        }

        long[] first = Array.ConvertAll(rows[0], Numbers.Natural);
        var edges = rows[(rows[0].Length == 1 && rows[1].Length == 1 ? 2 : 1)..];
        bool fit = edges.TrueForAll(row => row.Length is 2 or 3 && Array.TrueForAll(row[..2], cell => (ulong)Numbers.Natural(cell) <= (ulong)first[0]));
        bool standsOut = edges.TrueForAll(row => row.Length != first.Length);
        return fit && first switch
        {
            [_] => true,
            [var nodes, var count] => standsOut || (isAll && count == edges.Count && count > nodes),
            [var nodes, var again, var count] => nodes == again && (standsOut || (isAll && count == edges.Count)),
            _ => false,
        };
    }

    // Each node of a regular graph followed by its neighbours looks like edges with further columns.
    private static bool IsSymmetricList(TableSample table)
    {
        if (table.Rows.Count < 4 || table.Rows[0].Length < 3 || !table.IsAll)
        {
            return false;
        }

        var pairs = table.Rows.SelectMany(row => row[1..].Select(other => (Node: row[0], Other: other))).ToList();
        var distinct = pairs.ToHashSet();
        return distinct.Count == pairs.Count && pairs.TrueForAll(pair => pair.Node != pair.Other && distinct.Contains((pair.Other, pair.Node)));
    }
}
