using System.Numerics;

namespace Gathering.Protocols;

/// <summary>The numbers that steer HG, all exact integers.</summary>
public sealed class HgConstants
{
    private const int LargestAdvice = 12;

    private readonly int _advice;
    private readonly BigInteger? _repeats;

    /// <summary>Derives the constants.</summary>
    /// <param name="beta">The exponent β of EXPLO.</param>
    /// <param name="advice">The advice x, from 0 to 12.</param>
    /// <param name="waitFactor">The factor w in the exponent of the wait; the paper has 11.</param>
    /// <param name="repeats">The equal steps before declaring, or null for the paper's U^(25β).</param>
    public HgConstants(int beta, BigInteger advice, int waitFactor, BigInteger? repeats)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(advice);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(advice, LargestAdvice);
        Beta = beta;
        WaitFactor = waitFactor;
        _advice = (int)advice;
        _repeats = repeats;
    }

    /// <summary>The exponent β of EXPLO.</summary>
    public int Beta { get; }

    /// <summary>The factor w in the exponent of the wait.</summary>
    public int WaitFactor { get; }

    /// <summary>U = 2^(2^x), which exceeds the largest multiplicity if the advice is right.</summary>
    public BigInteger U => BigInteger.One << (1 << _advice);

    /// <summary>The equal steps in a row after which an explorer declares.</summary>
    public BigInteger Repeats => _repeats ?? BigInteger.One << ((25 * Beta) << _advice);

    /// <summary>The sum of 2^i for i from 1 to w·⌈β log(ηUτ)⌉.</summary>
    /// <param name="treeSize">η, the size of the tree just built.</param>
    /// <param name="cruiserRounds">τ, the explorer's rounds as a cruiser.</param>
    public BigInteger Wait(int treeSize, BigInteger cruiserRounds)
    {
        var logarithm = (BigInteger.Pow(treeSize * U * cruiserRounds, Beta) - 1).GetBitLength();
        return (BigInteger.One << checked((int)((WaitFactor * logarithm) + 1))) - 2;
    }
}
