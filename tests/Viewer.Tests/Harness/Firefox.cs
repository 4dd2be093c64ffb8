using System.Diagnostics;
using WebDriverBiDi;
using WebDriverBiDi.BrowsingContext;
using WebDriverBiDi.Script;

namespace Gathering.Viewer.Tests;

/// <summary>Drives Firefox by WebDriver BiDi. Puppeteer's driver needs another version of that library.</summary>
internal static class Firefox
{
    private const string Announcement = "WebDriver BiDi listening on ";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>Opens a page in a new profile, and gives the text to which an expression evaluates there.</summary>
    public static async Task<string> EvaluateAsync(string html, string expression)
    {
        var firefox = Programs.Firefox ?? throw new InvalidOperationException("no Firefox; .ci/page installs it");
        var profile = Directory.CreateTempSubdirectory("gather-firefox-");
        var file = Path.Combine(profile.FullName, "run.html");
        await File.WriteAllTextAsync(file, html);

        // The page is a file, so the browser has no name to look up.
        await File.WriteAllTextAsync(
            Path.Combine(profile.FullName, "user.js"), """user_pref("network.dns.disabled", true);""");
        string[] arguments = ["--headless", "--no-remote", "--remote-debugging-port=0", "--profile", profile.FullName];
        using var process = Process.Start(new ProcessStartInfo(firefox, arguments)
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        })!;
        try
        {
            await using var driver = new BiDiDriver(Patience);
            await driver.StartAsync($"{await AddressOfAsync(process).WaitAsync(Patience)}/session");
            _ = await driver.Session.NewSessionAsync(new());
            var tab = (await driver.BrowsingContext.GetTreeAsync(new())).ContextTree[0].BrowsingContextId;
            _ = await driver.BrowsingContext.NavigateAsync(
                new(tab, new Uri(file).AbsoluteUri) { Wait = ReadinessState.Complete });
            var result = await driver.Script.EvaluateAsync(new(expression, new ContextTarget(tab), true));
            return Assert.IsType<EvaluateResultSuccess>(result).Result.As<StringRemoteValue>().Value;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
            profile.Delete(recursive: true);
        }
    }

    private static async Task<string> AddressOfAsync(Process process)
    {
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            if (line.StartsWith(Announcement, StringComparison.Ordinal))
            {
                return line[Announcement.Length..];
            }
        }

        throw new InvalidOperationException("Firefox ended before it listened");
    }
}
