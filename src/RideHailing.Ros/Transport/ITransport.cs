namespace RideHailing.Ros.Transport;

/// <summary>Takes one message: CDR with its encapsulation header, valid only during the call.</summary>
internal delegate void MessageHandler(ReadOnlySpan<byte> message);

/// <summary>Takes a request, and calls <paramref name="reply"/> at most once, now or later.</summary>
internal delegate void RequestHandler(ReadOnlySpan<byte> request, MessageHandler reply);

/// <summary>Takes the reply to the request that <see cref="IServiceClient.Send"/> gave this number.</summary>
internal delegate void ReplyHandler(long sequence, ReadOnlySpan<byte> reply);

/// <summary>
/// One ROS node's connection to the graph, in bytes. Names are fully qualified (<c>/a/b</c>), and types are spelt
/// <c>pkg/msg/T</c>, <c>pkg/srv/T</c> or <c>pkg/action/T_SendGoal</c>. Only <see cref="Wake"/> is thread-safe.
/// Handlers run inside <see cref="Spin"/>, and may make and dispose endpoints. Disposing it disposes its endpoints.
/// </summary>
internal interface ITransport : IDisposable
{
    IPublisher Advertise(string topic, string type, Qos qos);

    IEndpoint Subscribe(string topic, string type, Qos qos, MessageHandler handler);

    IDisposable Serve(string service, string type, RequestHandler handler);

    IServiceClient Connect(string service, string type, ReplyHandler handler);

    /// <summary>The types under which a topic is being published now.</summary>
    IReadOnlyList<string> PublishedTypes(string topic);

    /// <summary>
    /// Waits until something arrives, <see cref="Wake"/> is called or the time is up, then hands over what has
    /// arrived, at most a queue's depth for each endpoint.
    /// </summary>
    void Spin(TimeSpan timeout);

    /// <summary>Ends the wait of the current <see cref="Spin"/>, or else of the next.</summary>
    void Wake();
}

internal interface IEndpoint : IDisposable
{
    /// <summary>How many peers it is connected to: subscriptions, publishers or servers.</summary>
    int Matched { get; }
}

internal interface IPublisher : IEndpoint
{
    void Publish(ReadOnlySpan<byte> message);
}

internal interface IServiceClient : IEndpoint
{
    /// <summary>Sends a request and returns its number. With no server matched, the request is lost.</summary>
    long Send(ReadOnlySpan<byte> request);
}
