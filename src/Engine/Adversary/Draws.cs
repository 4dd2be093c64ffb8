using System.Runtime.InteropServices;
using Gathering.Graphs;

namespace Gathering.Engine;

/// <summary>Answers the Byzantine agents of a region in one round, and tells the scheduler what they drew.</summary>
internal sealed class Draws(Roster roster)
{
    private const int MostInRound = 100_000;

    private readonly Dictionary<int, int> _drawnBy = [];
    private Answers _answers;

    public void BeginRound(Answers answers)
    {
        _answers = answers;
        _drawnBy.Clear();
    }

    /// <param name="agent">The agent's index.</param>
    /// <param name="count">The number of values that it offers.</param>
    /// <param name="chosen">The value, if the adversary has just given it.</param>
    public int Next(int agent, int count, int? chosen)
    {
        var earlier = CollectionsMarshal.GetValueRefOrAddDefault(_drawnBy, agent, out _)++;
        if (earlier == MostInRound)
        {
            throw new InvalidOperationException($"it has drawn {MostInRound} choices in one round");
        }

        var value = chosen ?? (_answers.Seed is { } seed
            ? new SeededRandom(seed, ((ulong)agent << 32) | (uint)earlier).NextInt(count)
            : _answers.Listed?.GetValueOrDefault(agent)?.ElementAtOrDefault(earlier) ?? 0);
        roster.News.Draws.Add(new Drawn(agent, value, count));

        // The scheduler refuses a value out of range as this round ends, and names the script and not the strategy.
        return (uint)value < (uint)count ? value : 0;
    }
}
