using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Gathering.Coordinator.Searching;

/// <summary>The bytes of a configuration: each of its numbers in groups of seven bits, so most take one byte.</summary>
internal static class Packing
{
    private const int LongestNumber = 5;
    private const int More = 0x80;
    private const int SmallAtATime = 8;

    public static int MostBytes(int numbers) => LongestNumber * numbers;

    /// <returns>How many bytes were written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Pack(ReadOnlySpan<int> configuration, Span<byte> bytes)
    {
        var length = 0;
        for (; length + SmallAtATime <= configuration.Length; length += SmallAtATime)
        {
            var low = Vector128.Create(configuration[length..]);
            var high = Vector128.Create(configuration[(length + (SmallAtATime / 2))..]);
            if (Vector128.GreaterThanOrEqualAny(low | high, Vector128.Create(More)))
            {
                break;
            }

            var narrow = Vector128.Narrow(low, high);
            MemoryMarshal.Write(bytes[length..], Vector128.Narrow(narrow, narrow).AsUInt64().ToScalar());
        }

        foreach (var number in configuration[length..])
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
