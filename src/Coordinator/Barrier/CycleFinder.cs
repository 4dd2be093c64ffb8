using System.Numerics;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>All agents, by index, just before a round, at a mark, and the run's counts then.</summary>
internal sealed record Census(BigInteger Round, CensusEntry[] Agents, Counts Counts)
{
    /// <summary>The first agent whose mark this is.</summary>
    public int Marker { get; } = Array.FindIndex(Agents, agent => agent.Mark is not null && agent.Deadline == Round);

    public int DistinctMemories { get; } =
        Agents.Where(agent => agent.Memory is not null).DistinctBy(agent => agent.Memory).Count();
}

/// <summary>
/// Compares each census with the last one of the same marker, and finds how many periods may be jumped.
/// </summary>
internal sealed class CycleFinder(BigInteger? maxRounds, IEnumerable<Census>? kept = null)
{
    // Markers that are out of step each need their own last census; this bounds the memory that those take.
    private const int MostKept = 16;

    private readonly List<Census> _kept = [.. kept ?? []];

    public IReadOnlyList<Census> Kept => _kept;

    /// <summary>Drops the censuses so far, when something that they do not hold has changed.</summary>
    public void Forget() => _kept.Clear();

    public (MakeJump Order, Counts PerPeriod)? Find(Census now)
    {
        var before = _kept.Find(census => census.Marker == now.Marker);
        if (before is not null && Plan(before, now) is { } order)
        {
            _kept.Clear();
            return (order, now.Counts - before.Counts);
        }

        if (before is not null || _kept.Count == MostKept)
        {
            _kept.RemoveAt(Math.Max(0, _kept.FindIndex(census => census.Marker == now.Marker)));
        }

        _kept.Add(now);
        return null;
    }

    private MakeJump? Plan(Census before, Census now)
    {
        // Memories that differ never become equal again. So if their number is the same, no twins have come apart.
        if (before.DistinctMemories != now.DistinctMemories)
        {
            return null;
        }

        var period = now.Round - before.Round;
        var periods = (maxRounds - now.Round) / period;
        var cyclesPerPeriod = new Dictionary<int, BigInteger>();
        foreach (var (then, agent) in before.Agents.Zip(now.Agents))
        {
            if (then.Standing != agent.Standing)
            {
                return null;
            }

            if (then.Decisions == agent.Decisions)
            {
                periods = Bound.Least(periods, (agent.Deadline - now.Round) / period);
                continue;
            }

            if (CyclesIn(then, agent, period) is not { } cycles)
            {
                return null;
            }

            // The last cycle is played, because it is there that the agent does something else.
            cyclesPerPeriod[agent.Id] = cycles;
            periods = Bound.Least(periods, (agent.Mark!.CyclesLeft - 1) / cycles);
        }

        // With no bound at all the cycle goes on for ever, and there is no round to jump to.
        return periods > 0 ? new MakeJump(new Jump(now.Round, period, periods.Value), cyclesPerPeriod) : null;
    }

    /// <summary>How many of its cycles an agent went through, if it is now just as it was a period ago.</summary>
    private static BigInteger? CyclesIn(CensusEntry then, CensusEntry now, BigInteger period)
    {
        if (then.Mark is not { } old || now.Mark is not { } mark || old.Key != mark.Key
            || then.Deadline + period != now.Deadline)
        {
            return null;
        }

        return old.CyclesLeft is null && mark.CyclesLeft is null ? 1
            : old.CyclesLeft - mark.CyclesLeft is { Sign: > 0 } cycles ? cycles
            : null;
    }
}
