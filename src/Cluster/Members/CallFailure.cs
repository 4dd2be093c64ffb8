using System.Net.Sockets;
using System.Security.Authentication;

namespace Gathering.Cluster;

/// <summary>Why a connection to another member did not come about.</summary>
/// <param name="Reason">The cause, in a few words.</param>
/// <param name="IsOfCertificates">Whether a certificate was turned away, so that another try is in vain.</param>
internal sealed record CallFailure(string Reason, bool IsOfCertificates = false)
{
    public static CallFailure Of(Exception error) => error switch
    {
        AuthenticationException => new("its certificate is not accepted", IsOfCertificates: true),
        SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData }
            or KeyNotFoundException => new("this machine knows no address for that name"),
        SocketException { SocketErrorCode: not SocketError.ConnectionReset } => new(error.Message),
        { InnerException: { } inner } => Of(inner),

        // Akka keeps only the text of these two.
        _ when error.Message.Contains("refused", StringComparison.Ordinal) => new("nothing listens there"),
        _ when error.Message.Contains("timed out", StringComparison.Ordinal) => new("the call is not taken"),
        _ => new("it hangs up; a member does so unless all have the same gathering.tls settings and authority"),
    };
}
