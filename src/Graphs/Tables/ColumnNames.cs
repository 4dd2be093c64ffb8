using System.Text.RegularExpressions;

namespace Gathering.Graphs.Tables;

/// <summary>What people call the columns of a table of edges.</summary>
internal static partial class ColumnNames
{
    // Nobody names two joined nodes like this, so these mark a header wherever they stand.
    private static readonly string[] SurePairs =
        ["source target", "from to", "src dst", "src dest", "src tgt", "src trg", "src target", "source destination", "source dest", "origin destination", "origin dest"];

    private static readonly string[] LikelyPairs =
    [
        "1 2", "a b", "u v", "start end", "head tail", "parent child", "sender receiver", "sender recipient", "left right", "first second", "0 1", "i j",
        "quelle ziel", "von nach", "source cible", "origine destination", "origen destino",
    ];

    private static readonly HashSet<string> NodeWords =
    [
        .. string.Join(' ', [.. SurePairs, .. LikelyPairs]).Split(' '),
        .. ("node nodes vertex id name label code numeric number endpoint site place city town station stop airport router host user person friend neighbor neighbour "
            + "follower followee actor author character gene protein ego alter citing cited item page column col knoten noeud nœud sommet nodo").Split(' '),
    ];

    private static readonly HashSet<string> AttributeWords =
    [
        .. ("weight weights count value cost length distance dist km capacity score rating sign type kind category class group color colour "
            + "relation relationship interaction label date time timestamp timeset year month day lat latitude lon lng longitude "
            + "port comment comments note notes description directed edge index unnamed key").Split(' '),
    ];

    /// <summary>The columns of an edge's two ends, if their names are beyond doubt.</summary>
    public static (int From, int To)? SurePair(string[] header) => FindPair(header, SurePairs);

    /// <summary>The columns of an edge's two ends, if their names make a pair such as "node 1" and "node 2".</summary>
    public static (int From, int To)? LikelyPair(string[] header) => FindPair(header, LikelyPairs);

    /// <summary>Whether a cell is made of words that name a column of nodes.</summary>
    public static bool NamesNodes(string cell) => Words(cell) is var words && Array.Exists(words, NodeWords.Contains)
        && Array.TrueForAll(words, word => word.Length == 1 || NodeWords.Contains(word));

    /// <summary>Whether a cell names a column that says something of an edge other than its ends.</summary>
    public static bool NamesAttribute(string cell) => Array.Exists(Words(cell), AttributeWords.Contains);

    /// <summary>The letters of a cell, in lower case: the same for "Node 1" and "node_27".</summary>
    public static string Stem(string cell) => string.Concat(cell.Where(char.IsLetter)).ToLowerInvariant();

    // The two names must be alike apart from the pair's words, as in "FromNodeId" and "ToNodeId".
    private static (int From, int To)? FindPair(string[] header, string[] pairs)
    {
        string[] names = Array.ConvertAll(header, cell => string.Concat(Words(Remark().Replace(cell, ""))));
        foreach (bool exactly in new[] { true, false })
        {
            foreach (string[] pair in pairs.Select(pair => pair.Split(' ')))
            {
                for (int from = 0; from < names.Length; from++)
                {
                    string name = names[from];
                    string? other = name.StartsWith(pair[0], StringComparison.Ordinal) ? pair[1] + name[pair[0].Length..]
                        : name.EndsWith(pair[0], StringComparison.Ordinal) ? name[..^pair[0].Length] + pair[1]
                        : null;
                    bool fits = exactly ? name == pair[0] : other is not null && (NamesNodes(header[from]) || !NamesAttribute(header[from]));
                    if (fits && Array.IndexOf(names, other) is var to and >= 0)
                    {
                        return (from, to);
                    }
                }
            }
        }

        return null;
    }

    private static string[] Words(string cell) => [.. Word().Matches(cell).Select(match => match.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=\S)\s*[(\[（].*")]
    private static partial Regex Remark();
}
