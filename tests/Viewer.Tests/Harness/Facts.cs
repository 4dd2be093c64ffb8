namespace Gathering.Viewer.Tests;

/// <summary>A test that needs installed programs. Without them it is skipped, except in CI, where it fails.</summary>
internal abstract class ProgramFactAttribute : FactAttribute
{
    protected ProgramFactAttribute(string needs, params string?[] programs) =>
        Skip = programs.Contains(null) && Environment.GetEnvironmentVariable("CI") != "true" ? $"needs {needs}" : null;
}

internal sealed class BrowserFactAttribute()
    : ProgramFactAttribute("Chromium on the PATH, or GATHER_BROWSER", [Programs.Browser]);

internal sealed class LatexFactAttribute()
    : ProgramFactAttribute("pdflatex and xelatex with TikZ", Programs.Latex, Programs.Xelatex);

internal sealed class FirefoxFactAttribute() : ProgramFactAttribute("Firefox on the PATH", [Programs.Firefox]);
