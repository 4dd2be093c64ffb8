using System.Numerics;

namespace Gathering.Host;

/// <summary>Numbers as people read them.</summary>
internal static class Figures
{
    private const long LargestInFull = 999_999_999_999;

    /// <summary>In full up to twelve digits, and beyond that as a power of two such as <c>≈2^70.3</c>.</summary>
    public static string Short(BigInteger number) => number <= LargestInFull ? $"{(long)number:N0}" : Power(number);

    public static string Power(BigInteger number) => $"≈2^{BigInteger.Log(number, 2):0.#}";

    /// <summary>A number with its noun: "1 move", "≈2^70 moves".</summary>
    public static string Count(BigInteger number, string noun) => $"{Short(number)} {noun}{(number.IsOne ? "" : "s")}";

    public static string Time(double seconds) => seconds switch
    {
        < 10 => $"{seconds:0.00} s",
        < 120 => $"{seconds:0} s",
        < 7200 => $"{(int)seconds / 60} min {(int)seconds % 60} s",
        _ => $"{(long)seconds / 3600} h {(long)seconds / 60 % 60} min",
    };
}
