using System.Numerics;

namespace Gathering.Protocols;

internal sealed class ImaginedPerception(
    int degree,
    int? entryPort,
    int? exitPort,
    BigInteger clock,
    BigInteger roundsInState,
    Memory? memory,
    Peer[] others,
    int place,
    int exchange,
    Message[] inbox) : Perception
{
    private object? _board;
    private int _pebbles;
    private int _carried;
    private int? _blockedAt;
    private int[]? _missingPorts;

    public override int Degree => degree;

    public override int? EntryPort => entryPort;

    public override int? ExitPort => exitPort;

    public override bool JustMoved => entryPort is not null && Cause != Cause.WaitOver && _blockedAt is null;

    public override BigInteger Clock => clock;

    public override BigInteger RoundsInState => roundsInState;

    public override Memory Memory =>
        memory ?? throw new InvalidOperationException("this perception was imagined without a memory");

    public override IReadOnlyList<Peer> Others => others;

    public override int Place => place;

    public override int Exchange => exchange;

    public override IReadOnlyList<Message> Inbox => inbox;

    public override int? BlockedAt => _blockedAt;

    public override bool SeesEdges => _missingPorts is not null;

    public override object? Board => _board;

    public override int Pebbles => _pebbles;

    public override int Carried => _carried;

    public override void Write(object? value) => _board = value;

    public Perception Furnish(object? board, int pebbles, int carried, int? blockedAt, int[]? missingPorts)
    {
        (_board, _pebbles, _carried, _blockedAt, _missingPorts) = (board, pebbles, carried, blockedAt, missingPorts);
        return this;
    }

    internal override bool IsMissing(int port) => _missingPorts!.Contains(port);

    internal override void LayPebbles(int count) => (_pebbles, _carried) = (_pebbles + count, _carried - count);
}

internal sealed class ImaginedScene(
    BigInteger label,
    string state,
    object? shown,
    bool hasDeclared,
    int? arrivedBy,
    BigInteger roundsInState,
    Memory? memory)
    : Scene
{
    public int? BlockedAt { get; init; }

    public override int? BlockedPortAt(int place) => BlockedAt;

    public override BigInteger LabelAt(int place) => label;

    public override string StateAt(int place) => state;

    public override object? ShownAt(int place) => shown;

    public override bool HasDeclaredAt(int place) => hasDeclared;

    public override int? ArrivalPortAt(int place) => arrivedBy;

    public override BigInteger RoundsInStateAt(int place) => roundsInState;

    public override Memory MemoryAt(int place) =>
        memory ?? throw new InvalidOperationException("this peer was imagined without a memory");
}
