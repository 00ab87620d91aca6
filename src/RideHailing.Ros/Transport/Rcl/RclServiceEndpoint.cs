namespace RideHailing.Ros.Transport.Rcl;

/// <summary>Either end of a service, with the structures that its requests and responses pass through.</summary>
internal abstract class RclServiceEndpoint(RclHandle handle, string type) : RclEndpoint(handle)
{
    protected RclMessage Request { get; } = new($"{type}_Request");

    protected RclMessage Response { get; } = new($"{type}_Response");

    public override void Dispose()
    {
        base.Dispose();
        Request.Dispose();
        Response.Dispose();
    }
}
