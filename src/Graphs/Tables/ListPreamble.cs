using Gathering.Graphs.Reading;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Tables;

/// <summary>What the comments above a SNAP or KONECT edge list declare.</summary>
internal sealed class ListPreamble
{
    public ListPreamble(TextSample text)
    {
        bool isKonect = false;
        foreach (var (comment, _) in text.Comments.FindAll(comment => comment.After == 0))
        {
            string[] words = WordsOf(comment);
            if (IsKonectKind(comment, words))
            {
                (isKonect, IsDirected, IsBipartite) = (true, words[0] == "asym", words[0] == "bip");
            }
            else if (isKonect && Edges == 0 && words.Length is >= 1 and <= 3 && TableSample.AreNaturals(words))
            {
                Edges = Numbers.Natural(words[0]);
            }
            else if (words is ["nodes:", _, "edges:", var count, ..])
            {
                Edges = Math.Max(0, Numbers.Natural(count));
            }

            IsDirected |= words is ["directed", ..];
        }
    }

    public bool IsDirected { get; }

    /// <summary>Whether the two columns number two different sets of nodes.</summary>
    public bool IsBipartite { get; }

    /// <summary>The rows that the file promises; 0 if it does not say.</summary>
    public long Edges { get; }

    /// <summary>Whether a comment shows that an edge list follows.</summary>
    public static bool Announces(string comment) => WordsOf(comment) is var words && (IsKonectKind(comment, words) || words is ["nodes:", _, "edges:", ..]);

    private static bool IsKonectKind(string comment, string[] words) => comment[0] == '%' && words is ["sym" or "asym" or "bip", ..];

    private static string[] WordsOf(string comment) => TextSample.Words(comment.TrimStart('#', '%').ToLowerInvariant());
}
