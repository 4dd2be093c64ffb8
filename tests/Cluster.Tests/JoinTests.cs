using System.Net;
using Akka.Cluster;
using Akka.Configuration;
using Gathering.Bench;

namespace Gathering.Cluster.Tests;

/// <summary>How workers find their coordinator, and who does not get in the way.</summary>
public sealed class JoinTests
{
    private static readonly Scenario Scenario = Samples.Gossip(5);

    [Fact]
    public async Task A_worker_that_spells_the_coordinators_host_in_another_way_joins()
    {
        await using var cluster = new TestCluster(1);
        var address = cluster.Coordinator.Address;
        _ = cluster.AddWorker(settings => settings with { Seeds = [address with { Host = "localhost" }] });

        await AgreeAsync(cluster);
        Assert.Contains($"the coordinator calls itself {address}", cluster.Said);
    }

    [Fact]
    public async Task A_worker_that_cannot_call_its_coordinator_says_why()
    {
        var (listening, announced) = (TestCluster.FreePort(), TestCluster.FreePort());
        var said = new List<string>();
        var settings = MemberSettings.Read(Config.Empty) with { Seeds = [new(Endpoint.Loopback, listening)] };
        await using var coordinator =
            new ClusterSimulator(settings.AsCoordinator(port: announced) with { Bind = settings.Seeds[0] }, 1);
        using var stop = new CancellationTokenSource(Gather.Patience);

        await new Worker(settings with { Say = Hear }, new Dictionary<string, Protocol>()).RunAsync(stop.Token);

        Assert.Contains($"the coordinator calls itself 127.0.0.1:{announced}, so this worker calls it there", said);
        Assert.Contains($"no coordinator answers at 127.0.0.1:{announced} yet: nothing listens there", said);

        void Hear(string line)
        {
            said.Add(line);
            stop.CancelAfter(line.StartsWith("no coordinator", StringComparison.Ordinal) ? default : Gather.Patience);
        }
    }

    [Fact]
    public async Task Workers_behind_NAT_listen_at_one_address_and_are_called_at_another()
    {
        var hidden = new[] { TestCluster.FreePort(), TestCluster.FreePort() };
        using DelayProxy first = Forward(hidden[0]), second = Forward(hidden[1]);
        await using var cluster = new TestCluster(2);
        _ = cluster.AddWorker(Behind(first, hidden[0]));
        _ = cluster.AddWorker(Behind(second, hidden[1]));

        await AgreeAsync(cluster);
        Assert.Equal(
            new[] { first.Port, second.Port }.Order(),
            cluster.Coordinator.Workers.Select(worker => worker.Post.Path.Address.Port!.Value).Order());
        Assert.InRange(first.Bytes + second.Bytes, 1000, long.MaxValue);
    }

    [Fact]
    public async Task Members_with_different_frame_sizes_refuse_each_other_and_say_so()
    {
        await using var cluster = new TestCluster(1);
        var other = MemberSettings.Read(
            ConfigurationFactory.ParseString("akka.remote.dot-netty.tcp.maximum-frame-size = 64000b"));

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => cluster.AddWorker(settings => other with { Seeds = settings.Seeds }).WaitAsync(Gather.Patience));

        Assert.Contains("it has a maximum-frame-size of 128000b and this worker 64000b", refusal.Message);
        await TestCluster.UntilAsync(() => cluster.Said.Contains("size of 64000b", StringComparison.Ordinal));
        Assert.Empty(cluster.Coordinator.Workers);
    }

    [Fact]
    public async Task Under_TLS_a_coordinator_outlives_a_dead_worker_whose_port_accepts_and_hangs_up()
    {
        using var scratch = new Scratch();
        Certificates.Issue(scratch.Root, ["member"], TimeSpan.FromDays(1));
        var (tls, hidden) = ((scratch["member.pem"], scratch["authority.crt"]), TestCluster.FreePort());
        using var proxy = Forward(hidden);
        await using var cluster = new TestCluster(1, TestCluster.Impatient, settings => settings with { Tls = tls });
        await using (cluster.AddMember(Behind(proxy, hidden)))
        {
            await TestCluster.UntilAsync(() => cluster.Coordinator.Workers.Count == 1);
        }

        await TestCluster.UntilAsync(() => proxy.HangUps > 1 && cluster.Coordinator.Workers.Count == 0);
        await AgreeAsync(cluster.With(1));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Others_join_after_a_worker_that_died_while_joining()
    {
        // Nobody is up until four members are there, so the first three stay at joining.
        await using var cluster = new TestCluster(3, $"{TestCluster.Impatient}\nakka.cluster.min-nr-of-members = 4");
        await using var witness = cluster.AddMember();
        await using (cluster.AddMember())
        {
            await TestCluster.UntilAsync(() => CountJoining() == 3);
        }

        await TestCluster.UntilAsync(() => CountJoining() == 2 || witness.Cluster.State.Unreachable.Count > 0);
        cluster.With(2);
        await TestCluster.UntilAsync(() => cluster.Coordinator.Workers.Count == 3);
        Assert.Contains(cluster.Coordinator.Workers, worker => worker.Request.Post == witness.PostPath);

        int CountJoining() => witness.Cluster.State.Members.Count(member => member.Status == MemberStatus.Joining);
    }

    private static DelayProxy Forward(int port) => new(new IPEndPoint(IPAddress.Loopback, 0), port);

    private static Func<MemberSettings, MemberSettings> Behind(DelayProxy proxy, int port) => settings =>
        settings with { Own = settings.Own with { Port = proxy.Port }, Bind = settings.Own with { Port = port } };

    private static async Task AgreeAsync(TestCluster cluster) => Assert.Equal(
        (await Scenario.RunAsync()).Story(), (await cluster.RunAsync(Scenario, new() { Regions = 2 })).Story());
}
