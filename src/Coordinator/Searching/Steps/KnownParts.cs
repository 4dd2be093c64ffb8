using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Coordinator.Searching;

/// <summary>The numbered parts of configurations, and the sites that have been played. Thread-safe.</summary>
internal sealed class KnownParts(int teamSize)
{
    public Interner<PlacedAgent>[] Agents { get; } =
        [.. Enumerable.Range(0, teamSize).Select(_ => new Interner<PlacedAgent>())];

    public Interner<NodeState> NodeStates { get; } = new();

    public Interner<WatchState> WatchStates { get; } = new();

    public Interner<Site> Sites { get; set; } = new();

    /// <summary>The most states that one agent, the nodes or the observers have.</summary>
    public int MostOfOne =>
        Math.Max(Agents.Max(states => states.Count), Math.Max(NodeStates.Count, WatchStates.Count));

    /// <summary>The most bytes that the states of one agent, of the nodes or of the observers take.</summary>
    public long MostBytesOfOne =>
        Math.Max(Agents.Max(states => states.Bytes), Math.Max(NodeStates.Bytes, WatchStates.Bytes));
}

/// <summary>
/// Lets the searches of a space use each other's parts. What becomes of a site does not depend on where the agents
/// started, so most starts on a graph need no round that an earlier one has not played. Thread-safe.
/// </summary>
internal sealed class SharedParts
{
    private const int MostKept = 32;

    // Parts that many would soon count against the limit of a search that has no use for them.
    private const int MostStatesOfOne = SearchOptions.DefaultMaxParts / 5;
    private const long MostBytesOfOne = SearchOptions.DefaultMaxBytesOfParts / 16;

    private readonly OrderedDictionary<Key, KnownParts> _recent = [];

    public KnownParts For(RunPlan plan, Past kept)
    {
        var (setting, rules, _) = plan.Scenario;
        var key = new Key(
            setting.Graph,
            rules.Options,
            $"{plan.Terms.Advice} {string.Join(',', setting.BlackHoles)} {plan.Scenario.HasPebbles} {plan.TeamSize}",
            kept);
        lock (_recent)
        {
            var parts = _recent.Remove(key, out var known)
                && known is { MostOfOne: < MostStatesOfOne, MostBytesOfOne: < MostBytesOfOne }
                    ? known
                    : new KnownParts(plan.TeamSize);
            _recent.Add(key, parts);
            if (_recent.Count > MostKept)
            {
                _recent.RemoveAt(0);
            }

            return parts;
        }
    }

    // The rules of one space differ in nothing but their options. Those and the graph are compared by reference.
    private readonly record struct Key(Graph Graph, object Options, string Rest, Past Kept);
}
