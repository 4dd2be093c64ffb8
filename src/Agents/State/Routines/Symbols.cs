using System.IO.Compression;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;

namespace Gathering.Agents;

/// <summary>Finds the source of compiled code in its portable PDB.</summary>
internal static class Symbols
{
    // The PDB format's name for a source file that it holds.
    private static readonly Guid EmbeddedSource = new("0E8A571B-6926-466E-B4AD-8AB04611F5FE");

    private static readonly ConditionalWeakTable<Assembly, byte[]> Images = [];

    /// <summary>Keeps the image of an assembly that was loaded from memory, since no file holds its symbols.</summary>
    public static void Keep(Assembly assembly, byte[] image) => Images.AddOrUpdate(assembly, image);

    /// <summary>The statement that holds an instruction, or null if there are no symbols.</summary>
    public static (string File, int Number, string? Text)? LineOf(MethodBase method, int offset)
    {
        using var symbols = Open(method.Module.Assembly);
        if (symbols?.GetMetadataReader() is not { } reader)
        {
            return null;
        }

        var point = reader.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(method.MetadataToken))
            .GetSequencePoints().LastOrDefault(point => !point.IsHidden && point.Offset <= offset);
        if (point.Document.IsNil)
        {
            return null;
        }

        var lines = SourceOf(reader, point.Document)?.ReplaceLineEndings("\n").Split('\n')
            .Take((point.StartLine - 1)..point.EndLine).Select(line => line.Trim());
        return (
            reader.GetString(reader.GetDocument(point.Document).Name).Split('/', '\\')[^1],
            point.StartLine,
            lines is null ? null : string.Join(' ', lines));
    }

    private static MetadataReaderProvider? Open(Assembly assembly)
    {
        if (!Images.TryGetValue(assembly, out var image) && assembly.Location.Length == 0)
        {
            return null;
        }

        using var code = new PEReader(image is null ? File.OpenRead(assembly.Location) : new MemoryStream(image));

        // The reader fails on an empty path, even for symbols that are embedded.
        _ = code.TryOpenAssociatedPortablePdb(
            image is null ? assembly.Location : assembly.ManifestModule.ScopeName,
            path => image is null && File.Exists(path) ? File.OpenRead(path) : null,
            out var symbols,
            out _);
        return symbols;
    }

    private static string? SourceOf(MetadataReader reader, DocumentHandle document)
    {
        var embedded = reader.GetCustomDebugInformation(document).Select(reader.GetCustomDebugInformation)
            .Where(information => reader.GetGuid(information.Kind) == EmbeddedSource)
            .Select(information => reader.GetBlobBytes(information.Value))
            .FirstOrDefault();
        if (embedded is null)
        {
            return null;
        }

        // It starts with the size of the inflated text, or with 0 if it is not deflated.
        var content = new MemoryStream(embedded[sizeof(int)..]);
        using var text = new StreamReader(
            BitConverter.ToInt32(embedded) == 0 ? content : new DeflateStream(content, CompressionMode.Decompress));
        return text.ReadToEnd();
    }
}
