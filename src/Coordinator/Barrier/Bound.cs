using System.Numerics;

namespace Gathering.Coordinator;

/// <summary>Upper bounds on rounds and counts, of which null is none.</summary>
internal static class Bound
{
    public static BigInteger? Least(BigInteger? left, BigInteger? right) => left is null || right < left ? right : left;
}
