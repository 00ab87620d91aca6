using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using BadHttpRequestException = Microsoft.AspNetCore.Http.BadHttpRequestException;

namespace RideHailing.Dashboard.Hosting;

/// <summary>
/// Runs a site on Kestrel alone. The generic host would cost memory, take over the process's signals, and let
/// ASPNETCORE_* variables open other addresses.
/// </summary>
internal sealed class WebHost(IGate gate, Site site) : IHttpApplication<HttpContext>
{
    public const int MaxBodyBytes = 1024;

    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <summary>Serves on a socket that is listening already, until told to stop.</summary>
    public static async Task Run(Socket socket, IGate gate, Site site, CancellationToken stop)
    {
        var options = new KestrelServerOptions
        {
            AddServerHeader = false,
            Limits =
            {
                MaxConcurrentConnections = gate.MostConnections,
                MaxRequestBodySize = MaxBodyBytes,
                RequestHeadersTimeout = Patience,
                KeepAliveTimeout = Patience,
            },
        };
        options.Listen((IPEndPoint)socket.LocalEndPoint!, listener =>
        {
            listener.Protocols = HttpProtocols.Http1;
            listener.Use(next => connection =>
                gate.Connect(((IPEndPoint)connection.RemoteEndPoint!).Address, () => next(connection)));
        });
        var sockets = new SocketTransportOptions
        {
            CreateBoundListenSocket = _ => socket,
            IOQueueCount = 1,
            MaxReadBufferSize = 64 * 1024,
        };
        var logs = NullLoggerFactory.Instance;
        using var server = new KestrelServer(
            Options.Create(options), new SocketTransportFactory(Options.Create(sockets), logs), logs);
        await server.StartAsync(new WebHost(gate, site), stop);
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await server.StopAsync(stop);
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    public async Task ProcessRequestAsync(HttpContext context)
    {
        var reply = await Answer(context);
        var response = context.Response;
        response.StatusCode = reply.Status;
        response.ContentType = reply.ContentType;
        response.ContentLength = reply.Body.Length;
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        response.Headers["Referrer-Policy"] = "no-referrer";
        response.Headers.RetryAfter = reply.RetryAfterS?.ToString();
        if (reply.Status == StatusCodes.Status401Unauthorized)
        {
            response.Headers.WWWAuthenticate = "Bearer";
        }

        await response.Body.WriteAsync(reply.Body);
    }

    private async Task<Reply> Answer(HttpContext context)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        deadline.CancelAfter(Patience);
        try
        {
            return await Route(context.Request, deadline.Token).WaitAsync(deadline.Token);
        }
        catch (JsonException error)
        {
            return Reply.Text(400, $"The command is malformed or incomplete at {error.Path ?? "$"}.");
        }
        catch (BadHttpRequestException error)
        {
            return Reply.Text(error.StatusCode, error.Message);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            return Reply.Text(503, "The node did not answer in time.");
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            site.Report(error);
            return Reply.Text(500, "That failed. The node's log says why.");
        }
    }

    private async Task<Reply> Route(HttpRequest request, CancellationToken cancel)
    {
        var path = request.Path.Value ?? "/";
        var reading = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        var file = reading ? site.Files.GetValueOrDefault(path) : null;
        if ((gate.Check(request, file is not null) ?? file) is { } reply)
        {
            return reply;
        }

        if (reading && site.Queries.TryGetValue(path, out var query))
        {
            return await query(request.Query.TryGetValue("q", out var text) ? text : request.Query["id"]);
        }

        if (HttpMethods.IsPost(request.Method) && site.Commands.TryGetValue(path, out var command))
        {
            // A form cannot send this type, and another site's script must first ask leave, which is never given.
            return request.HasJsonContentType()
                ? await command(request, cancel)
                : Reply.Text(415, "Send a command as application/json.");
        }

        return Reply.Text(404, "There is nothing here for that path and method.");
    }
}
