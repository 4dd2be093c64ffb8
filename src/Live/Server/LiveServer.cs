using System.Net;
using Gathering.Agents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gathering.Live;

/// <summary>Serves one session to the browsers of this machine.</summary>
internal sealed class LiveServer : IAsyncDisposable
{
    private const string Json = "application/json";
    private const int MostConnections = 100;
    private const int SpareThreads = 16;

    private readonly CancellationTokenSource _stop = new();
    private readonly Gate _gate = new();
    private readonly Session _session;
    private readonly Requests _requests;
    private readonly WebApplication _server;

    private LiveServer(Session session, int port)
    {
        (_session, _requests) = (session, new Requests(session, new Searches(session, _stop.Token)));

        // An empty builder reads no settings, so no variable or file can open the server to the network.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LiveLimits.RequestBytes;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
        });
        _server = builder.Build();
        _server.Run(ServeAsync);
    }

    /// <summary>The page's address, with the token.</summary>
    public string Address => $"{_server.Urls.Single()}/?token={_gate.Token}";

    /// <param name="start">The first scenario. If its protocol has a file, that is watched.</param>
    /// <param name="port">The port, or 0 for any that is free.</param>
    /// <exception cref="InputException">The scenario is too large, or the port is not to be had.</exception>
    public static async Task<LiveServer> StartAsync(LoadedScenario start, int port)
    {
        // Runs take threads of the pool, and one that hangs must leave some for the answers.
        ThreadPool.GetMinThreads(out var workers, out var others);
        _ = ThreadPool.SetMinThreads(Math.Max(workers, SpareThreads), others);
        var server = new LiveServer(new Session(start), port);
        try
        {
            await server._server.StartAsync();
        }
        catch (Exception taken) when (taken is IOException or System.Net.Sockets.SocketException)
        {
            await server.DisposeAsync();
            throw new InputException($"cannot listen on port {port}: {taken.GetBaseException().Message}", taken);
        }

        if (start.Scenario.Rules.ProtocolFile is { } path)
        {
            CallWatch.Allow(LiveLimits.Call, server._stop.Token);
            _ = new ProtocolWatcher(server._session, path).WatchAsync(server._stop.Token);
        }

        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await _server.StopAsync(patience.Token);
        await _server.DisposeAsync();
    }

    private static (int, string, string) Refusal(int status, string reason) =>
        (status, Json, StateJson.Text(new { Error = reason }));

    private async Task ServeAsync(HttpContext context)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, _stop.Token);
        CallWatch.Allow(LiveLimits.Call, cancellation.Token);
        (int Status, string Type, string Text) answer;
        try
        {
            answer = _gate.Refuse(context) is var (status, reason)
                ? (status, "text/plain", reason)
                : await AnswerAsync(context.Request, cancellation.Token);
        }
        catch (OperationCanceledException)
        {
            context.Abort();
            return;
        }
        catch (BadHttpRequestException bad)
        {
            answer = Refusal(bad.StatusCode, bad.StatusCode == StatusCodes.Status413PayloadTooLarge
                ? $"this is larger than the {LiveLimits.RequestBytes >> 20} MB that the page may send"
                : bad.Message);
        }
        catch (Exception thrown)
        {
            answer = thrown is InputException or RunFailedException
                ? Refusal(StatusCodes.Status400BadRequest, thrown.Message)
                : Refusal(StatusCodes.Status500InternalServerError, $"{thrown.GetType().Name}: {thrown.Message}");
        }

        var response = context.Response;
        (response.StatusCode, response.ContentType) = (answer.Status, $"{answer.Type}; charset=utf-8");
        response.Headers.ContentSecurityPolicy = LivePage.Policy;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        await response.WriteAsync(answer.Text, CancellationToken.None);
    }

    private async Task<(int, string, string)> AnswerAsync(HttpRequest request, CancellationToken cancellation)
    {
        var name = request.Path.Value?.TrimStart('/') ?? "";
        if (HttpMethods.IsGet(request.Method) && name == "")
        {
            return (StatusCodes.Status200OK, "text/html", LivePage.Html);
        }

        string? text = null;
        if (HttpMethods.IsGet(request.Method) && name == "state")
        {
            // A page keeps one such request open, and so hears of each change.
            var known = long.TryParse(request.Query["after"], out var revision) ? revision : 0;
            text = StateJson.Of(await _session.AfterAsync(known, cancellation));
        }
        else if (HttpMethods.IsPost(request.Method))
        {
            using var body = new StreamReader(request.Body);
            var members = Document.FromJson(await body.ReadToEndAsync(cancellation)).Members();
            text = await _requests.AnswerAsync(name, members, cancellation);
        }

        return text is null
            ? Refusal(StatusCodes.Status404NotFound, "there is nothing at this address")
            : (StatusCodes.Status200OK, Json, text);
    }

    /// <summary>Leaves Ctrl+C to the command.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
