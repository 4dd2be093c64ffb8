using Akka.Actor;

namespace Gathering.Cluster;

/// <summary>A host and a port.</summary>
internal readonly record struct Endpoint(string Host, int Port)
{
    public const string Loopback = "127.0.0.1";

    public static Endpoint Of(Address address) => new(address.Host ?? "", address.Port ?? 0);

    /// <summary>Reads <c>host:port</c>, or an Akka address that ends so.</summary>
    public static Endpoint? Parse(string text) =>
        Uri.TryCreate(
            text.Contains("://", StringComparison.Ordinal) ? text : $"tcp://{text}", UriKind.Absolute, out var uri)
        && uri is { Port: > 0, Host.Length: > 0 }
            ? new Endpoint(uri.Host, uri.Port)
            : null;

    public override string ToString() => $"{Host}:{Port}";
}
