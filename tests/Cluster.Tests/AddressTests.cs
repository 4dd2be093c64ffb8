using System.Net;
using System.Net.Sockets;
using Akka.Configuration;

namespace Gathering.Cluster.Tests;

/// <summary>These only ask the rules: nothing looks up, listens on or calls the addresses in them.</summary>
public sealed class AddressTests
{
    private static readonly MemberSettings Defaults = MemberSettings.Read(Config.Empty) with
    {
        LookUp = name => name switch
        {
            "desk" => [IPAddress.Parse("127.0.1.1")],
            "localhost" or "seed" => [IPAddress.Parse("192.0.2.7")],
            "both" => [IPAddress.Loopback, IPAddress.Parse("192.0.2.7")],
            "all" => [IPAddress.Any],
            _ => throw new SocketException((int)SocketError.HostNotFound),
        },
    };

    [Theory]
    [InlineData("192.0.2.1", "127.0.0.1", "needs mutual TLS")]
    [InlineData("127.0.0.1", "unknown", "needs mutual TLS")]
    [InlineData("localhost", "127.0.0.1", "needs mutual TLS")]
    [InlineData("both", "127.0.0.1", "needs mutual TLS")]
    [InlineData("0.0.0.0", "127.0.0.1", "no address that other members can call")]
    [InlineData("all", "127.0.0.1", "no address that other members can call")]
    public void An_address_other_than_loopback_needs_TLS_or_an_explicit_flag(string own, string seed, string complaint)
    {
        var settings = Defaults with { Own = new(own, 0), Seeds = [new(seed, 2552)] };
        Assert.Contains(complaint, Assert.Throws<InputException>(settings.RequireSafeBinding).Message);
        settings = settings with { Own = new("192.0.2.1", 0) };
        Assert.Null(Record.Exception((settings with { Insecure = true }).RequireSafeBinding));
        Assert.Null(Record.Exception((settings with { Tls = ("a", "b") }).RequireSafeBinding));
    }

    [Theory]
    [InlineData("desk")]
    [InlineData("127.1")]
    [InlineData("[::1]")]
    [InlineData("::ffff:127.0.0.9")]
    public void Loopback_needs_no_TLS_however_it_is_spelled(string host) => Assert.Null(
        Record.Exception((Defaults with { Own = new(host, 0), Seeds = [new(host, 1)] }).RequireSafeBinding));

    [Fact]
    public void A_machines_name_that_stands_for_loopback_needs_another_address_to_listen_at()
    {
        var said = new List<string>();
        var worker = Defaults with { Own = new("desk", 0), Seeds = [new("seed", 2552)], Insecure = true };
        Assert.Contains("--bind 0.0.0.0", Assert.Throws<InputException>(worker.RequireSafeBinding).Message);
        Assert.Null(Record.Exception((worker with { Bind = new("0.0.0.0", 0) }).RequireSafeBinding));

        (worker with { Seeds = [new("desk", 2552)], Say = said.Add }).AsCoordinator().RequireSafeBinding();
        Assert.Contains("desk stands for the loopback address 127.0.1.1", Assert.Single(said));
    }

    [Fact]
    public void By_default_everything_is_on_loopback() => Assert.All(
        [Defaults.Listening, Defaults.Own, Defaults.AsCoordinator().Listening, .. Defaults.Seeds],
        endpoint => Assert.Equal("127.0.0.1", endpoint.Host));

    [Fact]
    public void The_address_that_is_listened_at_is_guarded_as_the_announced_one_is()
    {
        var settings = MemberSettings.Read(ConfigurationFactory.ParseString("""
            akka.remote.dot-netty.tcp { hostname = "0.0.0.0", port = 7, public-hostname = "127.0.0.1", public-port = 8 }
            """));
        Assert.Equal(("0.0.0.0:7", "127.0.0.1:8"), ($"{settings.Listening}", $"{settings.Own}"));
        Assert.StartsWith(
            "0.0.0.0 is not a loopback address", Assert.Throws<InputException>(settings.RequireSafeBinding).Message);
    }

    [Fact]
    public async Task The_flag_says_where_to_listen()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        (await Gather.RunAsync($"worker --port 1 --bind {taken.LocalEndpoint}"))
            .IsRefusal($"cannot listen on {taken.LocalEndpoint}");
        (await Gather.RunAsync("worker --bind", "a b")).IsRefusal("--bind", "no name or address");
    }
}
