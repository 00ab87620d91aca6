namespace RideHailing.Ros.Transport.Rcl;

/// <summary>A serialized message that the RMW fills, and grows as it needs.</summary>
internal sealed unsafe class RclBuffer : IDisposable
{
    private readonly RclHandle handle = RclHandle.Create(
        "allocate a message",
        parent: null,
        bytes =>
        {
            var allocator = RclNative.rcutils_get_default_allocator();
            return RclNative.rcutils_uint8_array_init((RclBytes*)bytes.DangerousGetHandle(), 1024, &allocator);
        },
        (bytes, _) => RclNative.rcutils_uint8_array_fini(bytes));

    public RclBytes* Native => (RclBytes*)handle.DangerousGetHandle();

    /// <summary>Valid until the buffer is filled again.</summary>
    public ReadOnlySpan<byte> Bytes => new(Native->Buffer, (int)Native->Length);

    public void Dispose() => handle.Dispose();
}
