using System.Numerics;

namespace Gathering.Engine;

/// <summary>Which agents of the whole team are eligible, and where they stand.</summary>
internal sealed class Eligibles(int teamSize)
{
    private readonly ulong[] _bits = new ulong[(teamSize >> 6) + 1];
    private readonly int[] _nodes = new int[teamSize];

    public int TeamSize => teamSize;

    public int Count { get; private set; }

    /// <summary>In index order.</summary>
    public IEnumerable<int> All
    {
        get
        {
            for (var agent = FirstFrom(0); agent >= 0; agent = FirstFrom(agent + 1))
            {
                yield return agent;
            }
        }
    }

    public bool Contains(int agent) => (_bits[agent >> 6] & (1UL << agent)) != 0;

    /// <summary>An agent's node; negative inside an edge.</summary>
    public int NodeOf(int agent) => _nodes[agent];

    /// <summary>The first from an index on, cyclically; negative if there is none.</summary>
    public int CyclicallyFrom(int agent) => FirstFrom(agent) is >= 0 and var later ? later : FirstFrom(0);

    public void Set(Whereabouts change)
    {
        _nodes[change.Agent] = change.Node;
        if (Contains(change.Agent) != change.IsEligible)
        {
            _bits[change.Agent >> 6] ^= 1UL << change.Agent;
            Count += change.IsEligible ? 1 : -1;
        }
    }

    private int FirstFrom(int agent)
    {
        var word = agent >> 6;
        if (_bits[word] >> agent is not 0 and var rest)
        {
            return agent + BitOperations.TrailingZeroCount(rest);
        }

        return _bits.AsSpan(++word).IndexOfAnyExcept(0UL) is >= 0 and var ahead
            ? ((word + ahead) << 6) + BitOperations.TrailingZeroCount(_bits[word + ahead])
            : -1;
    }
}
