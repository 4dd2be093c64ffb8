using System.Diagnostics;

namespace Gathering.Agents;

internal static class Thrown
{
    /// <summary>An exception on one line, with the place in the user's own code from which it came, if that is known.</summary>
    public static string Describe(Exception thrown)
    {
        var frame = Array.Find(new StackTrace(thrown, fNeedFileInfo: true).GetFrames(), frame =>
            frame.GetFileLineNumber() > 0 && frame.GetMethod()?.Module.Assembly.GetName().Name?.StartsWith("Gathering.", StringComparison.Ordinal) == false);
        var place = frame is null ? "" : $" at {frame.GetFileName()}({frame.GetFileLineNumber()},{frame.GetFileColumnNumber()})";
        return $"{thrown.GetType().Name}{place}: {thrown.Message.ReplaceLineEndings(" ")}";
    }
}
