using System.Net;
using System.Net.Sockets;
using Akka.Configuration;
using Gathering.Cluster;

namespace Gathering.Bench;

/// <summary>
/// A coordinator and its workers in this process, which talk over TCP on loopback. With a delay, each is called through
/// a <see cref="DelayProxy"/>.
/// </summary>
internal sealed class InProcessCluster : IAsyncDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly List<DelayProxy> _proxies = [];
    private readonly Task _workers;

    public InProcessCluster(int workers, TimeSpan delay)
    {
        var settings = MemberSettings.Read(ConfigurationFactory.ParseString("akka.loglevel = OFF"));
        Coordinator = new ClusterSimulator(Delayed(settings.AsCoordinator(port: 0), delay), workers);
        settings = settings with { Seeds = [Coordinator.Address] };
        _workers = Task.WhenAll(Enumerable.Range(0, workers)
            .Select(_ => new Worker(Delayed(settings, delay), new Dictionary<string, Protocol>()))
            .Select(worker => Task.Run(() => worker.RunAsync(_stop.Token))));
    }

    public ClusterSimulator Coordinator { get; }

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await _workers;
        await Coordinator.DisposeAsync();
        _proxies.ForEach(proxy => proxy.Dispose());
        _stop.Dispose();
    }

    private MemberSettings Delayed(MemberSettings member, TimeSpan delay)
    {
        if (delay == TimeSpan.Zero)
        {
            return member;
        }

        using var free = new TcpListener(IPAddress.Loopback, 0);
        free.Start();
        var port = ((IPEndPoint)free.LocalEndpoint).Port;
        _proxies.Add(new DelayProxy(new IPEndPoint(IPAddress.Loopback, 0), port) { Delay = delay });
        var own = member.Own;
        return member with { Own = own with { Port = _proxies[^1].Port }, Bind = own with { Port = port } };
    }
}
