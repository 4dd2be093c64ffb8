using System.Collections.Immutable;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Gathering.Protocols;

/// <summary>The string of bits that an oracle gives to every agent before the run.</summary>
public sealed record Advice
{
    /// <summary>Makes advice from a string of the characters 0 and 1.</summary>
    public Advice(string bits)
    {
        if (bits.AsSpan().ContainsAnyExcept('0', '1'))
        {
            throw new ArgumentException("advice is a string of the characters 0 and 1", nameof(bits));
        }

        Bits = bits;
    }

    /// <summary>The empty string.</summary>
    public static Advice None { get; } = new("");

    /// <summary>The bits, as the characters 0 and 1.</summary>
    public string Bits { get; }

    /// <summary>The bits read as one binary number; 0 if there are none.</summary>
    public BigInteger Number => Read(Bits);

    /// <summary>A number of at least 0, in binary.</summary>
    public static Advice FromNumber(BigInteger number) => new(Binary(number));

    /// <summary>A list of numbers of at least 1, each in the Elias gamma code.</summary>
    public static Advice FromNumbers(IEnumerable<BigInteger> numbers)
    {
        var bits = new StringBuilder();
        foreach (var number in numbers)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(number, BigInteger.One, nameof(numbers));
            var binary = Binary(number);
            bits.Append('0', binary.Length - 1).Append(binary);
        }

        return new Advice(bits.ToString());
    }

    /// <summary>The list that <see cref="FromNumbers"/> wrote.</summary>
    /// <exception cref="FormatException">The bits are not such a list.</exception>
    public ImmutableArray<BigInteger> Numbers()
    {
        var numbers = ImmutableArray.CreateBuilder<BigInteger>();
        for (var rest = Bits.AsSpan(); !rest.IsEmpty;)
        {
            var zeros = rest.IndexOf('1');
            if (zeros < 0 || (2 * zeros) + 1 > rest.Length)
            {
                throw new FormatException("the advice is not a list of numbers");
            }

            numbers.Add(Read(rest.Slice(zeros, zeros + 1)));
            rest = rest[((2 * zeros) + 1)..];
        }

        return numbers.ToImmutable();
    }

    /// <inheritdoc/>
    public override string ToString() => Bits;

    // BigInteger takes a leading 1 for a sign.
    private static BigInteger Read(ReadOnlySpan<char> bits) => BigInteger.Parse($"0{bits}", NumberStyles.BinaryNumber);

    private static string Binary(BigInteger number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        return number.IsZero ? "0" : number.ToString("B").TrimStart('0');
    }
}
