using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>The <see cref="Walk"/> on small graphs, with its first steps in a table to spare their divisions.</summary>
internal static class Turns
{
    /// <summary>The most nodes of such a graph.</summary>
    public const int MostNodes = 16;

    private const int Steps = 4096;

    private static readonly byte[] Table =
    [
        .. from step in Enumerable.Range(0, Steps)
           from degree in Enumerable.Range(0, MostNodes)
           select (byte)Walk.Port(step, Math.Max(degree, 1), entryPort: 0),
    ];

    /// <summary>The port of a step after the first.</summary>
    public static int Port(int step, int degree, int entryPort)
    {
        if (step >= Steps)
        {
            return Walk.Port(step, degree, entryPort);
        }

        var excess = entryPort + Table[(step * MostNodes) + degree] - degree;
        return excess + (degree & (excess >> 31));
    }
}
