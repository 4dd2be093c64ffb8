using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// Those on one node in one round. It reads their records, whose visible parts nobody writes during a meeting, and it closes
/// with the meeting, so that a protocol which keeps a peer cannot watch it from afar.
/// </summary>
internal class NodeScene(Resident[] present, int degree, BigInteger round, bool showsMemories) : Scene
{
    private bool _isClosed;

    public Resident[] Present { get; } = present;

    public int Degree { get; } = degree;

    public BigInteger Round { get; } = round;

    public void Close() => _isClosed = true;

    public Resident At(int place) => _isClosed
        ? throw new InvalidOperationException("a perception or a peer is valid only in its own round; keep the values that you need")
        : Present[place];

    public override BigInteger LabelAt(int place) => At(place).Label;

    public override string StateAt(int place) => At(place).Face!.State;

    public override object? ShownAt(int place) => At(place).Face!.Shown;

    public override bool HasDeclaredAt(int place) => At(place).Face!.HasDeclared;

    public override int? ArrivalPortAt(int place) => At(place).Leader is { JustMoved: true } leader ? leader.Ports.Entry : null;

    public override BigInteger RoundsInStateAt(int place) => Round - At(place).Face!.StateSince;

    public override Memory MemoryAt(int place) => showsMemories
        ? At(place).MemoryIn(Round)
        : throw new InvalidOperationException("a protocol that reads memories must override UsesMemories to be true");
}
