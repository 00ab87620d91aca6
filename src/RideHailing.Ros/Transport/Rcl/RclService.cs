using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

internal sealed unsafe class RclService(SafeHandle node, string name, string type, RequestHandler handler)
    : RclServiceEndpoint(Open(node, name, TypeSupport.Service(type)), type)
{
    public override int JoinWait(RclHandle set) => RclNative.rcl_wait_set_add_service(set, Handle, 0);

    public override void Deliver(RclBuffer buffer)
    {
        for (var taken = 0; taken < Qos.Default.Depth && !IsDisposed; taken++)
        {
            RclRequestId id = default;
            if (!RclNative.Succeeded(RclNative.rcl_take_request(Handle, &id, Request.Handle)))
            {
                return;
            }

            handler(Request.Serialize(buffer), ReplyTo(id));
        }
    }

    private static RclHandle Open(SafeHandle node, string name, nint type) => RclHandle.Create(
        $"serve {name}",
        node,
        service =>
        {
            var options = RclNative.rcl_service_get_default_options();
            return RclNative.rcl_service_init(service, node, type, name, &options);
        },
        RclNative.rcl_service_fini);

    private MessageHandler ReplyTo(RclRequestId id) => reply => Reply(id, reply);

    private void Reply(RclRequestId id, ReadOnlySpan<byte> reply)
    {
        if (!IsDisposed)
        {
            Response.Load(reply);

            // This fails when the client has left, which is no fault of the server's.
            RclNative.Succeeded(RclNative.rcl_send_response(Handle, &id, Response.Handle));
        }
    }
}
