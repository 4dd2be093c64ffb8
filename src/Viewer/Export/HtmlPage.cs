using System.Security.Cryptography;
using System.Text;

namespace Gathering.Viewer.Export;

/// <summary>
/// Makes the page: one file that holds its style, its script and the recording, and may load nothing else.
/// </summary>
internal static class HtmlPage
{
    /// <summary>The page for a <see cref="RecordingJson"/>.</summary>
    public static string Of(string recording) => string.Concat(PartsOf(recording));

    /// <summary>The same in parts, so that megabytes need not be copied before they are written.</summary>
    public static string[] PartsOf(string recording)
    {
        var script = Script.Of("main");
        var around = Script.Resource("page.html")
            .Replace("{{hash}}", Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))))
            .Replace("/*{{style}}*/", Script.Resource("page.css"))
            .Replace("/*{{script}}*/", script)
            .Split("{{recording}}", 2);
        return [around[0], recording, around[1]];
    }
}
