using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace Gathering.Graphs.Parts;

/// <summary>Items on the disk, in buckets whose sizes are known beforehand. Each bucket keeps their order.</summary>
internal sealed class BucketFile<T> : IDisposable
    where T : unmanaged
{
    private const int MostBuffered = 1 << 15;

    private readonly SafeFileHandle _file;
    private readonly Bucket[] _buckets;

    /// <param name="file">An empty file.</param>
    /// <param name="sizes">The most items of each bucket.</param>
    /// <param name="itemsInMemory">How many items all buckets together may buffer.</param>
    public BucketFile(SafeFileHandle file, long[] sizes, int itemsInMemory)
    {
        (_file, _buckets) = (file, new Bucket[sizes.Length]);
        int buffered = Math.Clamp(itemsInMemory / sizes.Length, 1, MostBuffered);
        for (var (index, start) = (0, 0L); index < sizes.Length; start += sizes[index++])
        {
            _buckets[index] = new Bucket(start, sizes[index], new T[Math.Clamp(sizes[index], 1, buffered)]);
        }
    }

    public long CountOf(int bucket) => _buckets[bucket].Written + _buckets[bucket].Buffered;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int bucket, T item)
    {
        var into = _buckets[bucket];
        into.Buffer[into.Buffered++] = item;
        if (into.Buffered == into.Buffer.Length)
        {
            Flush(into);
        }
    }

    /// <summary>A bucket's items, in chunks of which each is valid until the next.</summary>
    public IEnumerable<ArraySegment<T>> Read(int bucket)
    {
        var from = _buckets[bucket];
        Flush(from);
        for (long done = 0; done < from.Written; done += from.Buffer.Length)
        {
            var chunk = new ArraySegment<T>(from.Buffer, 0, (int)Math.Min(from.Buffer.Length, from.Written - done));
            RawFile.Read(_file, (from.Start + done) * Unsafe.SizeOf<T>(), chunk.AsSpan());
            yield return chunk;
        }
    }

    /// <summary>Gives the file's room on the disk back.</summary>
    public void Dispose() => _file.Dispose();

    private void Flush(Bucket bucket)
    {
        Debug.Assert(bucket.Written + bucket.Buffered <= bucket.Size, "a bucket holds no more than was announced");
        var bytes = MemoryMarshal.AsBytes(bucket.Buffer.AsSpan(0, bucket.Buffered));
        try
        {
            RandomAccess.Write(_file, bytes, (bucket.Start + bucket.Written) * Unsafe.SizeOf<T>());
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            string cause = error is ArgumentOutOfRangeException ? "File too large" : error.Message;
            throw new InputException($"--split: the edges cannot be kept on the disk meanwhile: {cause}", error);
        }

        (bucket.Written, bucket.Buffered) = (bucket.Written + bucket.Buffered, 0);
    }

    private sealed record Bucket(long Start, long Size, T[] Buffer)
    {
        public long Written { get; set; }

        public int Buffered { get; set; }
    }
}
