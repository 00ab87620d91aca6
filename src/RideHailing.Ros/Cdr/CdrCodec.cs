namespace RideHailing.Ros.Cdr;

/// <summary>
/// Turns whole messages to bytes and back. A path that must not allocate picks its fields with a
/// <see cref="CdrReader"/> instead.
/// </summary>
internal static class CdrCodec
{
    /// <summary>Bytes after the last field are ignored, so a type may declare only its leading fields.</summary>
    /// <exception cref="InvalidDataException">The bytes are not such a message.</exception>
    public static T Decode<T>(ReadOnlySpan<byte> message)
    {
        var reader = new CdrReader(message);
        return (T)MessageType.Of<T>().Read(ref reader);
    }

    public static byte[] Encode<T>(T message)
        where T : notnull => Encode(message, new CdrWriter()).ToArray();

    /// <summary>The result is valid until the writer is used again.</summary>
    public static ReadOnlySpan<byte> Encode<T>(T message, CdrWriter writer)
        where T : notnull
    {
        writer.Reset();
        MessageType.Of<T>().Write(writer, message);
        return writer.Written;
    }
}
