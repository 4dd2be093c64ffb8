using System.Net;
using System.Net.Sockets;
using Gathering.Graphs;

namespace Gathering.Cluster;

/// <summary>Who could reach a member. A host counts as its addresses, however it is spelled.</summary>
internal static class Exposure
{
    /// <exception cref="InputException">Strangers could reach this member, or nobody could.</exception>
    public static void RequireSafeBinding(this MemberSettings settings)
    {
        var own = settings.AddressesOf(settings.Own);
        if (own.Any(address => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)))
        {
            throw new InputException(
                $"{settings.Own.Host} is no address that other members can call; give this machine's own name or "
                + $"address with --host, and --bind {settings.Own.Host} to listen on all");
        }

        Endpoint[] endpoints = [settings.Listening, settings.Own, .. settings.Seeds];
        if (endpoints.Distinct().Select(settings.DangerOf).FirstOrDefault(danger => danger is not null) is { } first)
        {
            throw new InputException(first);
        }

        if (settings.Bind is not null || !AreLoopback(own))
        {
            return;
        }

        // Debian and others list a machine's own name with a loopback address.
        var isOwnName = !IPAddress.TryParse(settings.Own.Host, out _)
            && !settings.Own.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        var misnomer = $"on this machine {settings.Own.Host} stands for the loopback address {own[0]}, which no other "
            + "can call; add --bind 0.0.0.0 to listen on all addresses";
        if (settings.Seeds.All(seed => !AreLoopback(settings.AddressesOf(seed))))
        {
            throw new InputException(isOwnName
                ? misnomer
                : $"the seed {settings.Seeds[0]} cannot call a member on {settings.Own.Host}; "
                    + "give this machine's own name or address with --host");
        }

        if (isOwnName && (settings.Tls is not null || settings.Insecure))
        {
            settings.Say(misnomer);
        }
    }

    /// <summary>Why this member may neither listen at an endpoint nor call it; null if it may.</summary>
    public static string? DangerOf(this MemberSettings settings, Endpoint endpoint) =>
        settings.Tls is not null || settings.Insecure || AreLoopback(settings.AddressesOf(endpoint))
            ? null
            : $"{endpoint.Host} is not a loopback address, so it needs mutual TLS (see 'gather certificates --help'), "
                + "or --insecure on a network that you trust";

    private static bool AreLoopback(IPAddress[] addresses) =>
        addresses.Length > 0 && addresses.All(IPAddress.IsLoopback);

    private static IPAddress[] AddressesOf(this MemberSettings settings, Endpoint endpoint)
    {
        try
        {
            var found = IPAddress.TryParse(endpoint.Host, out var literal) ? [literal] : settings.LookUp(endpoint.Host);
            return [.. found.Select(address => address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address)];
        }
        catch (Exception unknown) when (unknown is SocketException or ArgumentException)
        {
            // A container's name may be unknown until it has started.
            return [];
        }
    }
}
