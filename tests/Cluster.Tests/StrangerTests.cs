using System.Reflection;
using System.Runtime.Loader;
using System.Runtime.Serialization;
using System.Text;
using Akka.Actor;
using Akka.Configuration;
using Gathering.Agents;

namespace Gathering.Cluster.Tests;

public sealed class StrangerTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Only_a_member_with_the_right_certificate_is_let_in()
    {
        (await Gather.RunAsync("certificates", _scratch["ours"], "seed", "member")).Exits(0);
        (await Gather.RunAsync("certificates", _scratch["theirs"])).Exits(0);
        var authority = _scratch["ours/authority.crt"];
        await using var cluster =
            new TestCluster(1, adjust: settings => settings with { Tls = (_scratch["ours/seed.pem"], authority) });

        // This stranger trusts our authority as well as its own, so it is the coordinator that has to refuse.
        var both = _scratch.Write(
            "both.crt",
            await File.ReadAllTextAsync(_scratch["theirs/authority.crt"]) + await File.ReadAllTextAsync(authority));
        _ = cluster.AddWorker(
            settings => settings with { Tls = (_scratch["theirs/member.pem"], both), Say = _ => { } });
        var suspicious = cluster.AddWorker(settings =>
            settings with { Tls = (_scratch["theirs/member.pem"], _scratch["theirs/authority.crt"]), Say = _ => { } });
        Assert.Contains("TLS handshake", (await Assert.ThrowsAsync<InputException>(() => suspicious)).Message);
        _ = cluster.AddWorker(settings => settings with { Tls = null, Say = _ => { } });
        await TestCluster.UntilAsync(() => cluster.Said.Contains("turned away", StringComparison.Ordinal));
        Assert.Contains("not signed by this cluster's authority", cluster.Said);

        var port = TestCluster.FreePort();
        _ = cluster.AddWorker(settings =>
            settings with { Tls = (_scratch["ours/member.pem"], authority), Own = settings.Own with { Port = port } });
        var scenario = Samples.Gossip(5);
        Assert.Equal((await scenario.RunAsync()).Story(), (await cluster.RunAsync(scenario, new())).Story());
        Assert.Equal(port, Assert.Single(cluster.Coordinator.Workers).Post.Path.Address.Port);
    }

    [Fact]
    public async Task Members_of_different_builds_refuse_each_other_and_say_so()
    {
        await using var cluster = new TestCluster(1);
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => cluster.AddWorker(build: "0.9.0+abc").WaitAsync(Gather.Patience));
        Assert.Contains($"it runs build {Build.Current} and this worker 0.9.0+abc", refusal.Message);
        await TestCluster.UntilAsync(() => cluster.Said.Contains("it runs build 0.9.0+abc", StringComparison.Ordinal));
        Assert.Empty(cluster.Coordinator.Workers);
    }

    [Fact]
    public async Task No_serialiser_that_takes_a_type_from_the_sender_works_in_either_direction()
    {
        var settings = MemberSettings.Read(ConfigurationFactory.ParseString(
            """akka.actor.serializers.json = "Akka.Serialization.NewtonSoftJsonSerializer, Akka" """));
        await using var member = new Member(settings, isCoordinator: false, (_, _, _) => { });
        var serialization = member.System.Serialization;
        Assert.All(
            new object[] { new Version(1, 2), "text", PoisonPill.Instance },
            message => Assert.ThrowsAny<SerializationException>(() => serialization.Serialize(message)));
        var json = Encoding.UTF8.GetBytes("""{ "$type": "System.Text.StringBuilder, System.Private.CoreLib" }""");
        Assert.All([0, 1, 2, 3, 4, 16, 17, 22, 36], id =>
            Assert.Contains(
                "does not accept",
                Assert.ThrowsAny<Exception>(() => serialization.Deserialize(json, id, "")).GetBaseException().Message));
    }

    [Fact]
    public async Task No_serialiser_at_all_looks_for_the_type_that_a_manifest_names()
    {
        await using var member = new Member(MemberSettings.Read(Config.Empty), isCoordinator: false, (_, _, _) => { });
        var sought = new List<string>();
        AssemblyLoadContext.Default.Resolving += Note;
        try
        {
            Assert.Null(Type.GetType("Bait, BaitForProof"));
            foreach (var id in Enumerable.Range(0, 100).Append(7301))
            {
                _ = Record.Exception(() => member.System.Serialization.Deserialize([], id, $"Bait, BaitFor{id}"));
            }
        }
        finally
        {
            AssemblyLoadContext.Default.Resolving -= Note;
        }

        Assert.Equal(["BaitForProof"], sought.Distinct());

        Assembly? Note(AssemblyLoadContext context, AssemblyName wanted)
        {
            if (wanted.Name!.StartsWith("BaitFor", StringComparison.Ordinal))
            {
                sought.Add(wanted.Name);
            }

            return null;
        }
    }

    [Fact]
    public void A_request_to_join_that_ends_as_release_1_ends_it_is_read()
    {
        var serializer = new WireSerializer(null!);
        var bytes = serializer.ToBinary(new JoinRequest("1.0.0+abc", "old", "post", [], 2))[..^2];
        Assert.Equal("1.0.0+abc", Assert.IsType<JoinRequest>(serializer.FromBinary(bytes, "g")).Build);
    }

    [Fact]
    public async Task A_second_coordinator_cannot_take_the_port_of_the_first()
    {
        await using var first = new TestCluster(1);
        var settings = MemberSettings.Read(Config.Empty) with { Seeds = [first.Coordinator.Address] };
        Assert.StartsWith(
            $"cannot listen on {first.Coordinator.Address}",
            Assert.Throws<InputException>(() => new ClusterSimulator(settings.AsCoordinator(), 1)).Message);
    }

    [Fact]
    public void A_parcel_can_hold_nothing_but_the_engines_own_messages()
    {
        var foreign =
            StateCodec.ForRecords(typeof(Envelope), typeof(Stowaway)).Encode(new Envelope(1, 0, new Stowaway()));
        Assert.Throws<InvalidDataException>(() => Envelope.Decode(foreign));
        Assert.Throws<UnsupportedStateException>(() => new Envelope(1, 0, new Stowaway()).Encode());
    }

    [Theory]
    [InlineData("akka.cluster.seed-nodes = []", "akka.cluster.seed-nodes must be")]
    [InlineData("akka.cluster.seed-nodes = [\"no-port\"]", "akka.cluster.seed-nodes must be")]
    [InlineData("gathering.join-timeout = soon", "gathering.join-timeout must be")]
    [InlineData("akka.remote.dot-netty.tcp.port = 70000", "port must be")]
    [InlineData("gathering.tls.certificate = \"a.pem\"", "needs both")]
    [InlineData("gathering.tls { certificate = \"a.pem\", authority = \"b.crt\" }", "b.crt")]
    [InlineData("akka {", "ends early")]
    public async Task A_wrong_setting_is_refused_with_its_place(string hocon, string complaint) =>
        (await Gather.RunAsync("run --example --workers 1 --port 0 --cluster", _scratch.Write("cluster.hocon", hocon)))
            .IsRefusal(_scratch.Root, complaint);

    [Fact]
    public async Task A_certificate_is_never_replaced()
    {
        (await Gather.RunAsync("certificates", _scratch.Root)).Exits(0);
        var made = Files();
        Assert.Contains(_scratch["member.pem"], made.Keys);
        Assert.Contains(_scratch["authority.crt"], made.Keys);
        (await Gather.RunAsync("certificates", _scratch.Root)).IsRefusal("member.pem", "never replaced");
        (await Gather.RunAsync("certificates", _scratch.Root, "../out")).IsRefusal("cannot name a certificate");
        Assert.Equal(made, Files());

        // A further member is signed by the authority that is there.
        (await Gather.RunAsync("certificates", _scratch.Root, "another")).Exits(0);
        Assert.Equal([_scratch["another.pem"]], Files().Except(made).Select(file => file.Key));

        Dictionary<string, string> Files() =>
            Directory.GetFiles(_scratch.Root).ToDictionary(file => file, File.ReadAllText);
    }

    private sealed record Stowaway;
}
