namespace Gathering.Graphs.Tests;

/// <summary>Public graph files, which are kept beside the repository rather than in it.</summary>
internal static class SharedFiles
{
    public static string? Root { get; } = Find("graphs");

    public static string? SkipReason => Root is null ? "../shared/graphs is absent" : null;

    public static string PathOf(params string[] parts) => Path.Combine([Root!, .. parts]);

    /// <summary>A folder of ../shared, or null if it is absent.</summary>
    public static string? Find(string folder)
    {
        var directory = new DirectoryInfo(AppContext.BaseDirectory);
        while (directory is not null && !File.Exists(Path.Combine(directory.FullName, "Gathering.sln")))
        {
            directory = directory.Parent;
        }

        return directory?.Parent is { } parent
            && Path.Combine(parent.FullName, "shared", folder) is var root
            && Directory.Exists(root)
            ? root
            : null;
    }
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFiles.SkipReason;
}
