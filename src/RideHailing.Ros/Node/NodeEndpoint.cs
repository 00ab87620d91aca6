namespace RideHailing.Ros.Node;

internal enum EndpointRole
{
    Publishes,
    Subscribes,
    Serves,
    Calls,
}

internal sealed record NodeEndpoint(EndpointRole Role, string Name, string Type);
