namespace RideHailing.Bags;

/// <summary>What bounds the memory and the disk that reading a bag can take. A bag's length has no limit.</summary>
internal static class BagLimits
{
    /// <summary>One message, MCAP chunk or MCAP summary, once decompressed.</summary>
    public const int BlockBytes = 512 << 20;

    /// <summary>The wanted messages of MCAP chunks whose times overlap, which are held to put them in order.</summary>
    public const int OverlapBytes = 1 << 30;

    public const int MetadataBytes = 16 << 20;

    public const int MetadataDepth = 32;

    /// <summary>How many times its own size a compressed file may grow to, beyond <see cref="FreeBytes"/>.</summary>
    public const int Expansion = 1000;

    public const int FreeBytes = 64 << 20;
}
