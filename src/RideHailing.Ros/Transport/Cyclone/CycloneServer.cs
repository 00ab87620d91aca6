namespace RideHailing.Ros.Transport.Cyclone;

internal sealed class CycloneServer(
    SpreadEndpoint requests, SpreadEndpoint replies, RequestHandler handler, Action foreignPeer) : IDisposable
{
    private const int MostHeld = 100;
    private const int HoldMilliseconds = 10_000;

    // A request can arrive before discovery has found its client's reader, and a reply sent then would be lost.
    private readonly List<(string Client, byte[] Payload, long Expiry)> held = [];

    public bool HoldsReplies => held.Count > 0;

    public void Receive(ReadOnlySpan<byte> payload, ulong writer)
    {
        var client = requests.PeerValue(writer, ServiceFrame.ClientKey);
        if (client == "")
        {
            foreignPeer();
        }
        else if (client is not null && ServiceFrame.Unwrap(payload) is var (frame, request))
        {
            handler(request, reply => Reply(client, frame.Wrap(reply)));
        }
    }

    public void SendHeldReplies()
    {
        var reachable = replies.PeerValues(ServiceFrame.ClientKey);
        foreach (var reply in held.Where(reply => reachable.Contains(reply.Client)))
        {
            replies.Publish(reply.Payload);
        }

        held.RemoveAll(reply => reachable.Contains(reply.Client) || reply.Expiry < Environment.TickCount64);
    }

    public void Dispose()
    {
        requests.Dispose();
        replies.Dispose();
    }

    private void Reply(string client, byte[] payload)
    {
        if (held.Count == MostHeld)
        {
            held.RemoveAt(0);
        }

        held.Add((client, payload, Environment.TickCount64 + HoldMilliseconds));
        SendHeldReplies();
    }
}
