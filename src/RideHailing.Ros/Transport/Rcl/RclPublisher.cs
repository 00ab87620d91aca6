using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

internal sealed unsafe class RclPublisher(SafeHandle node, string topic, string type, Qos qos)
    : RclEndpoint(Open(node, topic, TypeSupport.Message(type), qos)), IPublisher
{
    private readonly string task = $"publish on {topic}";

    public int Matched =>
        RclNative.Succeeded(RclNative.rcl_publisher_get_subscription_count(Handle, out var count)) ? (int)count : 0;

    public void Publish(ReadOnlySpan<byte> message)
    {
        fixed (byte* start = message)
        {
            var bytes = RclBytes.Over(start, message.Length);
            RclNative.Check(RclNative.rcl_publish_serialized_message(Handle, &bytes, 0), task);
        }
    }

    private static RclHandle Open(SafeHandle node, string topic, nint type, Qos qos) => RclHandle.Create(
        $"advertise {topic}",
        node,
        publisher =>
        {
            var options = RclNative.rcl_publisher_get_default_options().With(qos);
            return RclNative.rcl_publisher_init(publisher, node, type, topic, &options);
        },
        RclNative.rcl_publisher_fini);
}
