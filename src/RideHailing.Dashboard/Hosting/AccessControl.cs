using System.Net;
using Microsoft.AspNetCore.Http;

namespace RideHailing.Dashboard.Hosting;

/// <summary>
/// Decides who is answered. The token travels in a header, never in a cookie, so no browser sends it unasked. With no
/// token, being on this machine is the only credential, and other sites must not borrow it from a browser.
/// </summary>
/// <param name="token">What visitors must give, if anything.</param>
/// <param name="prefix">What the names of the listener's settings start with.</param>
internal sealed class AccessControl(AccessToken? token, string prefix) : IGate
{
    /// <summary>The one query that tells nothing, and so needs no token.</summary>
    public const string OpenQuery = "/healthz";

    public const int MaxConnections = 64;

    private const string Scheme = "Bearer ";

    public int MostConnections => MaxConnections;

    public Task Connect(IPAddress peer, Func<Task> serve) => serve();

    public Reply? Check(HttpRequest request, bool isFile)
    {
        // A site that has pointed its own name at 127.0.0.1 (DNS rebinding) still sends that name.
        if (token is null && !IsLoopback(request.Host.Host))
        {
            return Reply.Text(403, $"Ask for this page as localhost, or set {prefix}.token_file to use another name.");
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
