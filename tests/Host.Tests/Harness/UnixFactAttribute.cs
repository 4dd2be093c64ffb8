namespace Gathering.Host.Tests;

/// <summary>A test that needs POSIX signals, links or a shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "needs a POSIX system" : null;
}
