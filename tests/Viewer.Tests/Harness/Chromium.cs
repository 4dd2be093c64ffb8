using PuppeteerSharp;

namespace Gathering.Viewer.Tests;

/// <summary>One browser for all tests, started when the first needs it.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : ICollectionFixture<Chromium>, IAsyncLifetime
{
    private readonly DirectoryInfo _files = Directory.CreateTempSubdirectory("gather-page-");
    private IBrowser? _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        _files.Delete(recursive: true);
    }

    /// <summary>Writes a page to a file and opens it there.</summary>
    internal Task<Tab> OpenAsync(Recorded run, string fragment = "", bool animated = false) =>
        OpenAsync(run.Html, fragment, animated);

    internal async Task<Tab> OpenAsync(string html, string fragment = "", bool animated = false, bool isPhone = false)
    {
        string[] quiet =
        [
            "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update",
            "--disable-sync",
        ];
        _browser ??= await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Programs.Browser
                ?? throw new InvalidOperationException("no browser is installed; .ci/page installs one"),
            Args = Environment.IsPrivilegedProcess ? [.. quiet, "--no-sandbox"] : quiet,
            DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },
            Timeout = 120_000,
        });
        var file = Path.Combine(_files.FullName, $"{Guid.NewGuid():N}.html");
        await File.WriteAllTextAsync(file, html);
        var tab = new Tab(await _browser.NewPageAsync(), new Uri(file).AbsoluteUri);
        if (isPhone)
        {
            await tab.Page.SetViewportAsync(new() { Width = 390, Height = 844, IsMobile = true, HasTouch = true });
        }

        await tab.Page.EmulateMediaFeaturesAsync(
        [
            new MediaFeatureValue
            {
                MediaFeature = MediaFeature.PrefersReducedMotion,
                Value = animated ? "no-preference" : "reduce",
            },
        ]);
        _ = await tab.Page.GoToAsync(tab.Address + fragment, timeout: 120_000);
        return tab;
    }
}
