using System.Numerics;
using Gathering.Agents;

namespace Gathering.Engine;

/// <summary>Counts epochs, at a cost for each round that does not depend on the size of the team.</summary>
internal sealed class Epochs(int teamSize)
{
    private readonly bool[] _hasActed = new bool[teamSize];
    private readonly List<int> _acted = [];

    // The eligible agents that have not been active on a node in this epoch.
    private int _awaited;
    private BigInteger _round;
    private BigInteger _over;
    private bool _hasJustEnded = true;

    /// <summary>Those who have been active on a node in the epoch under way.</summary>
    public IReadOnlyList<int> Acted => _acted;

    /// <summary>The epoch of the last round played, or of a skipped one after it, each of which is an epoch.</summary>
    public BigInteger Of(BigInteger round) => _hasJustEnded ? _over + (round - _round) : _over + 1;

    public void NoteEligibility(int agent, bool isEligible) => _awaited += _hasActed[agent] ? 0 : isEligible ? 1 : -1;

    public void NoteActive(int agent)
    {
        if (!_hasActed[agent])
        {
            _hasActed[agent] = true;
            _acted.Add(agent);
            _awaited--;
        }
    }

    public void EndRound(BigInteger round, bool wasEverybodyActive, int eligible)
    {
        Ensure.That(_hasJustEnded || round == _round + 1, "no round is skipped within an epoch");
        (_over, _round) = (_over + (round - _round - 1), round);
        _hasJustEnded = wasEverybodyActive || _awaited == 0;
        if (_hasJustEnded)
        {
            (_over, _awaited) = (_over + 1, eligible);
            _acted.ForEach(agent => _hasActed[agent] = false);
            _acted.Clear();
        }
    }

    public void Write(ByteWriter writer)
    {
        writer.WriteBig(_round);
        writer.WriteBig(_over);
        writer.WriteFlag(_hasJustEnded);
        writer.WriteList(_acted, agent => writer.WriteCount(agent));
    }

    /// <summary>Takes up a saved count, before it is told who is eligible.</summary>
    public void Read(ByteReader reader)
    {
        (_round, _over, _hasJustEnded) = (reader.ReadBig(), reader.ReadBig(), reader.ReadFlag());
        _acted.AddRange(reader.ReadList(() => reader.ReadBelow(teamSize)));
        _acted.ForEach(agent => _hasActed[agent] = true);
    }
}
