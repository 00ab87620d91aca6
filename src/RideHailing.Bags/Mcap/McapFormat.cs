namespace RideHailing.Bags.Mcap;

/// <summary>The fixed parts of the MCAP specification (mcap.dev/spec).</summary>
internal static class McapFormat
{
    /// <summary>A record's opcode and length.</summary>
    public const int PrefixBytes = 9;

    /// <summary>A whole footer record, without the magic that follows it.</summary>
    public const int FooterBytes = PrefixBytes + 20;

    /// <summary>A message's channel, sequence number and two times.</summary>
    public const int MessageHeadBytes = 22;

    /// <summary>Starts and ends a file.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, 0x4D, 0x43, 0x41, 0x50, 0x30, 0x0D, 0x0A];
}
