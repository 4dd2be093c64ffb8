using System.Collections;
using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// The message from a node to an agent in one exchange. The protocol sees it as its perception, and the agent's actor
/// sends it back to the node with the answer in it.
/// </summary>
internal sealed class Turn(NodeScene scene, int place, int exchange, Inbox? inbox = null)
    : Perception, IReadOnlyList<Peer>
{
    public NodeScene Scene { get; } = scene;

    public AgentRecord Self => Scene.At(place);

    /// <summary>
    /// Whether the turn comes only because shortcuts are off, so that <see cref="Perception.Cause"/> says nothing yet.
    /// </summary>
    public bool IsRoutine { get; private set; }

    /// <summary>The protocol's last answer in this turn, or null if it was not asked.</summary>
    public Decision? Answer { get; set; }

    /// <summary>In an observed run, the marks before and after the turn; null if there were none.</summary>
    public MarksChange? MarksChange { get; set; }

    public override int Degree => Scene.Degree;

    // Inside an edge it has not seen the far end yet.
    public override int? EntryPort =>
        Self.Recalling(Past.EntryPorts).Ports.Entry is >= 0 and var port && !Scene.IsInEdge ? port : null;

    public override int? ExitPort => Self.Recalling(Past.ExitPorts).Ports.Exit is >= 0 and var port ? port : null;

    public override bool JustMoved => Self.Recalling(Past.JustMoved).IsSeenToHaveMoved;

    public override BigInteger Clock => Self.Recalling(Past.Clocks).ClockIn(Scene.Round);

    public override BigInteger RoundsInState => Scene.RoundsInStateAt(place);

    public override Memory Memory => Scene.MemoryAt(place);

    public override IReadOnlyList<Peer> Others => this;

    public override int Place => place;

    public override int Exchange => exchange;

    public override IReadOnlyList<Message> Inbox => inbox ?? (IReadOnlyList<Message>)[];

    public override int? BlockedAt => Self.Activity?.BlockedAt;

    public override bool SeesEdges => Scene.Terms.SeesEdges;

    public override object? Board => Boards.BoardAt(Scene.Node);

    public override int Pebbles => Scene.Around.Marks.PebblesAt(Scene.Node);

    public override int Carried => Self.Carried;

    internal override Powers? Powers => Scene.PowersAt(place);

    private Marks Boards => Scene.Terms.UsesBoards
        ? Scene.Around.Marks
        : throw new InvalidOperationException("a protocol that uses whiteboards must override UsesBoards to be true");

    public int Count => Scene.Present.Length - 1;

    public Peer this[int index] => (uint)index < (uint)Count
        ? new Peer(Scene, index < place ? index : index + 1)
        : throw new ArgumentOutOfRangeException(nameof(index), $"there are {Count} others here");

    /// <summary>Readies it to be played, for a cause or, if there is none, as a routine turn.</summary>
    public Turn For(Cause? cause)
    {
        (Cause, IsRoutine, Answer) = (cause.GetValueOrDefault(), cause is null, null);
        ForgetSentAndNoted();
        return this;
    }

    public override IReadOnlyList<Peer> OthersByMemory(string state) =>
        Count == 0 ? [] : Scene.RankingOf(state).Without(place);

    public override void Write(object? value)
    {
        Scene.Terms.Codec.RequireImmutable(value);
        Boards.Write(Scene.Node, value);
    }

    public IEnumerator<Peer> GetEnumerator()
    {
        for (var index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal override bool IsMissing(int port) => Scene.Around.IsMissing(Scene.Node, port);

    internal override void LayPebbles(int count)
    {
        Scene.Around.Marks.AddPebbles(Scene.Node, count);
        Self.AddPebbles(-count);
    }

    // Observers read a note when the round is over, and the agent may have changed the value by then.
    internal override object? Preserve(object? noted) =>
        Scene.Terms.IsObserved ? NotedValue.Copy(noted, Scene.Terms.Codec) : noted;
}

/// <summary>What a turn found on its node and in its agent's pocket, and what it left there.</summary>
internal sealed record MarksChange(
    (object? Board, int Pebbles, int Carried) Found, (object? Board, int Pebbles, int Carried) Left);
