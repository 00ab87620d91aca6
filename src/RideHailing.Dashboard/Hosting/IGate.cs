using System.Net;
using Microsoft.AspNetCore.Http;

namespace RideHailing.Dashboard.Hosting;

/// <summary>Decides whom a listener answers. Any thread may use it.</summary>
internal interface IGate
{
    int MostConnections { get; }

    /// <summary>Serves a new connection to its end, or returns at once to refuse it.</summary>
    Task Connect(IPAddress peer, Func<Task> serve);

    /// <summary>The refusal, or null to let the request in.</summary>
    /// <param name="request">What was asked.</param>
    /// <param name="isFile">Whether it asks for one of the page's files, which hold no data.</param>
    Reply? Check(HttpRequest request, bool isFile);
}
