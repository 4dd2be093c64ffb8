using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gathering.Coordinator.Searching;

/// <summary>Keeps one value for each string of bytes, and numbers the values from 0. Thread-safe.</summary>
internal sealed class Interner<T>
    where T : class
{
    private readonly ConcurrentDictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _byKey =
        new ConcurrentDictionary<byte[], T>(BytesComparer.Instance).GetAlternateLookup<ReadOnlySpan<byte>>();

    private readonly Lock _adding = new();
    private T[] _byNumber = new T[16];

    public int Count { get; private set; }

    /// <summary>The length of all keys.</summary>
    public long Bytes { get; private set; }

    public T this[int number] => _byNumber[number];

    public T? Find(ReadOnlySpan<byte> key) => _byKey.TryGetValue(key, out var value) ? value : null;

    /// <param name="key">The bytes.</param>
    /// <param name="make">Makes the value from a copy of the bytes and its number.</param>
    public T Intern(ReadOnlySpan<byte> key, Func<byte[], int, T> make)
    {
        if (Find(key) is { } known)
        {
            return known;
        }

        lock (_adding)
        {
            if (Find(key) is { } justAdded)
            {
                return justAdded;
            }

            if (Count == _byNumber.Length)
            {
                Volatile.Write(ref _byNumber, [.. _byNumber, .. new T[Count]]);
            }

            var bytes = key.ToArray();
            var value = _byNumber[Count] = make(bytes, Count);
            (Count, Bytes) = (Count + 1, Bytes + bytes.Length);
            return _byKey.Dictionary[bytes] = value;
        }
    }
}

/// <summary>Compares strings of bytes by their contents.</summary>
internal sealed class BytesComparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public static BytesComparer Instance { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Hash(ReadOnlySpan<byte> bytes)
    {
        // HashCode takes three times as long, and this is computed for every round of a search.
        var hash = 0u;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            hash = BitOperations.Crc32C(hash, MemoryMarshal.Read<ulong>(bytes));
        }

        foreach (var last in bytes)
        {
            hash = BitOperations.Crc32C(hash, last);
        }

        return (int)((hash * 0x9E3779B97F4A7C15) >> 32);
    }

    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => Hash(obj);

    public int GetHashCode(ReadOnlySpan<byte> alternate) => Hash(alternate);

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}
