namespace RideHailing.Ros.Transport.Rcl;

/// <summary>A publisher, subscription, service or client of an <see cref="RclTransport"/>.</summary>
internal abstract class RclEndpoint(RclHandle handle) : IDisposable
{
    public bool IsDisposed => Handle.IsClosed;

    protected RclHandle Handle { get; } = handle;

    /// <summary>Adds itself to a wait set, if it receives anything, and returns rcl's result.</summary>
    public virtual int JoinWait(RclHandle set) => RclNative.Ok;

    /// <summary>Hands over what has arrived, at most a queue's depth. A handler may dispose the endpoint.</summary>
    public virtual void Deliver(RclBuffer buffer)
    {
    }

    public virtual void Dispose() => Handle.Dispose();
}
