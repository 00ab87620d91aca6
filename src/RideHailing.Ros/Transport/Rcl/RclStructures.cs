using System.Runtime.InteropServices;

namespace RideHailing.Ros.Transport.Rcl;

/// <summary><c>rcutils_allocator_t</c>: four functions and their state.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RclAllocator
{
    public fixed long Pointers[5];
}

/// <summary><c>rcutils_error_string_t</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RclErrorText
{
    public fixed byte Text[1024];
}

/// <summary><c>rcutils_uint8_array_t</c>, which is also a serialized message.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RclBytes
{
    public byte* Buffer;
    public nuint Length;
    public nuint Capacity;
    public RclAllocator Allocator;

    /// <summary>A view of pinned bytes, for calls that only read them.</summary>
    public static RclBytes Over(byte* buffer, int length) =>
        new() { Buffer = buffer, Length = (nuint)length, Capacity = (nuint)length };
}

/// <summary><c>rmw_topic_endpoint_info_array_t</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct RclArray
{
    public nuint Count;
    public nint Items;
}

/// <summary><c>rmw_request_id_t</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct RclRequestId
{
    public fixed byte Client[16];
    public long Sequence;
}

/// <summary>The leading fields of <c>rcl_node_options_t</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct RclNodeOptions
{
    public RclAllocator Allocator;
    public byte UseGlobalArguments;
    public nint Arguments;
}

/// <summary>
/// Room for any options structure. They grow between distributions, but C returns them through the caller's memory, so
/// spare room is harmless. An endpoint's options start with the <c>rmw_qos_profile_t</c> fields named here.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 512)]
internal struct RclOptions
{
    private const int KeepLast = 1;
    private const int Reliable = 1;
    private const int BestEffort = 2;
    private const int TransientLocal = 1;
    private const int Volatile = 2;

    public int History;
    public nuint Depth;
    public int Reliability;
    public int Durability;

    public readonly RclOptions With(Qos qos) => this with
    {
        History = KeepLast,
        Depth = (nuint)qos.Depth,
        Reliability = qos.Reliable ? Reliable : BestEffort,
        Durability = qos.Latched ? TransientLocal : Volatile,
    };
}
