using System.Security.Cryptography;
using Microsoft.Win32.SafeHandles;

namespace Gathering.Graphs.Parts;

/// <summary>Reads and writes numbers as they lie in memory, which is with the lowest byte first.</summary>
internal static class RawFile
{
    /// <exception cref="EndOfStreamException">The file ends before the items do.</exception>
    public static void Read<T>(SafeFileHandle file, long position, Span<T> items)
        where T : unmanaged
    {
        const int MostAtOnce = 1 << 24;
        for (; items.Length > 0; items = items[Math.Min(MostAtOnce, items.Length)..])
        {
            for (var bytes = MemoryMarshal.AsBytes(items[..Math.Min(MostAtOnce, items.Length)]); bytes.Length > 0;)
            {
                int count = RandomAccess.Read(file, bytes, position);
                bytes = count > 0 ? bytes[count..] : throw new EndOfStreamException();
                position += count;
            }
        }
    }

    /// <summary>The item at an index of an array that starts at a position.</summary>
    public static T Item<T>(SafeFileHandle file, long position, long index)
        where T : unmanaged
    {
        T item = default;
        Read(file, position + (index * Unsafe.SizeOf<T>()), new Span<T>(ref item));
        return item;
    }

    public static void Write<T>(Stream output, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        const int MostAtOnce = 1 << 14;
        for (; items.Length > 0; items = items[Math.Min(MostAtOnce, items.Length)..])
        {
            output.Write(MemoryMarshal.AsBytes(items[..Math.Min(MostAtOnce, items.Length)]));
        }
    }

    /// <summary>Opens a file of a split graph, once its content has proved to be what was written.</summary>
    /// <exception cref="InputException">It is missing or altered.</exception>
    public static SafeFileHandle OpenChecked(string path, string sha256)
    {
        try
        {
            using (var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 20))
            {
                if (Convert.ToHexStringLower(SHA256.HashData(content)) != sha256)
                {
                    throw new InputException(
                        $"{Wording.OneLine(path)}: this is not the file that {PartsManifest.FileName} lists; "
                        + "copy it again, or split the graph anew");
                }
            }

            return File.OpenHandle(path);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            string cause = TextFile.Explain(path, error, missing: "this file of the split graph is missing");
            throw new InputException($"{Wording.OneLine(path)}: {cause}", error);
        }
    }
}
