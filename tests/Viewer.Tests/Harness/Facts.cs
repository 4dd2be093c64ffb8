namespace Gathering.Viewer.Tests;

/// <summary>A test in a real browser. Without one it is skipped, except in CI, where it fails.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Programs.Browser is null && Environment.GetEnvironmentVariable("CI") != "true"
            ? "needs Chromium on the PATH, or GATHER_BROWSER"
            : null;
}

internal sealed class LatexFactAttribute : FactAttribute
{
    public LatexFactAttribute() =>
        Skip = Programs.Latex is null || Programs.Xelatex is null ? "needs pdflatex and xelatex with TikZ" : null;
}

internal sealed class FirefoxFactAttribute : FactAttribute
{
    public FirefoxFactAttribute() => Skip = Programs.Firefox is null ? "needs Firefox on the PATH" : null;
}
