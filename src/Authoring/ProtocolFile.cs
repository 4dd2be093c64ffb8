using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;
using System.Text;
using Gathering.Agents;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Authoring;

/// <summary>
/// A protocol from a C# file or a compiled library, with the oracles, goals and observers that stand beside it. It has
/// passed the locality check, which guards against mistakes and is no sandbox: loading a file runs its code.
/// </summary>
public sealed class ProtocolFile
{
    private const int MostBytes = 64 << 20;

    // The same content is the same types, however often a process loads it.
    private static readonly ConcurrentDictionary<string, Lazy<Assembly>> Loaded = new();

    private ProtocolFile(string path, string hash, byte[] image)
    {
        var assembly = Loaded.GetOrAdd(hash, _ => new(() => LoadAssembly(path, image))).Value;
        var contents = new FileContents(path, assembly);
        (Hash, Oracles, Goals) = (hash, contents.Oracles, contents.Goals);
        Rules = contents.ToRules() with { ProtocolFile = Path.GetFullPath(path), ProtocolHash = hash };
        try
        {
            var codec = StateCodec.For(Rules.Protocol.GetType());
            foreach (var strategy in contents.StrategyClasses)
            {
                codec.RequireSupported(strategy);
            }
        }
        catch (UnsupportedStateException unsupported)
        {
            var code = new CheckedImage(path, image);
            var place = unsupported.Await is var (method, offset)
                ? code.PlaceOf(method, offset)
                : code.PlaceOf(unsupported.Type, unsupported.Field);
            throw new InputException(
                $"{place}: refused, state that cannot be saved or moved: {unsupported.Message}", unsupported);
        }
    }

    /// <summary>
    /// The protocol under the file's own oracle, goal, invariants and counters, with its adversaries and strategies.
    /// </summary>
    public Rules Rules { get; }

    /// <summary>
    /// The SHA-256 of the content, in hexadecimal. A source file's name, encoding and line ends do not enter it.
    /// </summary>
    public string Hash { get; }

    /// <summary>Every oracle that the file defines.</summary>
    public IReadOnlyList<Oracle> Oracles { get; }

    /// <summary>Every goal that the file defines.</summary>
    public IReadOnlyList<Goal> Goals { get; }

    /// <summary>Whether this load ran the compiler: false for a library, and for a source found in the cache.</summary>
    public bool WasCompiled { get; private init; }

    /// <summary>The compiler's warnings, if it ran.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Loads a <c>.dll</c>, or compiles and loads any other file as C#.</summary>
    /// <param name="path">The file.</param>
    /// <param name="cacheFolder">
    /// Where compiled sources are kept; by default <c>GATHER_CACHE</c>, or else the user's cache folder.
    /// </param>
    /// <exception cref="InputException">
    /// The file is missing, does not compile or breaks the model. Each line names a place.
    /// </exception>
    /// <exception cref="RunFailedException">Its code did not return, or called itself without end.</exception>
    public static ProtocolFile Load(string path, string? cacheFolder = null)
    {
        var bytes = Read(path);
        return path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase)
            ? FromLibrary(path, bytes)
            : FromSource(path, SourceDecoder.Decode(path, bytes), new CompileCache(cacheFolder));
    }

    private static ProtocolFile FromLibrary(string path, byte[] image)
    {
        var symbols = Path.ChangeExtension(path, ".pdb") is var beside && File.Exists(beside) ? Read(beside) : null;
        var code = new CheckedImage(path, image, symbols);
        LocalityCheck.Require(code);
        return new ProtocolFile(path, HashOf(image), Guarding.Apply(code));
    }

    private static ProtocolFile FromSource(string path, string source, CompileCache cache)
    {
        var hash = HashOf(Encoding.UTF8.GetBytes(source));
        var key = $"{hash} {Path.GetFileName(path)}";
        if (cache.Find(key) is { } cached)
        {
            return new ProtocolFile(path, hash, cached);
        }

        var (image, warnings) = Compiler.Compile($"protocol-{hash[..16]}", [(path, source)]);
        var code = new CheckedImage(path, image);
        LocalityCheck.Require(code);
        image = Guarding.Apply(code);
        var file = new ProtocolFile(path, hash, image) { WasCompiled = true, Warnings = warnings };

        // Only what passed every check is kept, so that a later load needs neither the compiler nor the check.
        cache.Keep(key, image);
        return file;
    }

    private static Assembly LoadAssembly(string path, byte[] image)
    {
        try
        {
            var assembly = new AssemblyLoadContext(path).LoadFromStream(new MemoryStream(image));
            Symbols.Keep(assembly, image);
            return assembly;
        }
        catch (Exception unfit) when (unfit is BadImageFormatException or FileLoadException)
        {
            throw new InputException($"{path}: this library cannot be run: {unfit.Message}", unfit);
        }
    }

    private static string HashOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    private static byte[] Read(string path)
    {
        try
        {
            return Directory.Exists(path) ? throw new InputException($"{path}: this is a folder, not a protocol file")
                : new FileInfo(path).Length > MostBytes
                    ? throw new InputException(
                        $"{path}: at over {MostBytes >> 20} MB, this is too large for a protocol file")
                : File.ReadAllBytes(path);
        }
        catch (Exception missing) when (missing is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: no such protocol file", missing);
        }
        catch (Exception unreadable)
            when (unreadable is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot read the protocol file: {unreadable.Message}", unreadable);
        }
    }
}
