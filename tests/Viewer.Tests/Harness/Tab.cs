using System.Collections.Concurrent;
using System.Numerics;
using PuppeteerSharp;

namespace Gathering.Viewer.Tests;

/// <summary>
/// An open page. Closing it fails the test if the page logged an error or asked for anything but itself.
/// </summary>
internal sealed class Tab : IAsyncDisposable
{
    /// <summary>A row that has no name continues the one before.</summary>
    public const string ReadRows = """
        () => {
          let name;
          return [...document.querySelectorAll('.eyes:first-child dt')]
            .map(term => [name = term.textContent || name, term.nextSibling.textContent])
            .map(row => row.join(': ').replaceAll('\u00a0', ' '));
        }
        """;

    // Goes by the picture alone: an agent is on the node whose circle is nearest to its mark.
    public const string ReadPicture =
        "() => {\n"
        + "  const middle = shape => { const box = shape.getBBox(); "
        + "return [box.x + box.width / 2, box.y + box.height / 2]; };\n"
        + "  const nodes = [...document.querySelectorAll('#ground [data-node]')]"
        + ".map(node => [Number(node.dataset.node), ...middle(node)]);\n"
        + "  const agents = [];\n"
        + "  for (const mark of document.querySelectorAll('#cast [data-agents]')) {\n"
        + "    const [x, y] = middle(mark.querySelector('circle, path'));\n"
        + "    const [node] = nodes.reduce((a, b) => "
        + "Math.hypot(a[1] - x, a[2] - y) <= Math.hypot(b[1] - x, b[2] - y) ? a : b);\n"
        + "    for (const index of mark.dataset.agents.split(' ')) "
        + "agents[index] = { node, state: mark.dataset.state, twin: !!mark.querySelector('[data-twin]') };\n"
        + "  }\n"
        + "  return { round: document.getElementById('round').dataset.round, agents, "
        + "eyes: document.getElementById('eyes').textContent };\n"
        + "}";

    private readonly ConcurrentQueue<string> _faults = new();

    public Tab(IPage page, string address)
    {
        (Page, Address) = (page, address);
        page.PageError += (_, error) => _faults.Enqueue(error.Message);
        page.Dialog += (_, dialog) => _faults.Enqueue($"dialog: {dialog.Dialog.Message}");
        page.Console += (_, entry) => _faults.Enqueue($"console: {entry.Message.Text}");
        page.Request += (_, request) =>
        {
            if (!request.Request.Url.StartsWith(address, StringComparison.Ordinal))
            {
                _faults.Enqueue($"request: {request.Request.Url}");
            }
        };
    }

    public IPage Page { get; }

    public string Address { get; }

    public async Task<Drawn> PressAsync(params string[] keys)
    {
        foreach (var key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }

        return await ReadAsync();
    }

    /// <summary>
    /// Presses a key many times, and reads the picture after each. One call, so that a whole run takes seconds.
    /// </summary>
    public Task<Drawn[]> RepeatAsync(string key, int times, bool shift = false) => Page.EvaluateFunctionAsync<Drawn[]>(
        "(key, length, shiftKey) => Array.from({ length }, () => "
            + $"(dispatchEvent(new KeyboardEvent('keydown', {{ key, shiftKey }})), ({ReadPicture})()))",
        key,
        times,
        shift);

    public async Task<Drawn> GoToAsync(string round)
    {
        await Page.Keyboard.PressAsync("g");
        await Page.Keyboard.SendCharacterAsync(round);
        return await PressAsync("Enter");
    }

    public Task<Drawn> ReadAsync() => Page.EvaluateFunctionAsync<Drawn>(ReadPicture);

    /// <summary>The rows beside the first chosen agent's eyes, each as its name, a colon and its text.</summary>
    public Task<string[]> RowsAsync() => Page.EvaluateFunctionAsync<string[]>(ReadRows);

    public async Task<string> TextAsync(string selector) => string.Join('\n', await TextsAsync(selector));

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)", selector);

    public Task<string[]> AttributesAsync(string selector, string name) =>
        Page.EvaluateFunctionAsync<string[]>(
            "(selector, name) => [...document.querySelectorAll(selector)].map(element => element.getAttribute(name))",
            selector,
            name);

    public async ValueTask DisposeAsync()
    {
        await Page.DisposeAsync();
        Assert.Empty(_faults);
    }
}

/// <summary>What the page shows of a round.</summary>
internal sealed record Drawn(string Round, Seen[] Agents, string Eyes)
{
    public BigInteger Number => BigInteger.Parse(Round);
}
