using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// What rmw_cyclonedds puts before the body of a request or a reply. Other RMWs carry it outside the payload, where
/// Cyclone DDS cannot reach, so a peer is trusted only if its user data has the keys that rmw_cyclonedds sets.
/// </summary>
internal readonly record struct ServiceFrame(ulong Client, long Sequence)
{
    public const string ClientKey = "clientid";
    public const string ServerKey = "serviceid";

    private const int BodyStart = CdrReader.HeaderSize + 16;

    public static string ForeignPeerWarning(string role, string service) =>
        $"A {role} of {service} does not use Cyclone DDS, and the embedded transport cannot exchange requests with it. "
        + "Source ROS 2 before starting this node, or give the peer RMW_IMPLEMENTATION=rmw_cyclonedds_cpp.";

    /// <summary>Splits a payload into its frame and a plain message; null if it is not framed CDR.</summary>
    public static (ServiceFrame Frame, byte[] Message)? Unwrap(ReadOnlySpan<byte> payload)
    {
        if (payload is not [0, 0 or 1, ..] || payload.Length < BodyStart)
        {
            return null;
        }

        var reader = new CdrReader(payload);
        var frame = new ServiceFrame(reader.Read<ulong>(), reader.Read<long>());
        return (frame, [.. payload[..CdrReader.HeaderSize], .. payload[BodyStart..]]);
    }

    /// <summary>The message must be in this machine's byte order.</summary>
    public byte[] Wrap(ReadOnlySpan<byte> message) =>
    [
        .. message[..CdrReader.HeaderSize],
        .. BitConverter.GetBytes(Client),
        .. BitConverter.GetBytes(Sequence),
        .. message[CdrReader.HeaderSize..],
    ];
}
