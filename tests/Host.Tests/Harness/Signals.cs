namespace Gathering.Host.Tests;

internal static class Signals
{
    /// <summary>
    /// Starts a command as a terminal would. Under <c>nohup</c> or in the background, the tests' process ignores
    /// the signals that they send, and its children inherit that.
    /// </summary>
    public static string[] Heeded(string[] command) =>
        OperatingSystem.IsLinux() ? ["env", "--default-signal=HUP,INT", .. command] : command;
}
