using Gathering.Viewer.Layout;

namespace Gathering.Live;

/// <summary>The sizes and times that keep the page quick, and the server alive whatever it is sent.</summary>
internal static class LiveLimits
{
    public const int Nodes = GraphLayout.MostNodes;
    public const int Edges = GraphLayout.MostEdges;
    public const int Agents = 1000;
    public const int RequestBytes = 4 << 20;
    public const int TypedCharacters = 1000;
    public const int Undos = 200;
    public const int ChosenRounds = 100_000;
    public const int SearchStates = 2_000_000;
    public const int GameMoves = 200;
    public const int GameNodes = 200;

    /// <summary>One call of a protocol.</summary>
    public static readonly TimeSpan Call = TimeSpan.FromSeconds(5);

    /// <summary>Looking for a meeting, a change of state or the end, from the round that is shown.</summary>
    public static readonly TimeSpan Seek = TimeSpan.FromSeconds(5);

    /// <summary>Playing a run from its first round.</summary>
    public static readonly TimeSpan Run = TimeSpan.FromSeconds(60);

    public static void RequireGraph(long nodes, long edges)
    {
        Require(nodes, Nodes, "node");
        Require(edges, Edges, "edge");
    }

    public static void RequireTeam(long agents) => Require(agents, Agents, "agent");

    /// <summary>Text that somebody has typed into a field.</summary>
    public static string Typed(this Field field) => field.Text() is { Length: <= TypedCharacters } text
        ? text.Trim()
        : throw field.Refuse($"this is longer than the limit of {TypedCharacters:N0} characters");

    /// <summary>One of so many things, counted from 0.</summary>
    public static int Index(this Field field, int count) => field.Int32() is var index && (uint)index < (uint)count
        ? index
        : throw field.Refuse($"there is no number {index} among {count}");

    private static void Require(long count, int most, string noun)
    {
        if (count > most)
        {
            throw new InputException(
                $"{Wording.Count(count, noun)} are more than the {most:N0} that the live page takes; "
                + "`gather run --html` replays larger settings");
        }
    }
}
