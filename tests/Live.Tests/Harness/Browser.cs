using PuppeteerSharp;

namespace Gathering.Live.Tests;

/// <summary>One browser for all tests, started when the first needs it.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class Browser : ICollectionFixture<Browser>, IAsyncLifetime
{
    private IBrowser? _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    internal async Task<LiveTab> OpenAsync(Tool tool, Client server)
    {
        string[] quiet =
        [
            "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
            "--disable-sync", "--no-proxy-server", "--force-prefers-reduced-motion",
        ];
        _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Programs.Browser,
            Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
            DefaultViewport = LiveTab.Laptop,
            Timeout = (int)Tool.Patience.TotalMilliseconds,
        });
        var tab = new LiveTab(await _browser.NewPageAsync(), server.Address, Path.Combine(tool.Folder, "downloads"));
        await tab.OpenAsync();
        return tab;
    }
}
