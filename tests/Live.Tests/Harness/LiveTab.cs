using System.Collections.Concurrent;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace Gathering.Live.Tests;

/// <summary>
/// The live page under a real mouse and keyboard. Each action waits until the page has shown its effect. Closing it
/// fails the test if the page has thrown, or asked anybody but its server.
/// </summary>
internal sealed class LiveTab(IPage page, Uri address, string downloads) : IAsyncDisposable
{
    public static readonly ViewPortOptions Laptop = new() { Width = 1366, Height = 768 };

    private static readonly ViewPortOptions Phone = new() { Width = 390, Height = 844 };

    private readonly ConcurrentQueue<string> _faults = new();

    public IPage Page => page;

    public async Task OpenAsync()
    {
        var origin = address.GetLeftPart(UriPartial.Authority);
        page.DefaultTimeout = page.DefaultNavigationTimeout = (int)Tool.Patience.TotalMilliseconds / 2;
        page.PageError += (_, error) => _faults.Enqueue(error.Message);
        page.Request += (_, sent) =>
        {
            if (!sent.Request.Url.Contains(origin, StringComparison.Ordinal) && sent.Request.Url != "data:,")
            {
                _faults.Enqueue($"request: {sent.Request.Url}");
            }
        };
        _ = await page.Client.SendAsync(
            "Page.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
        _ = await page.EvaluateExpressionOnNewDocumentAsync("onerror = () => { window.hasThrown = true; }");
        Assert.True((await page.GoToAsync(address.AbsoluteUri)).Ok);
        await SettleAsync();
    }

    public async Task ReloadAsync()
    {
        // The address follows the round a moment later.
        await UntilAsync("(round => !round || location.hash.startsWith(`#round=${round}&`))"
            + "(document.getElementById('round').dataset.round)");
        _ = await page.ReloadAsync();
        await SettleAsync();
    }

    public async Task UntilAsync(string condition)
    {
        try
        {
            _ = await page.WaitForExpressionAsync($"window.hasThrown || ({condition})");
            Assert.Empty(_faults);
        }
        catch (WaitTaskTimeoutException)
        {
            Assert.Fail($"never {condition}\n{string.Join('\n', _faults)}\n{await TextAsync("body")}");
        }
    }

    /// <summary>Waits until an element shows some text.</summary>
    public async Task SeeAsync(string selector, string text)
    {
        await UntilAsync(
            $"document.querySelector({JsonSerializer.Serialize(selector)})?.innerText"
            + $".includes({JsonSerializer.Serialize(text)})");
        await SettleAsync();
    }

    public async Task ClickAsync(params string[] selectors)
    {
        foreach (var selector in selectors)
        {
            await ClickAsync(await SpotAsync(selector));
        }
    }

    public async Task ClickAsync(Spot spot)
    {
        await page.Mouse.ClickAsync(spot.X, spot.Y);
        await SettleAsync();
    }

    public async Task DragAsync(Spot from, Spot to)
    {
        await page.Mouse.MoveAsync(from.X, from.Y);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(to.X, to.Y, new MoveOptions { Steps = 3 });
        await page.Mouse.UpAsync();
        await SettleAsync();
    }

    public async Task TypeAsync(string selector, string text)
    {
        await page.FocusAsync(selector);
        await page.EvaluateExpressionAsync("document.activeElement.select()");
        await page.Keyboard.PressAsync("Backspace");
        await page.Keyboard.TypeAsync(text);
        await PressAsync("Enter");
    }

    public async Task PickAsync(string selector, string value)
    {
        Assert.Equal(value, Assert.Single(await page.SelectAsync(selector, value)));
        await SettleAsync();
    }

    public async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await page.Keyboard.PressAsync(key);
            await SettleAsync();
        }
    }

    /// <summary>The middle of an element, which is scrolled into view.</summary>
    public Task<Spot> SpotAsync(string selector) => page.EvaluateFunctionAsync<Spot>(
        """
        selector => {
          const element = document.querySelector(selector);
          if (!element?.checkVisibility()) throw new Error(`${selector} is not to be seen`);
          if (element instanceof HTMLElement) element.scrollIntoView({ block: 'nearest' });
          const shape = element.querySelector('g > circle, g > path') ?? element;
          const { x, y, width, height } = shape.getBoundingClientRect();
          return { x: x + width / 2, y: y + height / 2 };
        }
        """,
        selector);

    public Task<string> TextAsync(string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).innerText", selector);

    public Task<List<string>> AllAsync(string selector, string attribute) => page.EvaluateFunctionAsync<List<string>>(
        "(selector, name) => [...document.querySelectorAll(selector)].map(element => element.getAttribute(name))",
        selector,
        attribute);

    public async Task<string> RoundAsync() => (await AllAsync("#round", "data-round"))[0];

    /// <summary>Where the picture has each agent: on the node whose circle is nearest to its mark.</summary>
    public Task<List<int>> NodesAsync() => page.EvaluateExpressionAsync<List<int>>(
        """
        (() => {
          const middle = shape => (box => [box.x + box.width / 2, box.y + box.height / 2])(shape.getBBox());
          const nodes = [...document.querySelectorAll('#ground [data-node]')];
          const found = [];
          for (const mark of document.querySelectorAll('#cast [data-agents]')) {
            const [x, y] = middle(mark.querySelector('circle, path'));
            const far = node => Math.hypot(middle(node)[0] - x, middle(node)[1] - y);
            const nearest = nodes.reduce((one, other) => far(one) <= far(other) ? one : other);
            for (const agent of mark.dataset.agents.split(' ')) found[agent] = Number(nearest.dataset.node);
          }
          return found;
        })()
        """);

    /// <summary>Clicks, and gives the path of the file that is downloaded then.</summary>
    public async Task<string> DownloadAsync(string name, params string[] clicks)
    {
        var path = Path.Combine(Directory.CreateDirectory(downloads).FullName, name);
        File.Delete(path);
        await ClickAsync(clicks);
        using var patience = new CancellationTokenSource(Tool.Patience);
        while (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(50, patience.Token);
        }

        return path;
    }

    /// <summary>
    /// Checks that the page fits a phone's width as well as a laptop's. GATHER_SCREENSHOTS names a folder for pictures.
    /// </summary>
    public async Task LookAsync(string name)
    {
        foreach (var (size, screen) in new[] { (Phone, "phone"), (Laptop, "laptop") })
        {
            await page.SetViewportAsync(size);
            await page.EvaluateFunctionAsync(
                "async () => { for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame); }");
            if (Environment.GetEnvironmentVariable("GATHER_SCREENSHOTS") is { Length: > 0 } folder)
            {
                await page.ScreenshotAsync(Path.Combine(folder, $"{name}-{screen}.png"));
            }

            Assert.InRange(
                await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, size.Width);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await page.DisposeAsync();
        Assert.Empty(_faults);
    }

    private Task SettleAsync() =>
        UntilAsync("document.body.dataset.revision > 0 && document.body.ariaBusy !== 'true'");
}

internal sealed record Spot(decimal X, decimal Y)
{
    public Spot Towards(Spot other, decimal share) => new(X + ((other.X - X) * share), Y + ((other.Y - Y) * share));
}
