using RideHailing.Ros.Cdr;
using RideHailing.Ros.Transport;

namespace RideHailing.Ros.Node;

internal sealed class ServiceClient<TRequest, TResponse> : IEndpoint
    where TRequest : notnull
    where TResponse : class
{
    private readonly RosNode node;
    private readonly IServiceClient endpoint;
    private readonly Dictionary<long, (Action<TResponse?> Done, IDisposable Deadline)> pending = [];

    /// <param name="node">The node on whose thread replies arrive.</param>
    /// <param name="connect">Opens the endpoint, given what is to be done with its replies.</param>
    internal ServiceClient(RosNode node, Func<ReplyHandler, IServiceClient> connect)
    {
        this.node = node;
        endpoint = connect((sequence, reply) => Finish(sequence, CdrCodec.Decode<TResponse>(reply)));
    }

    public int Matched => endpoint.Matched;

    /// <summary>Calls <paramref name="done"/> once: with the reply, or with null after that much real time.</summary>
    public void Call(TRequest request, TimeSpan timeout, Action<TResponse?> done)
    {
        var sequence = endpoint.Send(CdrCodec.Encode(request));
        pending[sequence] = (done, node.Every(timeout, () => Finish(sequence, null)));
    }

    /// <summary>Calls that are under way are forgotten.</summary>
    public void Dispose()
    {
        foreach (var call in pending.Values)
        {
            call.Deadline.Dispose();
        }

        pending.Clear();
        endpoint.Dispose();
    }

    private void Finish(long sequence, TResponse? response)
    {
        if (pending.Remove(sequence, out var call))
        {
            call.Deadline.Dispose();
            call.Done(response);
        }
    }
}
