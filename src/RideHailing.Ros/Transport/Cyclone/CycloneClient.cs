namespace RideHailing.Ros.Transport.Cyclone;

internal sealed class CycloneClient(
    SpreadEndpoint requests, SpreadEndpoint replies, ReplyHandler handler, Action foreignPeer) : IServiceClient
{
    // Every client of a service hears every reply, and knows its own by this.
    private readonly ulong id = (ulong)Random.Shared.NextInt64();
    private long sequence;

    /// <summary>The servers that are matched in both directions.</summary>
    public int Matched
    {
        get
        {
            var servers = requests.PeerValues(ServiceFrame.ServerKey);
            if (servers.RemoveAll(server => server == "") > 0)
            {
                foreignPeer();
            }

            return servers.Intersect(replies.PeerValues(ServiceFrame.ServerKey)).Count();
        }
    }

    public long Send(ReadOnlySpan<byte> request)
    {
        // Another RMW's server would read the frame as the start of the request, and act on it.
        if (requests.PeerValues(ServiceFrame.ServerKey).Contains(""))
        {
            foreignPeer();
            return ++sequence;
        }

        requests.Publish(new ServiceFrame(id, ++sequence).Wrap(request));
        return sequence;
    }

    public void Receive(ReadOnlySpan<byte> payload, ulong writer)
    {
        if (ServiceFrame.Unwrap(payload) is var (frame, reply) && frame.Client == id)
        {
            handler(frame.Sequence, reply);
        }
    }

    public void Dispose()
    {
        requests.Dispose();
        replies.Dispose();
    }
}
