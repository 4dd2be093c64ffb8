namespace Gathering.Graphs;

/// <summary>Opens the files that users name, in any usual encoding and line end, gzipped or plain.</summary>
internal static class TextFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    /// <summary>The whole text of a file, with LF line ends and no byte order mark.</summary>
    /// <exception cref="InputException">The file cannot be read, is not text, or is too large.</exception>
    public static string ReadAllText(string path, int mostBytes = GraphLimits.TextFileBytes)
    {
        using var input = Open(path, mostBytes);
        return Encoding.UTF8.GetString(input.ReadToEnd().Span);
    }

    public static bool Exists(string path) => InputFiles.Current?.Has(path) ?? File.Exists(path);

    public static TextInput Open(string path, long mostBytes)
    {
        string name = path == StandardInput ? "stdin" : path.Length == 0 ? "''" : Wording.OneLine(path);
        Stream OnDisk() => path == StandardInput ? Console.OpenStandardInput() : OpenFile(path, name, mostBytes);
        return new TextInput(name, InputFiles.Current?.Open(path, OnDisk) ?? OnDisk(), mostBytes);
    }

    private static FileStream OpenFile(string path, string name, long mostBytes)
    {
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 64 << 10);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{name}: {Explain(path, error, missing: "there is no such file")}", error);
        }

        if (file.CanSeek && file.Length > mostBytes)
        {
            file.Dispose();
            throw new InputException($"{name}: the file is larger than the limit of {mostBytes >> 20:N0} MB");
        }

        return file;
    }

    /// <summary>A file's extension in lower case and with its dot, under any ".gz".</summary>
    public static string ExtensionOf(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path)
            .ToLowerInvariant();

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Why a file could not be opened, in a few words.</summary>
    public static string Explain(string path, Exception error, string missing) => error switch
    {
        _ when Directory.Exists(path) => "this is a directory, not a file",
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => missing,
        UnauthorizedAccessException => "permission is denied",
        _ => Wording.OneLine(error.Message),
    };
}
