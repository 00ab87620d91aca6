using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

internal sealed unsafe class RclSubscription(
    SafeHandle node, string topic, string type, Qos qos, MessageHandler handler)
    : RclEndpoint(Open(node, topic, TypeSupport.Message(type), qos)), IEndpoint
{
    public int Matched =>
        RclNative.Succeeded(RclNative.rcl_subscription_get_publisher_count(Handle, out var count)) ? (int)count : 0;

    public override int JoinWait(RclHandle set) => RclNative.rcl_wait_set_add_subscription(set, Handle, 0);

    public override void Deliver(RclBuffer buffer)
    {
        for (var taken = 0; taken < qos.Depth && !IsDisposed; taken++)
        {
            if (!RclNative.Succeeded(RclNative.rcl_take_serialized_message(Handle, buffer.Native, 0, 0)))
            {
                return;
            }

            handler(buffer.Bytes);
        }
    }

    private static RclHandle Open(SafeHandle node, string topic, nint type, Qos qos) => RclHandle.Create(
        $"subscribe to {topic}",
        node,
        subscription =>
        {
            var options = RclNative.rcl_subscription_get_default_options().With(qos);
            return RclNative.rcl_subscription_init(subscription, node, type, topic, &options);
        },
        RclNative.rcl_subscription_fini);
}
