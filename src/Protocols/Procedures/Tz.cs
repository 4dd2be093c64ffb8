using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// TZ(ℓ): an endless schedule of walking and resting, spelt by the label, so that of two agents with different labels
/// one walks while the other rests. After one rest come stages s = 0, 1, ... of 2^s slots, each with two halves of 2^s
/// rounds.
/// </summary>
/// <param name="label">The label, at least 1.</param>
public sealed class Tz(BigInteger label) : Route
{
    private readonly BigInteger _label = label;
    private long _round;
    private long _half = 1;
    private long _slotInStage;
    private long _roundInSlot;
    private long _bitsRead;
    private bool _walksFirst;
    private bool _hasMoved;

    /// <inheritdoc/>
    public override Step Next(int degree, int entryPort, int others)
    {
        var round = _round++;
        if (round == 0 || !WalksNow())
        {
            return Step.Rest;
        }

        var port = Walk.Port(round, degree, _hasMoved ? entryPort : NoPort);
        _hasMoved = true;
        return Step.Take(port);
    }

    /// <summary>Passes a round of the schedule, and tells its number within its half if that half walks.</summary>
    internal long? NextRoundOfWalkingHalf()
    {
        var roundInHalf = _roundInSlot < _half ? _roundInSlot : _roundInSlot - _half;
        return _round++ > 0 && WalksNow() ? roundInHalf : null;
    }

    private bool WalksNow()
    {
        if (_roundInSlot == 0)
        {
            _walksFirst = CodeBit(_bitsRead++);
        }

        var walks = _walksFirst == (_roundInSlot < _half);
        if (++_roundInSlot == 2 * _half)
        {
            _roundInSlot = 0;
            if (++_slotInStage == _half)
            {
                (_slotInStage, _half) = (0, 2 * _half);
            }
        }

        return walks;
    }

    // The code word is the label's bits, each twice, and then 01, over and over.
    private bool CodeBit(long index)
    {
        var bits = _label.GetBitLength();
        var at = index % ((2 * bits) + 2);
        return at < 2 * bits ? !(_label >> (int)(bits - 1 - (at / 2))).IsEven : at % 2 == 1;
    }
}
