using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Those on one node in one round. It reads their records, whose visible parts nobody writes during a meeting, and it
/// closes with the meeting, so that a protocol which keeps a peer cannot watch it from afar.
/// </summary>
internal class NodeScene(
    int node, AgentRecord[] present, int degree, RoundClock clock, Terms terms, Surroundings? around) : Scene
{
    private const string Expired =
        "a perception or a peer is valid only in its own round; keep the values that you need";

    private bool _isClosed;
    private Dictionary<string, Ranking>? _rankings;

    public AgentRecord[] Present => present;

    /// <summary>The node, by the numbering of its region. It means nothing <see cref="IsInEdge"/>.</summary>
    public int Node { get; private set; } = node;

    /// <summary>Whether those present meet inside an edge.</summary>
    public bool IsInEdge => Degree == 0;

    /// <summary>What lies around the node.</summary>
    public Surroundings Around => _isClosed || IsInEdge || around is null ? ThrowOutOfReach() : around;

    public int Degree { get; private set; } = degree;

    public BigInteger Round => clock.Round;

    public Terms Terms => terms;

    public void Close() => _isClosed = true;

    public AgentRecord At(int place) => _isClosed ? throw new InvalidOperationException(Expired) : Present[place];

    public Powers? PowersAt(int place) =>
        At(place) is { Activity.Strategy: not null } agent ? around?.PowersOf?.Invoke(agent) : null;

    /// <summary>For observers, who see a board even if the protocol uses none.</summary>
    public (object? Board, int Pebbles, int Carried) MarksAt(int place) => IsInEdge || around is null
        ? (null, 0, At(place).Carried)
        : (around.Marks.BoardAt(Node), around.Marks.PebblesAt(Node), At(place).Carried);

    public Ranking RankingOf(string state) =>
        (_rankings ??= []).TryGetValue(state, out var known) ? known : _rankings[state] = new Ranking(this, state);

    public override BigInteger LabelAt(int place) => At(place).Appearance!.Label ?? At(place).Label;

    public override string StateAt(int place) => At(place).Appearance!.State;

    public override object? ShownAt(int place) => At(place).Appearance!.Shown;

    public override bool HasDeclaredAt(int place) => At(place).Appearance!.HasDeclared;

    public override int? ArrivalPortAt(int place) =>
        At(place).Recalling(Past.JustMoved | Past.EntryPorts) is { IsSeenToHaveMoved: true } agent && !IsInEdge
            ? (agent.Activity is null ? agent.Leader : agent).Ports.Entry
            : null;

    public override int? BlockedPortAt(int place) => At(place).Activity?.BlockedAt;

    public override BigInteger RoundsInStateAt(int place) =>
        At(place).Recalling(Past.RoundsInState).RoundsInStateIn(Round);

    public override Memory MemoryAt(int place) => !terms.UsesMemories
        ? throw new InvalidOperationException("a protocol that reads memories must override UsesMemories to be true")
        : At(place).MemoryIn(Round);

    /// <summary>
    /// Opens it again for another agent that is alone. No peer of it exists that could have been kept.
    /// </summary>
    protected void Reopen(AgentRecord alone, int node, int degree)
    {
        Ensure.That(present.Length == 1, "only the scene of a lone agent is used again");
        (present[0], Node, Degree, _isClosed) = (alone, node, degree, false);
    }

    private Surroundings ThrowOutOfReach() =>
        throw new InvalidOperationException(_isClosed ? Expired : "there is no board and no pebble inside an edge");
}
