using System.Buffers.Binary;
using System.Security.Cryptography;
using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>
/// A data file of a checkpoint: blocks of bytes, each behind its length, so that neither end holds it whole.
/// </summary>
internal sealed class BlockFile(string name, IDraft output) : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private long _bytes;

    /// <summary>Checks a file against its manifest.</summary>
    /// <exception cref="InputException">It is missing or differs.</exception>
    public static void Verify(CheckpointFolder folder, StoredFile stored)
    {
        var path = folder.PathOf(stored.Name);
        string? fault;
        try
        {
            using var file = folder.Open(stored.Name);
            fault = file.Length != stored.Bytes ? $"the file has {file.Length:N0} bytes, not {stored.Bytes:N0}"
                : Convert.ToHexStringLower(SHA256.HashData(file)) != stored.Sha256
                    ? "the file's checksum does not match"
                : null;
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            fault = TextFile.Explain(path, error, missing: "the file is missing");
        }

        if (fault is not null)
        {
            throw new InputException($"{path}: the checkpoint is damaged: {fault}");
        }
    }

    public static IEnumerable<byte[]> Read(CheckpointFolder folder, string name)
    {
        using var file = folder.Open(name);
        var head = new byte[sizeof(int)];
        while (file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) is > 0 and var read)
        {
            var length = BinaryPrimitives.ReadUInt32LittleEndian(head);
            var block = read == head.Length && length <= Math.Min(file.Length - file.Position, Array.MaxLength)
                ? new byte[length]
                : throw ByteReader.Damaged("a block is longer than its file");
            file.ReadExactly(block);
            yield return block;
        }
    }

    public void Append(ReadOnlySpan<byte> block)
    {
        Span<byte> head = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(head, block.Length);
        Write(head);
        Write(block);
    }

    /// <summary>Puts the file on the disk for certain, and describes it.</summary>
    public StoredFile Finish()
    {
        output.Commit();
        return new StoredFile(name, _bytes, Convert.ToHexStringLower(_hash.GetCurrentHash()));
    }

    public void Dispose()
    {
        _hash.Dispose();
        output.Dispose();
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        output.Stream.Write(bytes);
        _hash.AppendData(bytes);
        _bytes += bytes.Length;
    }
}
