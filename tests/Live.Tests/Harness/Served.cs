using System.Net;
using System.Net.Http.Json;
using Gathering.Scenarios;
using Gathering.Scenarios.Documents;

namespace Gathering.Live.Tests;

/// <summary>Asks a server what the page would ask.</summary>
internal class Client(string address)
{
    public static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Address { get; } = new(address);

    public Uri At(string name, string more = "") => new(Address, $"/{name}{Address.Query}{more}");

    public Task<JsonElement> StateAsync(long after = 0) =>
        Http.GetFromJsonAsync<JsonElement>(At("state", $"&after={after}"));

    /// <summary>The first state of the desk that is as wanted.</summary>
    public async Task<JsonElement> DeskAsync(Func<JsonElement, bool>? isWanted = null)
    {
        var state = await StateAsync();
        while (isWanted?.Invoke(state.At("desk")) == false)
        {
            state = await StateAsync(state.At("revision").GetInt64());
        }

        return state.At("desk");
    }

    public async Task<JsonElement> AskAsync(string name, object? request = null)
    {
        using var response = await Http.PostAsJsonAsync(At(name), request ?? new { });
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return await response.Content.ReadFromJsonAsync<JsonElement>();
    }

    public async Task<JsonElement> EditAsync(object edit) => (await AskAsync("edit", edit)).At("desk");

    /// <summary>The reason for a refusal, which has changed nothing.</summary>
    public async Task<string> RefusalAsync(string name, object request)
    {
        var before = await StateAsync();
        using var response = await Http.PostAsJsonAsync(At(name), request);
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal($"{before}", $"{await StateAsync()}");
        return (await response.Content.ReadFromJsonAsync<JsonElement>()).Text("error");
    }
}

/// <summary>A server in this process.</summary>
internal sealed class Served(LiveServer server) : Client(server.Address), IAsyncDisposable
{
    public const string Ring = """{ "graph": "ring:6", "team": "1,2", "at": [0, 3], "protocol": "rendezvous" }""";

    public static async Task<Served> StartAsync(string scenario = Ring) =>
        new(await LiveServer.StartAsync(ScenarioReader.Read(Document.FromJson(scenario), null).Load(), port: 0));

    public ValueTask DisposeAsync() => server.DisposeAsync();
}

internal static class JsonPaths
{
    /// <summary>The value at a path such as <c>agents.0.node</c>.</summary>
    public static JsonElement At(this JsonElement json, string path) => path.Split('.')
        .Aggregate(json, (value, key) => int.TryParse(key, out var index) ? value[index] : value.GetProperty(key));

    public static string Text(this JsonElement json, string path) => json.At(path).ToString();

    public static bool Has(this JsonElement json, string key) => json.TryGetProperty(key, out _);
}
