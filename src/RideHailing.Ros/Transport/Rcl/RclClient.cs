using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

internal sealed unsafe class RclClient(SafeHandle node, string name, string type, ReplyHandler handler)
    : RclServiceEndpoint(Open(node, name, TypeSupport.Service(type)), type), IServiceClient
{
    /// <summary>rcl tells only whether there is a server, so this is 0 or 1.</summary>
    public int Matched =>
        RclNative.Succeeded(RclNative.rcl_service_server_is_available(node, Handle, out var available)) ? available : 0;

    public long Send(ReadOnlySpan<byte> request)
    {
        Request.Load(request);
        RclNative.Check(RclNative.rcl_send_request(Handle, Request.Handle, out var sequence), $"call {name}");
        return sequence;
    }

    public override int JoinWait(RclHandle set) => RclNative.rcl_wait_set_add_client(set, Handle, 0);

    public override void Deliver(RclBuffer buffer)
    {
        for (var taken = 0; taken < Qos.Default.Depth && !IsDisposed; taken++)
        {
            RclRequestId id = default;
            if (!RclNative.Succeeded(RclNative.rcl_take_response(Handle, &id, Response.Handle)))
            {
                return;
            }

            handler(id.Sequence, Response.Serialize(buffer));
        }
    }

    private static RclHandle Open(SafeHandle node, string name, nint type) => RclHandle.Create(
        $"connect to {name}",
        node,
        client =>
        {
            var options = RclNative.rcl_client_get_default_options();
            return RclNative.rcl_client_init(client, node, type, name, &options);
        },
        RclNative.rcl_client_fini);
}
