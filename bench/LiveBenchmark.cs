using System.Diagnostics;
using Gathering.Viewer.Tests;
using PuppeteerSharp;

namespace Gathering.Bench;

internal sealed class LiveBenchmark : Benchmark
{
    private const string Setting = """ "graph": "torus:25x40", "team": "1..100", "protocol": "random-walk" """;
    private const int Choices = 20;

    // Each time ends when the browser has drawn the frame that shows the effect.
    private const string Timers = """
        const drawn = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
        const round = () => document.getElementById('round').dataset.round;
        const press = key => document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
        const times = async (count, act, isDone = () => true) => {
          const taken = [];
          while (taken.length < count) {
            const start = performance.now();
            await act(taken.length);
            do await drawn(); while (!isDone(taken.length));
            taken.push(performance.now() - start);
          }
          return taken;
        };
        const steps = count => {
          press('Home');
          if (document.querySelector('[data-command=nearby]').ariaPressed === 'true') press('n');
          return times(count, () => press('ArrowRight'), step => round() === `${step + 2}`);
        };
        const roundTrips = async count => {
          const start = performance.now();
          for (let trip = 0; trip < count; trip++) await (await fetch(`nothing${location.search}`)).text();
          return (performance.now() - start) / count;
        };
        const isIdle = () => document.body.ariaBusy !== 'true';
        const choices = async count => {
          press('Home');
          await times(1, () => document.querySelector('#modes [data-mode=adversary]').click(), isIdle);
          return times(count, () => document.querySelector('[data-crash-chip]').click(), isIdle);
        };
        const picture = () => [...document.querySelectorAll('#cast [data-agents]')]
          .map(mark => mark.dataset.agents).sort().join();
        """;

    public override string Name => "live";

    public override string Summary =>
        "a step of `gather live` on 1,000 nodes with 100 agents, beside the replay page's";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table("milliseconds", "median", "mean", "slowest");
        if (Programs.Browser is null)
        {
            Row("Chromium", "absent", "", "");
            return;
        }

        var folder = Directory.CreateTempSubdirectory("gathering-bench-");
        try
        {
            await CompareAsync(folder.FullName, steps: settings.Quick ? 30 : 500, settings.Repeats);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task CompareAsync(string folder, int steps, int repeats)
    {
        var (scenario, html) = (Path.Combine(folder, "walk.json"), Path.Combine(folder, "walk.html"));
        await File.WriteAllTextAsync(scenario, $$"""{ {{Setting}}, "crashes": 1 }""");
        _ = (await Child.GatherAsync("run", scenario, "--max-rounds", $"{steps + 1}", "--html", html)).Succeeded();
        string[] flags =
        [
            "--disable-gpu", "--disable-frame-rate-limit", "--force-prefers-reduced-motion", "--no-proxy-server",
            "--disable-background-networking", "--disable-component-update",
        ];
        await using var browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Programs.Browser,
            Args = Environment.IsPrivilegedProcess ? [.. flags, "--no-sandbox"] : flags,
            DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },
        });
        List<double[]> replay = [], live = [], choices = [];
        var trips = new List<double>();
        for (var repeat = 0; repeat < repeats; repeat++)
        {
            string picture;
            await using (var page = await OpenAsync(browser, new Uri(html).AbsoluteUri))
            {
                replay.Add(await page.EvaluateExpressionAsync<double[]>($"steps({steps})"));
                picture = await page.EvaluateExpressionAsync<string>("picture()");
            }

            using var server = Process.Start(new ProcessStartInfo(Child.Gather, ["live", scenario, "--no-open"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
            try
            {
                await using var page = await OpenAsync(browser, (await server.StandardOutput.ReadLineAsync())!);
                live.Add(await page.EvaluateExpressionAsync<double[]>($"steps({steps})"));
                if (picture != await page.EvaluateExpressionAsync<string>("picture()"))
                {
                    throw new InvalidOperationException("the two pages show different meetings in the last round");
                }

                trips.Add(await page.EvaluateExpressionAsync<double>("roundTrips(50)"));
                choices.Add(await page.EvaluateExpressionAsync<double[]>($"choices({Choices})"));
            }
            finally
            {
                server.Kill();
            }
        }

        Row("a step in the replay page", replay);
        Row("a step in the live page", live);
        Row("a choice of the adversary, played and drawn", choices);
        Row("a round trip", "", $"{trips.Average():0.0}", "");
        Table("the live step over twice the replay's and a round trip", "ratio");
        (string, Func<double[], double>)[] summaries = [("median", Median), ("mean", Enumerable.Average)];
        foreach (var (name, of) in summaries)
        {
            Row(name, Ratio(live.Select(of), replay.Zip(trips, (times, trip) => (2 * of(times)) + trip)));
        }
    }

    private static async Task<IPage> OpenAsync(IBrowser browser, string address)
    {
        var page = await browser.NewPageAsync();
        _ = await page.GoToAsync(address);
        _ = await page.WaitForSelectorAsync("#cast [data-agents]");
        await page.EvaluateExpressionAsync(Timers);
        return page;
    }

    private static void Row(string name, List<double[]> repeats)
    {
        double[] all = [.. repeats.SelectMany(times => times)];
        Row(name, $"{Median(all):0.0}", $"{all.Average():0.0}", $"{all.Max():0}");
    }
}
