using System.Collections;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>
/// The agents of a result, in columns. In a large team most have the same states and reports, and share those lists.
/// </summary>
internal sealed class AgentResults(int count, Graph graph) : IReadOnlyList<AgentResult>
{
    private readonly (int Node, StateEntry[] States, Fact[] Report)[] _agents = new (int, StateEntry[], Fact[])[count];
    private readonly SharedLists<StateEntry> _states = new();
    private readonly SharedLists<Fact> _reports = new();

    // Those that are not correct, or not on a node.
    private readonly Dictionary<int, (Fate Fate, Passage? Inside)> _others = [];

    public int Count => count;

    public AgentResult this[int index] => new(_agents[index].Node, _agents[index].States, _agents[index].Report)
    {
        Fate = _others.GetValueOrDefault(index).Fate,
        Inside = _others.GetValueOrDefault(index).Inside,
    };

    public void Set(FinalAgent agent)
    {
        _agents[agent.Id] = (
            agent.Inside is null ? agent.Node : AgentView.NoNode,
            _states.Share([.. agent.States.Select(entry => new StateEntry(entry.State, entry.Round))]),
            _reports.Share([.. agent.Report]));
        if (agent.Fate != Fate.Correct || agent.Inside is not null)
        {
            _others[agent.Id] = (agent.Fate, agent.Inside?.PassageAt(agent.Node, graph));
        }
    }

    public IEnumerator<AgentResult> GetEnumerator() =>
        Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Remembers the last list for each of a few hashes.</summary>
    private sealed class SharedLists<T>
        where T : IEquatable<T>
    {
        private const int Places = 256;

        private readonly T[]?[] _last = new T[Places][];

        public T[] Share(T[] list)
        {
            ref var last = ref _last[list.Length == 0 ? 0 : list[^1].GetHashCode() & (Places - 1)];
            return last = last is not null && list.AsSpan().SequenceEqual(last) ? last : list;
        }
    }
}
