using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Gathering.Live;

/// <summary>
/// Admits only the page. Other users of the machine lack the token. Other sites in the same browser send their own
/// <c>Origin</c> or, if they have pointed their name at this machine, their own <c>Host</c>.
/// </summary>
internal sealed class Gate
{
    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>The status and the reason with which a request is turned away; null if it may pass.</summary>
    public (int Status, string Reason)? Refuse(HttpContext context)
    {
        var (request, port) = (context.Request, context.Connection.LocalPort);
        var host = request.Headers.Host.ToString();
        var given = Encoding.UTF8.GetBytes(request.Query["token"].ToString());
        return request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != port
                ? (StatusCodes.Status403Forbidden, "this server answers only to its own address")
            : request.Headers.TryGetValue("Origin", out var origin) && origin != $"http://{host}"
                ? (StatusCodes.Status403Forbidden, "this server answers only to its own page")
            : !CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Token))
                ? (StatusCodes.Status403Forbidden, "open the whole address that `gather live` has printed")
            : null;
    }
}
