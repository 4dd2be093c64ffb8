namespace Gathering.Coordinator.Searching;

/// <summary>The bytes of a configuration: each of its numbers in groups of seven bits, so most take one byte.</summary>
internal static class Packing
{
    private const int LongestNumber = 5;
    private const int More = 0x80;

    public static int MostBytes(int numbers) => LongestNumber * numbers;

    /// <returns>How many bytes were written.</returns>
    public static int Pack(ReadOnlySpan<int> configuration, Span<byte> bytes)
    {
        var length = 0;
        foreach (var number in configuration)
        {
            var rest = number;
            for (; rest >= More; rest >>= 7)
            {
                bytes[length++] = (byte)(rest | More);
            }

            bytes[length++] = (byte)rest;
        }

        return length;
    }

    public static void Unpack(ReadOnlySpan<byte> bytes, Span<int> configuration)
    {
        var at = 0;
        foreach (ref var number in configuration)
        {
            number = bytes[at] & ~More;
            for (var shift = 7; bytes[at++] >= More; shift += 7)
            {
                number |= (bytes[at] & ~More) << shift;
            }
        }
    }
}
