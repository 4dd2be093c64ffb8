using System.CommandLine;
using Akka.Configuration;
using Gathering.Cluster;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Scenarios.Documents;

namespace Gathering.Host;

/// <summary>The flags that make a process a member of a cluster.</summary>
internal sealed class MemberFlags(Flag file) : FlagGroup
{
    public Flag File => file;

    public Flag Host { get; } = new("--host", "NAME", "The name or address at which other members can call this one");

    public Flag Port { get; } = new("--port", "N", "The port at which other members can call this one");

    public Flag Bind { get; } =
        new("--bind", "ADDRESS", "Listen at this ADDRESS or ADDRESS:PORT in their place, in a container or behind NAT");

    public Switch Insecure { get; } =
        new("--insecure", "Allow an address other than loopback without TLS; anyone who can reach it can join");

    public override IEnumerable<Option> Flags => [File, Host, Port, Bind, Insecure];

    public MemberSettings Read(Invocation call, bool isCoordinator)
    {
        var path = call.Get(File);
        call.Outputs.Reads(path);
        var settings = MemberSettings.Read(call.Logs.ActorSettings(path is null ? null : ReadHocon(path)), path) with
        {
            Insecure = call.Has(Insecure),
            Say = call.Note,
        };
        var (host, port) = (call.Get(Host, RequireHost), (int?)call.GetWhole(Port, 0, ushort.MaxValue));
        settings = isCoordinator
            ? settings.AsCoordinator(host, port)
            : settings with { Own = new Endpoint(host ?? settings.Own.Host, port ?? settings.Own.Port) };
        return settings with { Bind = call.Get(Bind, ReadBinding) ?? settings.Bind };
    }

    private static string RequireHost(string name) => Uri.CheckHostName(name) != UriHostNameType.Unknown
        ? name
        : throw new InputException($"{Wording.Quote(name)} is no name or address");

    private static Endpoint? ReadBinding(string text) => Endpoint.Parse(text) ?? new Endpoint(RequireHost(text), 0);

    // Akka's parser passes over much that is broken, so the file goes through the stricter one that reads scenarios.
    private static Config ReadHocon(string path)
    {
        var text = TextFile.ReadAllText(path);
        return Place.Within(path, () => ConfigurationFactory.ParseString(Hocon.ToJson(text)));
    }
}
