namespace RideHailing.Ros.Transport.Rcl;

/// <summary>
/// A request or a response as a C structure. rcl has no serialized calls for services, so the RMW converts.
/// </summary>
internal sealed unsafe class RclMessage(string type) : IDisposable
{
    private readonly nint support = TypeSupport.Message(type);

    public RclHandle Handle { get; } = TypeSupport.Instantiate(type);

    public void Load(ReadOnlySpan<byte> message)
    {
        fixed (byte* start = message)
        {
            var bytes = RclBytes.Over(start, message.Length);
            RclNative.Check(RclNative.rmw_deserialize(&bytes, support, Handle), $"read our {type} as its own");
        }
    }

    public ReadOnlySpan<byte> Serialize(RclBuffer buffer)
    {
        RclNative.Check(RclNative.rmw_serialize(Handle, support, buffer.Native), $"serialize a {type}");
        return buffer.Bytes;
    }

    public void Dispose() => Handle.Dispose();
}
