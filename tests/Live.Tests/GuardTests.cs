using System.Net;
using System.Net.NetworkInformation;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Live.Tests;

public sealed class GuardTests
{
    [Fact]
    public async Task Only_a_request_with_the_token_from_the_page_itself_is_answered()
    {
        await using var server = await Served.StartAsync();
        await using var other = await Served.StartAsync();
        var port = server.Address.Port;
        async Task<HttpStatusCode> StatusAsync(
            string path, string? query = null, string? header = null, string? value = null)
        {
            using var request = new HttpRequestMessage(
                path is "/" or "/state" ? HttpMethod.Get : HttpMethod.Post,
                new Uri(server.Address, path + (query ?? server.Address.Query)))
            {
                Content = new StringContent("{}"),
            };
            Assert.True(header is null || request.Headers.TryAddWithoutValidation(header, value));
            using var response = await Client.Http.SendAsync(request);
            return response.StatusCode;
        }

        foreach (var path in (string[])["/", "/state", "/undo"])
        {
            Assert.Equal(HttpStatusCode.OK, await StatusAsync(path));
            Assert.Equal(HttpStatusCode.OK, await StatusAsync(path, null, "Origin", $"http://127.0.0.1:{port}"));
            Assert.Equal(HttpStatusCode.OK, await StatusAsync(path, null, "Host", $"localhost:{port}"));
            HttpStatusCode[] refused =
            [
                await StatusAsync(path, ""),
                await StatusAsync(path, "?token="),
                await StatusAsync(path, server.Address.Query[..^1]),
                await StatusAsync(path, other.Address.Query),
                await StatusAsync(path, null, "Host", $"example.test:{port}"),
                await StatusAsync(path, null, "Host", $"127.0.0.1.example.test:{port}"),
                await StatusAsync(path, null, "Origin", "http://example.test"),
                await StatusAsync(path, null, "Origin", $"http://127.0.0.1:{other.Address.Port}"),
                await StatusAsync(path, null, "Origin", "null"),
            ];
            Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
        }

        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync("/gather.dll"));
        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners()
                .Where(listener => listener.Port == port)
                .Select(listener => listener.Address));
    }

    [Fact]
    public async Task The_page_can_name_no_file_and_send_no_code()
    {
        await using var server = await Served.StartAsync();
        using var tool = new Tool();
        var graph = Path.Combine(tool.Folder, tool.Write("real.edges", "0 1\n1 2\n"));
        var code = Path.Combine(tool.Folder, tool.Write("real.cs", "class Marker { }"));
        Task<string> OpenAsync(object scenario) =>
            server.RefusalAsync("open", new { name = "a.json", text = JsonSerializer.Serialize(scenario) });

        Assert.Contains("no such generator", await server.RefusalAsync("open", new { generator = graph }));
        Assert.Contains("unknown example", await server.RefusalAsync("open", new { example = graph }));
        Assert.Contains("may not open", await OpenAsync(new { graph, team = "1" }));
        Assert.Contains("may not open", await OpenAsync(new { graph = new { file = graph }, team = "1" }));
        Assert.Contains("may not open", await OpenAsync(new { graph = "-", team = "1" }));
        Assert.Contains("may not load", await OpenAsync(new { graph = "ring:4", team = "1", protocol = code }));
        var desk = await server.EditAsync(new { edit = "rule", key = "protocol", value = code });
        Assert.Contains("may not load", desk.Text("problem"));

        // A file's name only tells its format: the text is what the browser sent.
        var opened = await server.AskAsync("open", new { name = graph, text = "0 1\n1 2\n2 3\n3 4\n" });
        Assert.Equal("5", opened.Text("desk.graph.nodeCount"));
        foreach (var name in (string[])["ring:9", "-", "..", "saved 10:30.txt"])
        {
            opened = await server.AskAsync("open", new { name, text = "0 1\n1 2\n" });
            Assert.Equal("3", opened.Text("desk.graph.nodeCount"));
        }

        var included = new { name = "a.conf", text = $"include \"{graph}\"" };
        Assert.Contains("is not followed", await server.RefusalAsync("open", included));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task The_name_of_an_opened_file_tells_nothing_of_the_folders_beside_the_server()
    {
        using var tool = new Tool();
        _ = Directory.CreateDirectory(Path.Combine(tool.Folder, "parts"));
        _ = tool.Write(Path.Combine("parts", "parts.json"), "");
        var server = await tool.ServeAsync();

        var opened = await server.AskAsync("open", new { name = "parts", text = "0 1\n1 2\n" });

        Assert.Equal("3", opened.Text("desk.graph.nodeCount"));
    }

    [Fact]
    public async Task What_is_too_large_is_refused_before_it_is_made()
    {
        await using var server = await Served.StartAsync();
        const string Large = "ring:2001 complete:20000 complete:200 torus:900x900 hypercube:30 regular:2000,1998";
        foreach (var generator in Large.Split(' '))
        {
            Assert.Contains("that the live page takes", await server.RefusalAsync("open", new { generator }));
        }

        var crowd = """{ "graph": "ring:4", "team": "1..40000000", "shared-starts": true }""";
        Assert.Contains("40,000,000 agents", await server.RefusalAsync("open", new { name = "a.json", text = crowd }));
        var label = new { edit = "label", agent = 0, value = new string('9', 1001) };
        Assert.Contains("1,000 characters", await server.RefusalAsync("edit", label));
        Assert.Contains("100,000", await server.RefusalAsync("choose", new { round = 100_001, crash = 0 }));

        using var request = new HttpRequestMessage(HttpMethod.Post, server.At("open"))
        {
            Content = new StringContent(new string(' ', LiveLimits.RequestBytes + 1)),
            Headers = { ExpectContinue = true },
        };
        using var response = await Client.Http.SendAsync(request);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
    }

    [Fact]
    public async Task No_mixture_of_wrong_values_breaks_the_server()
    {
        await using var server = await Served.StartAsync();
        string[] edits =
        [
            "add-node", "move-node", "remove-node", "add-edge", "remove-edge", "swap-ports", "shuffle-ports", "board",
            "black-hole", "pebbles", "add-agent", "remove-agent", "move-agent", "label", "wake", "strategy", "rule",
            "option", "nothing",
        ];
        object?[] values = [0, 0, 1, 1, 2, 3, -1, 1e30, 0.5, "", "NaN", "<b>", "async", null, true, new[] { 0, 1 }];
        string[] keys = [.. (await server.DeskAsync()).At("rules").EnumerateObject().Select(rule => rule.Name)];
        var (random, accepted) = (new SeededRandom(20), 0);
        for (var turn = 0; turn < 400; turn++)
        {
            var request = "node other port agent x y value round crash missing active".Split(' ')
                .ToDictionary(key => key, _ => values[random.NextInt(random.NextInt(2) == 0 ? 5 : values.Length)]);
            (request["edit"], request["key"]) =
                (edits[random.NextInt(edits.Length)], keys[random.NextInt(keys.Length)]);
            var name = (turn % 20) switch { 0 => "choose", 1 or 2 or 3 => "undo", _ => "edit" };
            using var response =
                await Client.Http.PostAsync(server.At(name), new StringContent(JsonSerializer.Serialize(request)));
            Assert.True(
                response.StatusCode is HttpStatusCode.OK or HttpStatusCode.BadRequest,
                $"{JsonSerializer.Serialize(request)}: {await response.Content.ReadAsStringAsync()}");
            accepted += response.IsSuccessStatusCode ? 1 : 0;
        }

        Assert.InRange(accepted, 100, 350);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_bad_input()
    {
        await using var server = await Served.StartAsync();
        LoadedScenario example = Openings.Examples[Openings.FirstExample].Load();

        var refusal =
            await Assert.ThrowsAsync<InputException>(() => LiveServer.StartAsync(example, server.Address.Port));

        Assert.StartsWith($"cannot listen on port {server.Address.Port}", refusal.Message);
    }
}
