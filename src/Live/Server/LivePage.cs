using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PageScript = Gathering.Viewer.Export.Script;

namespace Gathering.Live;

/// <summary>
/// The replay page with the live page's panels added. It is the same for everybody, and holds no run.
/// </summary>
internal static partial class LivePage
{
    private static readonly string Code = PageScript.Of("live-main");
    private static readonly string Hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Code)));

    /// <summary>The page may run its own script and ask its own server, and nothing else.</summary>
    public static string Policy { get; } =
        $"default-src 'none'; script-src 'sha256-{Hash}'; style-src 'unsafe-inline'; "
        + "connect-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'";

    public static string Html { get; } = ReplayPolicy()
        .Replace(PageScript.Resource("page.html"), """<link rel="icon" href="data:,">""")
        .Replace("/*{{style}}*/", PageScript.Resource("page.css") + PageScript.Resource("live.css"))
        .Replace("{{recording}}", "")
        .Replace("<header>", PageScript.Resource("live.html") + "<header>")
        .Replace("/*{{script}}*/", Code);

    [GeneratedRegex("""<meta http-equiv="Content-Security-Policy"[^>]*>""")]
    private static partial Regex ReplayPolicy();
}
