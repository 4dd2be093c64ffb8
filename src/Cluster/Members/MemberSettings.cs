using System.Net;
using Akka.Actor;
using Akka.Configuration;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>
/// How one process takes part in a cluster: what its <c>cluster.hocon</c> says, and the flags that override that.
/// </summary>
internal sealed record MemberSettings
{
    private const string Transport = "akka.remote.dot-netty.tcp";
    private const int EnvelopeBytes = 4096;

    private MemberSettings(Config config) => Config = config;

    public Config Config { get; }

    /// <summary>Where coordinators listen.</summary>
    public required IReadOnlyList<Endpoint> Seeds { get; init; }

    /// <summary>Where the others call this member. Port 0 is the one that it listens on, by default any.</summary>
    public required Endpoint Own { get; init; }

    /// <summary>Where it listens instead, as in a container. Port 0 is that of <see cref="Own"/>.</summary>
    public Endpoint? Bind { get; init; }

    public Endpoint Listening => Bind is { } bind ? bind with { Port = bind.Port > 0 ? bind.Port : Own.Port } : Own;

    /// <summary>Finds the addresses that a name stands for.</summary>
    public Func<string, IPAddress[]> LookUp { get; init; } = Dns.GetHostAddresses;

    /// <summary>The files of this member's certificate and of the authority, or null for no TLS.</summary>
    public (string Certificate, string Authority)? Tls { get; init; }

    /// <summary>Whether the user accepts that anyone who can reach the address can join.</summary>
    public bool Insecure { get; init; }

    /// <summary>The role of the members that a run may use.</summary>
    public required string WorkerRole { get; init; }

    public TimeSpan HeartbeatInterval { get; init; }

    /// <summary>How long a member may acknowledge nothing before it counts as lost.</summary>
    public TimeSpan Patience { get; init; }

    /// <summary>
    /// How long a coordinator waits for its workers, and a worker that exits when idle for its first coordinator.
    /// </summary>
    public TimeSpan JoinTimeout { get; init; }

    /// <summary>How long those who were separated wait for each other.</summary>
    public TimeSpan RejoinTimeout { get; init; }

    /// <summary>The largest message on the wire.</summary>
    public int FrameSize { get; init; }

    /// <summary>The most bytes of a parcel in one message.</summary>
    public int FrameBytes => FrameSize - EnvelopeBytes;

    /// <summary>Takes the lines that tell the operator who comes and goes.</summary>
    public Action<string> Say { get; init; } = _ => { };

    /// <summary>
    /// Sees each frame on its way to an address, and loses it by returning false. For tests and measurements.
    /// </summary>
    public Func<Address, Frame, bool>? Tap { get; init; }

    /// <summary>Reads the settings of a worker, falling back on the built-in file.</summary>
    /// <param name="given">The user's settings.</param>
    /// <param name="file">The file that they come from, for messages and relative paths.</param>
    /// <exception cref="InputException">A value is wrong.</exception>
    public static MemberSettings Read(Config given, string? file = null)
    {
        var config = given.WithFallback(Resource("cluster.hocon"));
        var (certificate, authority) = (PathAt("gathering.tls.certificate"), PathAt("gathering.tls.authority"));
        var heartbeatInterval = Time("akka.cluster.failure-detector.heartbeat-interval");
        var listening = new Endpoint(
            Get($"{Transport}.hostname", "a name or an address", key => config.GetString(key), host => host.Length > 0),
            Port("port"));
        var announced = new Endpoint(
            Get($"{Transport}.public-hostname", "a name or an address", key => config.GetString(key), _ => true),
            Port("public-port"));
        return new MemberSettings(config)
        {
            Seeds = Get<Endpoint[]>(
                "akka.cluster.seed-nodes",
                "a list of at least one \"host:port\"",
                key =>
                    [.. config.GetStringList(key).Select(seed => Endpoint.Parse(seed) ?? throw new FormatException())],
                seeds => seeds.Length > 0),
            Own = new Endpoint(
                announced.Host.Length > 0 ? announced.Host : listening.Host,
                announced.Port > 0 ? announced.Port : listening.Port),
            Bind = announced == new Endpoint("", 0) ? null : listening,
            Tls = (certificate, authority) switch
            {
                (null, null) => null,
                ({ }, { }) => (certificate, authority),
                _ => throw new InputException($"{file}: gathering.tls needs both a certificate and an authority"),
            },
            WorkerRole = Get("gathering.worker-role", "a word", key => config.GetString(key), role => role.Length > 0),
            HeartbeatInterval = heartbeatInterval,
            Patience = Time("akka.cluster.failure-detector.acceptable-heartbeat-pause") + (2 * heartbeatInterval),
            JoinTimeout = Time("gathering.join-timeout"),
            RejoinTimeout = Time("gathering.rejoin-timeout"),
            FrameSize = (int)Get(
                $"{Transport}.maximum-frame-size",
                "from 32000b to 16MiB",
                key => config.GetByteSize(key) ?? 0,
                size => size is >= 32_000 and <= 16 << 20),
        };

        int Port(string name) => Get(
            $"{Transport}.{name}",
            "a number from 0 to 65535",
            key => config.GetInt(key),
            port => port is >= 0 and <= ushort.MaxValue);

        TimeSpan Time(string key) => Get(
            key,
            "a time such as 30s, of at most 20 days",
            key => config.GetTimeSpan(key),
            time => time.Ticks > 0 && time.TotalDays <= 20);

        string? PathAt(string key) =>
            Get(key, "a path", key => config.GetString(key, ""), path => path is not null) is { Length: > 0 } path
                ? Path.Combine(Path.GetDirectoryName(file) ?? "", path)
                : null;

        T Get<T>(string key, string accepts, Func<string, T> read, Func<T, bool> isAccepted)
        {
            var refusal = new InputException($"{file ?? "cluster.hocon"}: {key} must be {accepts}");
            try
            {
                return read(key) is { } value && isAccepted(value) ? value : throw refusal;
            }
            catch (Exception error) when (error is SystemException or ConfigurationException)
            {
                throw refusal;
            }
        }
    }

    /// <summary>
    /// The settings of the coordinator, which is a seed: the one that the flags name, or else the first.
    /// </summary>
    public MemberSettings AsCoordinator(string? host = null, int? port = null)
    {
        var seed = Seeds.FirstOrDefault(seed => seed.Host == host, Seeds[0]);
        return this with { Own = new Endpoint(host ?? seed.Host, port ?? seed.Port), Bind = null };
    }

    public Address AddressOf(Endpoint endpoint) =>
        new(Tls is null ? "akka.tcp" : "akka.ssl.tcp", Member.SystemName, endpoint.Host, endpoint.Port);

    /// <summary>The configuration of the member's actor system.</summary>
    public Config ToActorConfig(bool isCoordinator) => ConfigurationFactory.ParseString($$"""
        {{Transport}} {
          hostname = "{{Listening.Host}}"
          port = {{Listening.Port}}
          public-hostname = "{{Own.Host}}"
          public-port = {{Own.Port}}
          enable-ssl = {{(Tls is null ? "off" : "on")}}
        }
        {{(isCoordinator ? "akka.cluster.roles = [coordinator]" : "")}}
        """).WithFallback(Resource("member.hocon")).WithFallback(Config).WithFallback(Simulator.Defaults);

    private static Config Resource(string name)
    {
        using var text = new StreamReader(typeof(MemberSettings).Assembly.GetManifestResourceStream(name)!);
        return ConfigurationFactory.ParseString(text.ReadToEnd());
    }
}
