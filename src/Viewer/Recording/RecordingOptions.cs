using System.Numerics;

namespace Gathering.Viewer.Recording;

/// <summary>
/// How much of a run is recorded, and which part matters most. Every other limit follows from the budget.
/// </summary>
internal sealed record RecordingOptions
{
    public const int Megabyte = 1_000_000;
    public const int DefaultMegabytes = 8;

    // The room for the page's script and style.
    private const int PageBytes = 300_000;
    private const int BytesPerAgent = 8000;

    /// <summary>The size that the page stays under, in bytes.</summary>
    public long Budget { get; init; } = DefaultMegabytes * Megabyte;

    /// <summary>The round that is shown first. The rounds around it are not thinned.</summary>
    public BigInteger? Round { get; init; }

    /// <summary>The agent that is chosen first. It is recorded however large the team is.</summary>
    public int? Agent { get; init; }

    public long FrameBytes => Math.Clamp(Budget - GraphBytes - PageBytes, Budget / 2, Budget * 3 / 4);

    public long GraphBytes => Budget / 8;

    /// <summary>The agents that are recorded one by one. The charts count all.</summary>
    public int MostAgents => (int)(Budget / BytesPerAgent);

    public int MostMarkedNodes => (int)(Budget / 1000);

    public int MostMissingEdges => (int)(Budget / 2000);

    private long FramesThatFit => Budget / 128;

    /// <summary>
    /// Looking at an agent costs as much as a hundred of its moves. So a team of hundreds gets fewer frames than would
    /// fit, and one that is too large to record gets fewer still, since each frame counts it.
    /// </summary>
    public int MostFrames(int agents)
    {
        long recorded = Math.Min(agents, DefaultMegabytes * Megabyte / BytesPerAgent);
        return (int)Math.Clamp(Math.Min(16 * Budget / (recorded * recorded), 2 * Budget / agents), 64, FramesThatFit);
    }

    /// <summary>The moments of a kind that are all taken: without end, unless the team limits the frames.</summary>
    public long UnpacedFrames(int agents) =>
        MostFrames(agents) < FramesThatFit ? MostFrames(agents) / 2 : long.MaxValue;
}
