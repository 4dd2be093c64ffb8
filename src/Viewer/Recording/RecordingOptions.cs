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

    /// <summary>The size that the page stays under, in bytes.</summary>
    public long Budget { get; init; } = DefaultMegabytes * Megabyte;

    /// <summary>The round that is shown first. The rounds around it are not thinned.</summary>
    public BigInteger? Round { get; init; }

    /// <summary>The agent that is chosen first. It is recorded however large the team is.</summary>
    public int? Agent { get; init; }

    public long FrameBytes => Math.Clamp(Budget - GraphBytes - PageBytes, Budget / 2, Budget * 3 / 4);

    public long GraphBytes => Budget / 8;

    /// <summary>The agents that are recorded one by one. The charts count all.</summary>
    public int MostAgents => (int)(Budget / 8000);

    public int MostMarkedNodes => (int)(Budget / 1000);

    public int MostMissingEdges => (int)(Budget / 2000);

    /// <summary>Each frame looks at every agent, so a large team gets fewer of them.</summary>
    public int MostFrames(int agents) => (int)Math.Clamp(2 * Budget / agents, 64, Budget / 128);
}
