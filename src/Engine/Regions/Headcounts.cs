using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>Asks a region how many of its agents are in each state, once that many batches have come.</summary>
internal sealed record TakeHeadcount(int Batches);

/// <summary>A region's answer to <see cref="TakeHeadcount"/>.</summary>
internal sealed record Headcount(IReadOnlyList<HeadcountEntry> Entries);

/// <summary>A region's agents in one state.</summary>
/// <param name="State">The state; null for those that have not woken.</param>
/// <param name="Agents">How many they are.</param>
/// <param name="First">The least index among them.</param>
/// <param name="Facts">What the protocol tells of that agent.</param>
internal sealed record HeadcountEntry(string? State, int Agents, int First, IReadOnlyList<Fact> Facts);

/// <summary>Counts a region's agents by state at a barrier, for a run's progress.</summary>
internal static class Headcounts
{
    // A protocol may give each agent a state of its own.
    private const int MostStatesDescribed = 8;

    /// <param name="region">The region.</param>
    /// <param name="waiting">Those who have been sent to it, and whom it has not taken in yet.</param>
    public static Headcount TakeHeadcount(this Region region, IEnumerable<Traveller> waiting)
    {
        var (groups, sleepers) = (new Dictionary<string, Group>(), new Group(null));
        foreach (var leader in region.Positions.Leaders)
        {
            Count(leader);
            foreach (var follower in leader.Followers)
            {
                Count(follower);
            }
        }

        var insideEdges = region.Adversity?.Edges.Everybody ?? [];
        foreach (var traveller in region.Border.Arriving.Concat(waiting).Concat(insideEdges))
        {
            Array.ForEach(traveller.Members, Count);
        }

        var entries = new List<HeadcountEntry>();
        foreach (var group in groups.Values.Append(sleepers))
        {
            if (group.First is { } first)
            {
                var facts = entries.Count < MostStatesDescribed ? FactsOf(first, region) : [];
                entries.Add(new HeadcountEntry(group.State, group.Agents, first.Id, facts));
            }
        }

        return new Headcount(entries);

        void Count(AgentRecord agent)
        {
            var group = sleepers;
            if (agent.Appearance?.State is { } state && !groups.TryGetValue(state, out group))
            {
                groups[state] = group = new Group(state);
            }

            group.Add(agent);
        }
    }

    private static List<Fact> FactsOf(AgentRecord agent, Region region)
    {
        try
        {
            return [.. region.Runner.Describe(agent, region.Clock.Round)?.Facts ?? []];
        }
        catch (ProtocolFaultException)
        {
            // A run must not end differently because somebody watches it.
            return [];
        }
    }

    private sealed class Group(string? state)
    {
        public string? State { get; } = state;

        public int Agents { get; private set; }

        public AgentRecord? First { get; private set; }

        public void Add(AgentRecord agent)
        {
            Agents++;
            if (First is null || agent.Id < First.Id)
            {
                First = agent;
            }
        }
    }
}
