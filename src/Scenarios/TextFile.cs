using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>Reads the files that users name.</summary>
internal static class TextFile
{
    public const string StandardInput = "-";

    public static string ReadAllText(string path)
    {
        try
        {
            return File.ReadAllText(path).ReplaceLineEndings("\n");
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: {Explain(path, error, "there is no such file")}", error);
        }
    }

    public static bool IsFileError(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;

    public static string Explain(string path, Exception error, string missing) =>
        Directory.Exists(path) ? "this is a directory, not a file" : error is FileNotFoundException or DirectoryNotFoundException ? missing : error.Message;
}
