using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Gathering.Nodes;

/// <summary>Asks the processor to load memory that will soon be read. It is only a hint, so a stale address does no harm.</summary>
internal static unsafe class Prefetch
{
    private const int SmallObjectBytes = 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Value<T>(ref T value)
        where T : struct
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(ref value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Object(object? instance)
    {
        if (Sse.IsSupported)
        {
            // Even a small object may straddle two cache lines.
            var start = (byte*)Unsafe.As<object?, nint>(ref instance);
            Sse.Prefetch0(start);
            Sse.Prefetch0(start + SmallObjectBytes - 1);
        }
    }
}
