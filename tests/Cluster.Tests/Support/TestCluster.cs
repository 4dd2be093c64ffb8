using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Akka.Actor;
using Akka.Configuration;

namespace Gathering.Cluster.Tests;

/// <summary>
/// A coordinator and workers in this process, each with its own actor system and its own port on loopback.
/// </summary>
internal sealed class TestCluster : IAsyncDisposable
{
    /// <summary>Gives a member up after 3.5 seconds.</summary>
    public const string Impatient =
        "akka.cluster.failure-detector { heartbeat-interval = 250ms, acceptable-heartbeat-pause = 3s }";

    private readonly CancellationTokenSource _stop = new();
    private readonly List<Task> _workers = [];
    private readonly ConcurrentQueue<string> _said = [];
    private readonly MemberSettings _settings;

    public TestCluster(int workers, string hocon = "", Func<MemberSettings, MemberSettings>? adjust = null)
    {
        var settings =
            MemberSettings.Read(ConfigurationFactory.ParseString($"gathering.join-timeout = 2m\n{hocon}")) with
            {
                Say = _said.Enqueue,
            };
        settings = adjust?.Invoke(settings) ?? settings;
        Coordinator = new ClusterSimulator(settings.AsCoordinator(port: 0), workers);
        _settings = settings with { Seeds = [Coordinator.Address] };
    }

    /// <summary>Rules of a protocol that the workers have, as if from a file.</summary>
    public static Rules ChaosRules { get; } = new(new Chaos()) { ProtocolFile = "chaos.cs", ProtocolHash = "chaos" };

    public ClusterSimulator Coordinator { get; }

    public string Said => string.Join('\n', _said);

    /// <summary>A port on loopback that was free a moment ago.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static async Task UntilAsync(Func<bool> holds)
    {
        using var patience = new CancellationTokenSource(Gather.Patience);
        while (!holds())
        {
            await Task.Delay(50, patience.Token);
        }
    }

    public TestCluster With(int workers)
    {
        for (var index = 0; index < workers; index++)
        {
            _ = AddWorker();
        }

        return this;
    }

    public Task AddWorker(Func<MemberSettings, MemberSettings>? adjust = null, string? build = null)
    {
        var protocols = new Dictionary<string, Protocol> { [ChaosRules.ProtocolHash!] = ChaosRules.Protocol };
        var worker = new Worker(adjust?.Invoke(_settings) ?? _settings, protocols)
        {
            Build = build ?? Build.Current,
            ExitsWhenIdle = true,
        };
        _workers.Add(Task.Run(() => worker.RunAsync(_stop.Token)));
        return _workers[^1];
    }

    /// <summary>A worker that only joins. Disposing of it is a death without a farewell.</summary>
    public Member AddMember(Func<MemberSettings, MemberSettings>? adjust = null)
    {
        var member = new Member(adjust?.Invoke(_settings) ?? _settings, isCoordinator: false, (_, _, _) => { });
        var request = new JoinRequest(Build.Current, "a bare member", member.PostPath, [], 1)
        {
            FrameSize = _settings.FrameSize,
            Incarnation = member.Cluster.SelfUniqueAddress.Uid,
        };
        member.System.ActorOf(
            Props.Create(() => new JoinActor(member, request, new WorkerSession(), false)), Engagement.Name);
        return member;
    }

    public Task<RunResult> RunAsync(Scenario scenario, RunOptions options, Checkpoint? from = null) =>
        Coordinator.RunAsync(scenario, options, from).WaitAsync(Gather.Patience);

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAny(Task.WhenAll(_workers));
        await Coordinator.DisposeAsync();
        _stop.Dispose();
    }
}
