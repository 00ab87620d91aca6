using System.Net;
using Microsoft.AspNetCore.Http;

namespace RideHailing.Dashboard.Hosting;

/// <summary>
/// Decides who is answered. The token travels in a header, never in a cookie, so no browser sends it unasked. With no
/// token, being on this machine is the only credential, and other sites must not borrow it from a browser.
/// </summary>
internal sealed class AccessControl(AccessToken? token)
{
    /// <summary>The one query that tells nothing, and so needs no token.</summary>
    public const string OpenQuery = "/healthz";

    private const string Scheme = "Bearer ";

    /// <summary>The refusal, or null to let the request in.</summary>
    /// <param name="request">What was asked.</param>
    /// <param name="isFile">Whether it asks for one of the page's files, which hold no data.</param>
    public Reply? Check(HttpRequest request, bool isFile)
    {
        // A site that has pointed its own name at 127.0.0.1 (DNS rebinding) still sends that name.
        if (token is null && !IsLoopback(request.Host.Host))
        {
            return Reply.Text(403, "Ask for this page as localhost, or set dashboard.token_file to use another name.");
        }

        if (isFile || request.Path.Value == OpenQuery)
        {
            return null;
        }

        if (token is not null)
        {
            var given = request.Headers.Authorization.ToString();
            return given.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && token.Matches(given[Scheme.Length..])
                ? null
                : Reply.Text(401, "Give this node's token, as `Authorization: Bearer TOKEN`.");
        }

        var origin = request.Headers.Origin.ToString();
        return (origin == "" || origin == $"http://{request.Host}")
            && request.Headers["Sec-Fetch-Site"].ToString() is "" or "none" or "same-origin"
            ? null
            : Reply.Text(403, "Other sites may not use this page.");
    }

    private static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
