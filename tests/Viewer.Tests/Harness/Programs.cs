namespace Gathering.Viewer.Tests;

/// <summary>The installed programs that some tests need.</summary>
internal static class Programs
{
    /// <summary>The browser that GATHER_BROWSER names, or else a Chromium on the PATH.</summary>
    public static string? Browser { get; } =
        Environment.GetEnvironmentVariable("GATHER_BROWSER") is { Length: > 0 } given
            ? given
            : OnPath("chromium") ?? OnPath("chromium-browser") ?? OnPath("google-chrome");

    public static string? Latex { get; } = OnPath("pdflatex");

    public static string? Xelatex { get; } = OnPath("xelatex");

    public static string? Firefox { get; } = OnPath("firefox-esr") ?? OnPath("firefox");

    private static string? OnPath(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(directory => Path.Combine(directory, OperatingSystem.IsWindows() ? $"{name}.exe" : name))
            .FirstOrDefault(File.Exists);
}
